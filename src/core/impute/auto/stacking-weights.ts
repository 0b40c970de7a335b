import { dot } from '../../math/cholesky';
import { argmax } from '../../math/matrix';
import { estimateFromShares, hasShares, type Estimate, type Variable } from '../dataset';
import { bestWeights } from './weights';

/** One variable's hidden values, and each candidate's estimates of them. */
export interface Evidence {
  variable: Variable;
  truths: Float64Array;
  estimates: Estimate[];
  /** Only these candidates may have a weight. */
  hasAnswered: boolean[];
  /** In a series, how deep in their gaps the cells lie. */
  depth?: number;
}

/** A variable's weights lean on the whole table's as if that had this many of its cells. */
const BORROWED_CELLS = 60;
/** A smaller weight is not worth running its method for. */
const LEAST_WEIGHT = 0.03;

/** Row by row, each level's probability. A method that gives none is taken to be sure. */
export function sharesOf({ values, shares }: Estimate, levelCount: number): Float64Array {
  return (
    shares ??
    new Float64Array(values.length * levelCount).map((_, i) =>
      Number(values[Math.floor(i / levelCount)] === i % levelCount),
    )
  );
}

/** The mean cross-products of the candidates' errors, relative to a typical candidate's squared error. */
export function errorProducts({ variable, truths, estimates }: Evidence): Float64Array {
  const { levelCount } = variable;
  const errors = estimates.map((estimate) => {
    if (levelCount === 0) return estimate.values.map((value, i) => value - truths[i]);
    if (!hasShares(variable)) return estimate.values.map((value, i) => Number(value !== truths[i]));
    return sharesOf(estimate, levelCount).map(
      (share, i) => share - Number(truths[Math.floor(i / levelCount)] === i % levelCount),
    );
  });
  const size = errors.length;
  const products = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++)
      products[a * size + b] = products[b * size + a] = dot(errors[a], 0, errors[b], 0, errors[a].length);
  }
  const squares = errors.map((_, method) => products[method * size + method]);
  const unit = Math.min(...squares) + 1e-3 * Math.max(...squares);
  return products.map((product) => product / unit || 0);
}

/** The squared error of a stack, in the unit of `products`. */
export function lossOf(products: Float64Array, weights: Float64Array): number {
  const { length } = weights;
  return weights.reduce((sum, weight, method) => sum + weight * dot(products, method * length, weights, 0, length), 0);
}

/**
 * Weights for each variable's stack. Few hidden cells would pick weights by luck, so each variable's are drawn
 * towards those that are best for all variables of its kind, the more so the fewer cells it has.
 */
export function chooseWeights(evidence: Evidence[]): Float64Array[] {
  const size = evidence[0].estimates.length;
  const products = evidence.map(errorProducts);
  const kindOf = ({ variable, depth, hasAnswered }: Evidence): string =>
    [variable.levelCount === 0, hasShares(variable), depth, ...hasAnswered].join();
  const pooled = new Map<string, Float64Array>();
  evidence.forEach((one, index) => {
    const sum = pooled.get(kindOf(one)) ?? new Float64Array(size * size);
    pooled.set(
      kindOf(one),
      sum.map((value, i) => value + one.truths.length * products[index][i]),
    );
  });
  const shared = new Map<string, Float64Array>();

  return evidence.map((one, index) => {
    const own = bestWeights(products[index], one.hasAnswered);
    const common = shared.get(kindOf(one)) ?? bestWeights(pooled.get(kindOf(one)) as Float64Array, one.hasAnswered);
    shared.set(kindOf(one), common);
    // The worse the common weights are for this variable, the less that can be chance.
    const loss = (weights: Float64Array): number => lossOf(products[index], weights);
    const strength = one.truths.length * Math.max(1, (loss(common) + 1e-12) / (loss(own) + 1e-12)) ** 2;
    const trust = strength / (strength + BORROWED_CELLS);
    const weights = own
      .map((weight, method) => trust * weight + (1 - trust) * common[method])
      .map((weight) => (weight < LEAST_WEIGHT ? 0 : weight));
    const total = weights.reduce((sum, weight) => sum + weight);
    // Codes of labels without probabilities cannot be averaged.
    return weights.map((weight, method) =>
      one.variable.levelCount > 0 && !hasShares(one.variable) ? Number(method === argmax(weights)) : weight / total,
    );
  });
}

/** The best weights for one variable alone. */
export function weightsAmong(evidence: Evidence): Float64Array {
  return bestWeights(errorProducts(evidence), evidence.hasAnswered);
}

/** Estimates of methods with no weight are not read. */
export function stack(variable: Variable, estimates: Estimate[], weights: Float64Array): Estimate {
  const used = [...weights.keys()].filter((method) => weights[method] > 0);
  const parts = used.map((method) =>
    hasShares(variable) ? sharesOf(estimates[method], variable.levelCount) : estimates[method].values,
  );
  const sums = parts[0].map((_, i) => used.reduce((sum, method, part) => sum + weights[method] * parts[part][i], 0));
  return hasShares(variable) ? estimateFromShares(sums, variable.levelCount) : { values: sums };
}
