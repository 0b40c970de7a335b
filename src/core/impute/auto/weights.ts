import { dot } from '../../math/cholesky';

const MOST_STEPS = 2000;

/**
 * The non-negative weights, summing to 1, that minimise wᵀ A w. With A the cross-products of some methods' errors,
 * that is the error of their stack. Each step moves weight from the worst method in use to the most promising.
 */
export function bestWeights(products: Float64Array, isAllowed: boolean[]): Float64Array {
  const size = isAllowed.length;
  const at = (a: number, b: number): number => products[a * size + b];
  const methods = [...isAllowed.keys()].filter((method) => isAllowed[method]);
  const weights = new Float64Array(size);
  weights[methods.reduce((best, method) => (at(method, method) < at(best, best) ? method : best))] = 1;
  const slopes = new Float64Array(size);
  for (let step = 0; step < MOST_STEPS; step++) {
    for (const method of methods) slopes[method] = dot(products, method * size, weights, 0, size);
    const up = methods.reduce((best, method) => (slopes[method] < slopes[best] ? method : best));
    const down = methods
      .filter((method) => weights[method] > 0)
      .reduce((worst, method) => (slopes[method] > slopes[worst] ? method : worst));
    const move = Math.min(
      weights[down],
      (slopes[down] - slopes[up]) / (at(up, up) + at(down, down) - 2 * at(up, down)),
    );
    if (!(move > 1e-9)) break;
    weights[up] += move;
    weights[down] -= move;
  }
  return weights;
}
