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

/** A term, less what those before it explain of it. */
interface Direction {
  column: Float64Array;
  whitened: Float64Array;
  /** Its row of Cholesky's factor: the term's coordinate along each earlier direction, and last along its own. */
  coordinates: number[];
  /** The target's coordinate along it. */
  along: number;
}

/** The same for as many steps of each group as pay for themselves. A step is one or two columns. */
export function explainBySteps(values: Float64Array, whiten: Whiten, groups: Float64Array[][][]): Float64Array {
  const target = whiten(values);
  const directions: Direction[] = [];
  let left = product(target, target);
  for (const steps of groups) {
    const [base, total] = [directions.length, left];
    let best = { count: base, gain: PRICE.group, left };
    for (const step of steps) {
      if (directions.length + step.length > 0.6 * target.length) break;
      for (const column of step) {
        const direction = directionOf(column, whiten(column), directions, target);
        if (!direction) continue;
        directions.push(direction);
        left = Math.max(1e-14 * total, left - direction.along ** 2);
      }
      const freedom = target.length - directions.length;
      const gain = freedom * Math.log(total / left) - PRICE.term * (directions.length - base);
      if (gain > best.gain) best = { count: directions.length, gain, left };
    }
    directions.length = best.count;
    left = best.left;
  }
  const weights = directions.map(({ along }) => along);
  for (let i = directions.length - 1; i >= 0; i--) {
    const { coordinates } = directions[i];
    weights[i] /= coordinates[i];
    for (let k = 0; k < i; k++) weights[k] -= coordinates[k] * weights[i];
  }
  return combined(
    directions.map(({ column }) => column),
    weights,
    values.length,
  );
}

function directionOf(
  column: Float64Array,
  whitened: Float64Array,
  earlier: Direction[],
  target: Float64Array,
): Direction | undefined {
  const coordinates = productsWith(whitened, [...earlier.map((other) => other.whitened), whitened, target]);
  const [squares, withTarget] = coordinates.splice(-2);
  let [restSquares, along] = [squares, withTarget];
  earlier.forEach((other, i) => {
    for (let k = 0; k < i; k++) coordinates[i] -= other.coordinates[k] * coordinates[k];
    coordinates[i] /= other.coordinates[i];
    restSquares -= coordinates[i] ** 2;
    along -= coordinates[i] * other.along;
  });
  const rest = Math.sqrt(restSquares);
  // A harmonic that the known phases hardly pin down would swing wildly in the others.
  if (!(rest > 0.2 * Math.sqrt(squares))) return undefined;
  return { column, whitened, coordinates: [...coordinates, rest], along: along / rest };
}

/** Four at a time, which keeps the processor busier than one does. */
function productsWith(vector: Float64Array, others: Float64Array[]): number[] {
  const products: number[] = [];
  for (let first = 0; first < others.length; first += 4) {
    const [a, b = a, c = a, d = a] = others.slice(first, first + 4);
    let withA = 0;
    let withB = 0;
    let withC = 0;
    let withD = 0;
    for (let t = 0; t < vector.length; t++) {
      const value = vector[t];
      withA += value * a[t];
      withB += value * b[t];
      withC += value * c[t];
      withD += value * d[t];
    }
    products.push(withA, withB, withC, withD);
  }
  return products.slice(0, others.length);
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
