import { addOuterProduct, dot, factorize, solve } from '../../math/cholesky';
import { rowOf, withZeroedHoles, type Matrix } from '../../math/matrix';
import type { PrincipalAxes } from '../../math/principal-axes';
import type { Imputer } from '../dataset';
import { decode, encode, refuseWiderThan } from '../encode';

export const SVD_WIDEST = 1000;

/**
 * Starts from the column means. Each round centres the table, takes its top k right singular vectors, and
 * regresses each incomplete row's present values on them. As in probabilistic PCA the regression has a ridge
 * term from the noise that the vectors leave, which is nil for a table of rank k and makes rows with fewer
 * than k values solvable. It stops once no fill moves by `tolerance` standard deviations.
 */
export const svd: Imputer = async (data, { k, rounds = 10, tolerance = 0.01, standardize }, work) => {
  // No other method needs ml-matrix, which takes a while to load.
  const { principalAxes } = await import('../../math/principal-axes');
  const encoded = encode(data, standardize);
  const { rows, width } = encoded;
  refuseWiderThan(SVD_WIDEST, Math.min(width, data.learnRows), 'svd');
  const completed = withZeroedHoles(encoded);
  const learning = { ...completed, rows: data.learnRows };
  let noise = 0;
  for (let round = 0, change = Infinity; round < rounds && change >= tolerance; round++) {
    work.progress(round / rounds);
    const found = principalAxes(learning);
    k ??= aboveAverage(found.variances, width);
    // With a vector for every column, the present values would say nothing about the holes.
    const rank = Math.min(k, Math.max(1, width - 1), found.variances.length);
    const projector = new Projector(found, rank, noise);
    let [squares, freedom] = [0, 0];
    change = 0;
    for (let row = 0; row < rows; row++) {
      const known = rowOf(encoded, row);
      const fitted = projector.fit(known);
      const isLearnt = row < data.learnRows;
      let present = 0;
      for (let i = 0; i < width; i++) {
        if (Number.isNaN(known[i])) {
          if (isLearnt)
            change = Math.max(
              change,
              Math.abs(fitted[i] - completed.values[row * width + i]) / (found.deviations[i] || 1),
            );
          completed.values[row * width + i] = fitted[i];
        } else if (isLearnt) {
          present++;
          squares += (known[i] - fitted[i]) ** 2;
        }
      }
      freedom += Math.max(0, present - rank);
    }
    noise = freedom > 0 ? squares / freedom : 0;
  }
  return decode(data, encoded, completed.values);
};

/** Kaiser's rule: the components that carry more than an even share. */
function aboveAverage(variances: Float64Array, width: number): number {
  const average = variances.reduce((sum, variance) => sum + variance, 0) / width;
  return Math.max(
    1,
    Math.min(variances.filter((variance) => variance > average).length, Math.floor(variances.length / 2)),
  );
}

class Projector {
  /** Column by column, its place on each vector. */
  private readonly loadings: Matrix;
  /** The loadings' cross-products for a row without holes, from which a row's few holes are taken off. */
  private readonly whole: Float64Array;
  private readonly penalties: Float64Array;
  private readonly means: Float64Array;

  constructor({ means, axes, variances }: PrincipalAxes, rank: number, noise: number) {
    const values = Float64Array.from({ length: means.length * rank }, (_, i) => axes[i % rank][Math.floor(i / rank)]);
    this.loadings = { rows: means.length, width: rank, values };
    this.whole = new Float64Array(rank * rank);
    means.forEach((_, i) => addOuterProduct(this.whole, rank, values, i * rank));
    // Before the first fit, the noise is judged from the variance that the vectors leave out.
    const left =
      variances.subarray(rank).reduce((sum, variance) => sum + variance, 0) / Math.max(1, means.length - rank);
    this.penalties = variances
      .slice(0, rank)
      .map((variance) => Math.max(1e-10, (noise || left) / Math.max(variance, 1e-100)));
    this.means = means;
  }

  /** The point of the subspace that fits the row's present values. */
  fit(row: Float64Array): Float64Array {
    const { width: rank, values: loadings } = this.loadings;
    const [normal, scores] = [new Float64Array(rank * rank), new Float64Array(rank)];
    normal.set(this.whole);
    for (let i = 0; i < row.length; i++) {
      const offset = row[i] - this.means[i];
      if (Number.isNaN(offset)) addOuterProduct(normal, rank, loadings, i * rank, -1);
      else for (let axis = 0; axis < rank; axis++) scores[axis] += loadings[i * rank + axis] * offset;
    }
    this.penalties.forEach((penalty, axis) => (normal[axis * rank + axis] += penalty));
    factorize(normal, rank);
    solve(normal, rank, scores);
    return this.means.map((mean, i) => mean + dot(loadings, i * rank, scores, 0, rank));
  }
}
