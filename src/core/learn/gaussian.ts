import { addOuterProduct, dot, factorize, invert, solve } from '../math/cholesky';

/** A multivariate normal that can complete rows with holes. */
export class Gaussian {
  readonly width: number;
  /** The inverse of the covariance. With it, a row costs the cube of its holes, not of its values. */
  readonly precision: Float64Array;
  /** The row that `condition` saw last, less the mean, with expected values in its holes. */
  readonly offsets: Float64Array;
  private readonly logDeterminant: number;
  /** The factor of the precision among that row's holes. */
  private readonly block: Float64Array;
  private readonly pulls: Float64Array;
  private readonly shifts: Float64Array;

  /** Only the lower triangle of `covariance` is read. */
  constructor(
    readonly mean: Float64Array,
    covariance: Float64Array,
    readonly logShare = 0,
  ) {
    const width = (this.width = mean.length);
    this.block = covariance.slice();
    this.logDeterminant = factorize(this.block, width);
    this.precision = new Float64Array(width * width);
    invert(this.block, width, this.precision);
    [this.offsets, this.pulls, this.shifts] = [0, 1, 2].map(() => new Float64Array(width));
  }

  /** Sets `offsets`. If `isWeighed`, returns the log of share times density of the present values, up to a constant. */
  condition(row: Float64Array, holes: Int32Array, isWeighed: boolean): number {
    const { width, mean, precision, offsets, block, pulls, shifts } = this;
    const count = holes.length;
    for (let i = 0; i < width; i++) offsets[i] = row[i] - mean[i] || 0;
    let squares = 0;
    for (let i = 0; isWeighed && i < width; i++) {
      if (offsets[i] !== 0)
        squares += offsets[i] * (2 * dot(precision, i * width, offsets, 0, i) + precision[i * width + i] * offsets[i]);
    }
    for (let a = 0; a < count; a++) {
      shifts[a] = pulls[a] = dot(precision, holes[a] * width, offsets, 0, width);
      for (let b = 0; b <= a; b++) block[a * count + b] = precision[holes[a] * width + holes[b]];
    }
    const logBlock = factorize(block, count);
    solve(block, count, shifts);
    for (let a = 0; a < count; a++) offsets[holes[a]] = -shifts[a];
    return this.logShare - 0.5 * (squares - dot(pulls, 0, shifts, 0, count) + this.logDeterminant + logBlock);
  }

  /** Adds the row that `condition` saw last, with the uncertainty of its holes. */
  addTo(sums: Sums, holes: Int32Array, weight: number): void {
    const { width, offsets } = this;
    const count = holes.length;
    sums.weight += weight;
    for (let i = 0; i < width; i++) sums.offsets[i] += weight * offsets[i];
    addOuterProduct(sums.products, width, offsets, 0, weight);
    invert(this.block, count, sums.scratch);
    for (let a = 0; a < count; a++) {
      for (let b = 0; b <= a; b++) sums.products[holes[a] * width + holes[b]] += weight * sums.scratch[a * count + b];
    }
  }
}

/** Weighted sums of rows, as offsets from `origin`. */
export class Sums {
  weight = 0;
  readonly offsets: Float64Array;
  readonly products: Float64Array;
  readonly scratch: Float64Array;

  constructor(private readonly origin: Float64Array) {
    this.offsets = new Float64Array(origin.length);
    this.products = new Float64Array(origin.length ** 2);
    this.scratch = new Float64Array(origin.length ** 2);
  }

  mean(): Float64Array {
    return this.origin.map((origin, i) => origin + this.offsets[i] / this.weight);
  }

  /** The lower triangle of the sums of products about the mean. */
  scatter(): Float64Array {
    const scatter = this.products.slice();
    addOuterProduct(scatter, this.origin.length, this.offsets, 0, -1 / this.weight);
    return scatter;
  }
}
