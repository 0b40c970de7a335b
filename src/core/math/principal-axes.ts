import { EigenvalueDecomposition, Matrix as MlMatrix } from 'ml-matrix';
import { addOuterProduct, dot } from './cholesky';
import type { Matrix } from './matrix';

export interface PrincipalAxes {
  means: Float64Array;
  deviations: Float64Array;
  /** The right singular vectors of the centred matrix, each of length 1, the strongest first. */
  axes: Float64Array[];
  /** The variance along each (sum of squares over the row count). */
  variances: Float64Array;
}

/** Decomposes the cross-product of the matrix's shorter side, which is far quicker than a full SVD. No holes. */
export function principalAxes({ rows, width, values }: Matrix): PrincipalAxes {
  const [means, squares] = [new Float64Array(width), new Float64Array(width)];
  for (let i = 0; i < rows * width; i++) means[i % width] += values[i] / rows;
  const centred = values.subarray(0, rows * width).map((value, i) => value - means[i % width]);
  centred.forEach((value, i) => (squares[i % width] += value * value));

  const isTall = rows >= width;
  const size = Math.min(rows, width);
  const products = new Float64Array(size * size);
  for (let row = 0; row < rows; row++) {
    if (isTall) addOuterProduct(products, width, centred, row * width);
    else
      for (let other = 0; other <= row; other++)
        products[row * size + other] = dot(centred, row * width, centred, other * width, width);
  }
  const symmetric = MlMatrix.from1DArray(
    size,
    size,
    products.map((_, i) => products[Math.max(i, (i % size) * size + Math.floor(i / size))]),
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
  const order = [...realEigenvalues.keys()].sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);

  const axes = order.map((index) => {
    const vector = Float64Array.from(eigenvectorMatrix.getColumn(index));
    if (isTall) return vector;
    const axis = new Float64Array(width);
    for (let row = 0; row < rows; row++)
      for (let i = 0; i < width; i++) axis[i] += centred[row * width + i] * vector[row];
    const length = Math.sqrt(dot(axis, 0, axis, 0, width)) || 1;
    return axis.map((value) => value / length);
  });
  const variances = Float64Array.from(order, (index) => Math.max(0, realEigenvalues[index]) / rows);
  return { means, deviations: squares.map((sum) => Math.sqrt(sum / rows)), axes, variances };
}
