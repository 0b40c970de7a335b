import { matrixValues } from '../base/memory';

/** Row by row. NaN is a hole. */
export interface Matrix {
  rows: number;
  width: number;
  values: Float64Array;
}

export function rowOf({ values, width }: Matrix, row: number): Float64Array {
  return values.subarray(row * width, (row + 1) * width);
}

/** A copy of these rows. */
export function takeRows(matrix: Matrix, rows: Int32Array): Matrix {
  const values = matrixValues(rows.length, matrix.width);
  for (let index = 0, at = 0; index < rows.length; index++) {
    for (let i = 0; i < matrix.width; i++) values[at++] = matrix.values[rows[index] * matrix.width + i];
  }
  return { rows: rows.length, width: matrix.width, values };
}

/** A copy with 0 in the holes, which for centred columns is their mean. */
export function withZeroedHoles(matrix: Matrix): Matrix {
  const values = matrix.values.slice();
  for (let i = 0; i < values.length; i++) values[i] ||= 0;
  return { ...matrix, values };
}

/** The index of the largest of `count` values from `start` on; the first of equals. */
export function argmax(values: ArrayLike<number>, start = 0, count = values.length): number {
  let best = 0;
  for (let i = 1; i < count; i++) if (values[start + i] > values[start + best]) best = i;
  return best;
}

/** Turns logs of weights into shares that sum to 1, in place. */
export function softmax(values: Float64Array): void {
  const largest = values[argmax(values)];
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] = Math.exp(values[i] - largest);
  for (let i = 0; i < values.length; i++) values[i] /= sum;
}
