// Regressions whose errors follow a series' dynamics: least squares on what the filter finds new at each point.
import { dot } from '../../math/cholesky';
import { fitRidge } from '../ridge';

/** Gives what is new in a column at each known point. */
export type Whiten = (column: Float64Array) => Float64Array;

/** A group must gain so much in log-likelihood, twice over, for being there at all, and for each of its terms. */
const PRICE = { group: 5, term: 2.5 };
const MOST_PREDICTORS = 12;

/** What a ridge regression on the most telling predictors explains of `values`, at every point. */
export function explainByRidge(values: Float64Array, whiten: Whiten, predictors: Float64Array[]): Float64Array {
  const target = whiten(values);
  const chosen = predictors
    .map((column) => {
      const whitened = whiten(column);
      const size = Math.sqrt(product(whitened, whitened) / whitened.length);
      return { column, whitened, size, strength: Math.abs(product(whitened, target)) / size };
    })
    .filter(({ size }) => size > 0)
    .sort((a, b) => b.strength - a.strength)
    .slice(0, Math.min(MOST_PREDICTORS, target.length >> 2));
  const { coefficients } = fitRidge({
    count: target.length + 1,
    products: Float64Array.from(
      chosen.flatMap((a, i) => chosen.map((b, j) => (j > i ? 0 : product(a.whitened, b.whitened) / a.size / b.size))),
    ),
    withTarget: Float64Array.from(chosen, ({ whitened, size }) => product(whitened, target) / size),
    targetSquares: product(target, target),
  });
  return combined(
    chosen.map(({ column }) => column),
    chosen.map(({ size }, i) => coefficients[i] / size),
    values.length,
  );
}

/** A term, made orthogonal to those before it: `weights` says how, over their columns. */
interface Direction {
  whitened: Float64Array;
  weights: number[];
  /** The target's coordinate along it. */
  along: number;
}

/** The same for as many steps of each group as pay for themselves. A step is one or two columns. */
export function explainBySteps(values: Float64Array, whiten: Whiten, groups: Float64Array[][][]): Float64Array {
  const target = whiten(values);
  const [columns, directions]: [Float64Array[], Direction[]] = [[], []];
  let left = product(target, target);
  for (const steps of groups) {
    const [base, total] = [directions.length, left];
    let best = { count: base, gain: PRICE.group, left };
    for (const step of steps) {
      if (directions.length + step.length > 0.6 * target.length) break;
      for (const column of step) {
        const direction = orthogonal(whiten(column), directions, target);
        if (!direction) continue;
        columns.push(column);
        directions.push(direction);
        left = Math.max(1e-14 * total, left - direction.along ** 2);
      }
      const freedom = target.length - directions.length;
      const gain = freedom * Math.log(total / left) - PRICE.term * (directions.length - base);
      if (gain > best.gain) best = { count: directions.length, gain, left };
    }
    columns.length = directions.length = best.count;
    left = best.left;
  }
  const weights = columns.map((_, i) =>
    directions.reduce((sum, { weights, along }) => sum + along * (weights[i] ?? 0), 0),
  );
  return combined(columns, weights, values.length);
}

function orthogonal(whitened: Float64Array, earlier: Direction[], target: Float64Array): Direction | undefined {
  const size = Math.sqrt(product(whitened, whitened));
  const weights = [...earlier.map(() => 0), 1];
  for (const other of earlier) {
    const share = product(whitened, other.whitened);
    for (let i = 0; i < whitened.length; i++) whitened[i] -= share * other.whitened[i];
    other.weights.forEach((weight, i) => (weights[i] -= share * weight));
  }
  const rest = Math.sqrt(product(whitened, whitened));
  // A harmonic that the known phases hardly pin down would swing wildly in the others.
  if (!(rest > 0.2 * size)) return undefined;
  const unit = whitened.map((value) => value / rest);
  return { whitened: unit, weights: weights.map((weight) => weight / rest), along: product(unit, target) };
}

function product(a: Float64Array, b: Float64Array): number {
  return dot(a, 0, b, 0, a.length);
}

function combined(columns: Float64Array[], weights: number[], length: number): Float64Array {
  const sum = new Float64Array(length);
  columns.forEach((column, i) => {
    for (let t = 0; t < length; t++) sum[t] += weights[i] * column[t];
  });
  return sum;
}
