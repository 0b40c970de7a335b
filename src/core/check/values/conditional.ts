import { dot, factorize, invert, solve } from '../../math/cholesky';

/** For one row at a time: what the other known cells leave unexplained of each, and its variance. */
export class Conditional {
  /** From the mean. NaN for a missing value, which `update` replaces with its expected value. */
  readonly offsets: Float64Array;
  readonly errors: Float64Array;
  readonly variances: Float64Array;
  private readonly factor: Float64Array;
  private readonly covariance: Float64Array;

  constructor(
    private readonly precision: Float64Array,
    private readonly width: number,
  ) {
    [this.offsets, this.errors, this.variances] = [0, 1, 2].map(() => new Float64Array(width));
    [this.factor, this.covariance] = [0, 1].map(() => new Float64Array(width * width));
  }

  /** For the first `count` columns. Gives the squared Mahalanobis distance of the known cells, and their number. */
  update(count: number): { distance: number; known: number } {
    const { precision, width, offsets, errors, variances, factor, covariance } = this;
    const holes: number[] = [];
    for (let j = 0; j < width; j++) if (Number.isNaN(offsets[j])) offsets[holes[holes.push(j) - 1]] = 0;
    const size = holes.length;
    if (size > 0) {
      holes.forEach((a, i) => holes.forEach((b, k) => (factor[i * size + k] = precision[a * width + b])));
      factorize(factor, size);
      invert(factor, size, covariance);
      const expected = Float64Array.from(holes, (hole) => -dot(precision, hole * width, offsets, 0, width));
      solve(factor, size, expected);
      holes.forEach((hole, i) => (offsets[hole] = expected[i]));
    }
    let distance = 0;
    for (let j = 0; j < width; j++) {
      const slope = dot(precision, j * width, offsets, 0, width);
      distance += slope * offsets[j];
      if (j >= count) continue;
      const place = size > 0 ? holes.indexOf(j) : -1;
      let own = precision[j * width + j];
      for (let i = 0; i < size && place < 0; i++)
        for (let k = 0; k < size; k++)
          own -= precision[j * width + holes[i]] * covariance[i * size + k] * precision[j * width + holes[k]];
      variances[j] = place < 0 ? 1 / Math.max(own, 1e-9) : covariance[place * size + place];
      errors[j] = place < 0 ? slope * variances[j] : 0;
    }
    return { distance, known: width - size };
  }
}
