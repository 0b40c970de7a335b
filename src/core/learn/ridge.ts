import { dot, factorize, invert, solve } from '../math/cholesky';

/** Sums of products over the training rows, all taken about their means. */
export interface CentredSums {
  count: number;
  /** Of the predictors with each other; only the lower triangle is read. */
  products: Float64Array;
  withTarget: Float64Array;
  targetSquares: number;
}

export interface RidgeFit {
  coefficients: Float64Array;
  penalty: number;
  /** The variance that the predictors leave unexplained. */
  noise: number;
}

const PENALTY_RANGE = [1e-8, 1e8];

/**
 * Ridge coefficients. The penalty starts at `penalty` and takes `steps` of MacKay's update towards the one
 * under which the data are likeliest, so noiseless data get almost none and pure noise gets a lot.
 */
export function fitRidge(sums: CentredSums, penalty = 1, steps = 3): RidgeFit {
  const { count, products, withTarget, targetSquares } = sums;
  const size = withTarget.length;
  const inverse = new Float64Array(size * size);
  for (let step = 0, noise = targetSquares / count; ; step++) {
    const factor = products.slice();
    for (let i = 0; i < size; i++) factor[i * size + i] += penalty;
    factorize(factor, size);
    const coefficients = withTarget.slice();
    solve(factor, size, coefficients);
    if (step === steps) return { coefficients, penalty, noise };

    invert(factor, size, inverse);
    let freedom = size;
    for (let i = 0; i < size; i++) freedom -= penalty * inverse[i * size + i];
    const length = dot(coefficients, 0, coefficients, 0, size);
    const residual = Math.max(0, targetSquares - dot(coefficients, 0, withTarget, 0, size) - penalty * length);
    noise = Math.min(targetSquares / count, residual / Math.max(1e-3, count - 1 - freedom));
    const wanted = (freedom * noise) / length;
    penalty = Number.isNaN(wanted) ? penalty : Math.min(PENALTY_RANGE[1], Math.max(PENALTY_RANGE[0], wanted));
  }
}
