// Flat arrays and no allocation: imputers solve a small system for every row, which ml-matrix is too slow for.

/**
 * Overwrites the lower triangle of a symmetric positive definite matrix with L, where L Lᵀ is the matrix.
 * Returns the log of its determinant. A pivot lost to rounding is raised, so collinear columns give no NaN.
 */
export function factorize(matrix: Float64Array, size: number): number {
  let logDeterminant = 0;
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      const other = j * size;
      let sum = matrix[row + j];
      for (let k = 0; k < j; k++) sum -= matrix[row + k] * matrix[other + k];
      if (j < i) matrix[row + j] = sum / matrix[other + j];
      else {
        sum = Math.max(sum, 1e-13 * matrix[row + i], 1e-200);
        matrix[row + i] = Math.sqrt(sum);
        logDeterminant += Math.log(sum);
      }
    }
  }
  return logDeterminant;
}

/** Overwrites `vector` with the solution x of A x = vector, given the factor of A. */
export function solve(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let i = 0; i < size; i++) {
    let sum = vector[i];
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * vector[k];
    vector[i] = sum / factor[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    const value = (vector[i] /= factor[i * size + i]);
    for (let k = 0; k < i; k++) vector[k] -= factor[i * size + k] * value;
  }
}

/** Writes the inverse of A into `inverse`, given the factor of A. */
export function invert(factor: Float64Array, size: number, inverse: Float64Array): void {
  // From the last row up, each entry follows from those below and to the right of it.
  for (let i = size - 1; i >= 0; i--) {
    const pivot = factor[i * size + i];
    for (let j = size - 1; j >= i; j--) {
      let sum = i === j ? 1 / pivot : 0;
      for (let k = i + 1; k < size; k++) sum -= factor[k * size + i] * inverse[j * size + k];
      inverse[i * size + j] = inverse[j * size + i] = sum / pivot;
    }
  }
}

/** Adds `weight` times x xᵀ to the lower triangle of `sums`; x is `size` values of `source` from `start` on. */
export function addOuterProduct(
  sums: Float64Array,
  size: number,
  source: Float64Array,
  start: number,
  weight = 1,
): void {
  for (let i = 0; i < size; i++) {
    const scaled = weight * source[start + i];
    const row = i * size;
    for (let j = 0; j <= i; j++) sums[row + j] += scaled * source[start + j];
  }
}

export function dot(a: Float64Array, aStart: number, b: Float64Array, bStart: number, length: number): number {
  // Two sums, so that each addition need not wait for the one before.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < length; i += 2) {
    even += a[aStart + i] * b[bStart + i];
    odd += a[aStart + i + 1] * b[bStart + i + 1];
  }
  return even + odd + (i < length ? a[aStart + i] * b[bStart + i] : 0);
}
