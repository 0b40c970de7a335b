import { argmax, rowOf, withZeroedHoles, type Matrix } from '../math/matrix';
import type { Random } from '../math/random';

export interface Clustering {
  /** The mean of each cluster's present values; NaN where it has none. */
  centres: Matrix;
  clusterOf: Int32Array;
  /** The sum of squared distances to the centres. */
  cost: number;
}

/** Over the row's present values. `centres` must have no holes. */
function squaredDistance({ values, width }: Matrix, row: number, centres: Float64Array, centre: number): number {
  let sum = 0;
  for (let i = 0; i < width; i++) {
    const difference = values[row * width + i] - centres[centre * width + i];
    if (!Number.isNaN(difference)) sum += difference * difference;
  }
  return sum;
}

/** Finds the centre that is nearest to a row. Columns are centred, so a centre's hole counts as their mean. */
export class Centres {
  readonly values: Float64Array;
  /** Squared, from the row that was last asked for: to its centre, and to the next nearest. */
  distance = 0;
  nextDistance = 0;
  private readonly count: number;

  constructor(centres: Matrix) {
    this.values = withZeroedHoles(centres).values;
    this.count = centres.rows;
  }

  nearestTo(matrix: Matrix, row: number): number {
    let nearest = 0;
    let least = Infinity;
    let next = Infinity;
    for (let centre = 0; centre < this.count; centre++) {
      const distance = squaredDistance(matrix, row, this.values, centre);
      if (distance < least) {
        nearest = centre;
        next = least;
        least = distance;
      } else if (distance < next) next = distance;
    }
    this.distance = least;
    this.nextDistance = next;
    return nearest;
  }

  /** The longest way that a centre has come. */
  movedFrom({ values }: Centres): number {
    const earlier = { rows: this.count, width: values.length / this.count, values };
    let most = 0;
    for (let i = 0; i < this.count; i++) most = Math.max(most, squaredDistance(earlier, i, this.values, i));
    return Math.sqrt(most);
  }
}

/** Up to `count` of `size` points, each drawn with a chance that grows with its cost to those before (k-means++). */
export function spreadSeeds(
  size: number,
  count: number,
  random: Random,
  cost: (point: number, seed: number) => number,
): number[] {
  const seeds = [random.below(size)];
  const costs = new Float64Array(size).fill(Infinity);
  while (seeds.length < count) {
    const latest = seeds[seeds.length - 1];
    let total = 0;
    for (let point = 0; point < size; point++)
      total += costs[point] = point === latest ? 0 : Math.min(costs[point], cost(point, latest));
    if (!(total > 0)) break;
    let left = random.next() * total;
    const drawn = costs.findIndex((share) => (left -= share) < 0);
    seeds.push(drawn < 0 ? argmax(costs) : drawn);
  }
  return seeds;
}

/**
 * Lloyd's algorithm on centred columns that may have holes. As Hamerly does, it spares a row the search while its
 * centre is nearer than any other can have come.
 */
export function kmeans(matrix: Matrix, count: number, random: Random, mostRounds = 50): Clustering {
  const { rows, width } = matrix;
  const whole = withZeroedHoles(matrix).values;
  const seeds = spreadSeeds(rows, count, random, (row, seed) => squaredDistance(matrix, row, whole, seed));
  let means: Matrix = { rows: seeds.length, width, values: new Float64Array(seeds.length * width) };
  seeds.forEach((seed, centre) => means.values.set(rowOf(matrix, seed), centre * width));
  const clusterOf = new Int32Array(rows).fill(-1);
  /** By row, a distance within which no other centre lies. */
  const clearances = new Float64Array(rows);
  let centres = new Centres(means);
  let cost = 0;
  for (let round = 0, hasMoved = true; hasMoved && round < mostRounds; round++) {
    const earlier = centres;
    centres = new Centres(means);
    const moved = centres.movedFrom(earlier);
    [hasMoved, cost] = [false, 0];
    for (let row = 0; row < rows; row++) {
      let distance = round > 0 ? squaredDistance(matrix, row, centres.values, clusterOf[row]) : Infinity;
      if (!(Math.sqrt(distance) * (1 + 1e-9) < (clearances[row] -= moved))) {
        const centre = centres.nearestTo(matrix, row);
        hasMoved ||= centre !== clusterOf[row];
        clusterOf[row] = centre;
        distance = centres.distance;
        clearances[row] = Math.sqrt(centres.nextDistance);
      }
      cost += distance;
    }
    means = clusterMeans(matrix, clusterOf, seeds.length);
  }
  return { centres: means, clusterOf, cost };
}

/** Of the present values of the rows that `clusterOf` covers. A row of cluster -1 must have none. */
export function clusterMeans({ width, values }: Matrix, clusterOf: Int32Array, count: number): Matrix {
  const [sums, counts] = [new Float64Array(count * width), new Float64Array(count * width)];
  for (let row = 0; row < clusterOf.length; row++) {
    for (let i = 0, at = clusterOf[row] * width; i < width; i++, at++) {
      if (Number.isNaN(values[row * width + i])) continue;
      sums[at] += values[row * width + i];
      counts[at]++;
    }
  }
  for (let at = 0; at < sums.length; at++) sums[at] /= counts[at];
  return { rows: count, width, values: sums };
}
