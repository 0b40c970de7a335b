import { addOuterProduct, factorize, invert } from '../math/cholesky';

/** A multivariate normal, as a component of a mixture. */
export interface Gaussian {
  mean: Float64Array;
  /** The inverse of the covariance. */
  precision: Float64Array;
  /** Of the covariance. */
  logDeterminant: number;
  logShare: number;
}

/** Only the lower triangle of `covariance` is read. */
export function gaussian(mean: Float64Array, covariance: Float64Array, logShare = 0): Gaussian {
  const [factor, precision] = [covariance.slice(), new Float64Array(covariance.length)];
  const logDeterminant = factorize(factor, mean.length);
  invert(factor, mean.length, precision);
  return { mean, precision, logDeterminant, logShare };
}

/** Weighted sums of rows, as offsets from `origin`. */
export class Sums {
  weight = 0;
  readonly offsets: Float64Array;
  readonly products: Float64Array;

  constructor(private readonly origin: Float64Array) {
    this.offsets = new Float64Array(origin.length);
    this.products = new Float64Array(origin.length ** 2);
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
