import { argmax, rowOf, type Matrix } from '../math/matrix';
import type { Random } from '../math/random';

export interface Clustering {
  /** The mean of each cluster's present values; NaN where it has none. */
  centres: Matrix;
  clusterOf: Int32Array;
  /** The sum of squared distances to the centres. */
  cost: number;
}

/** Over the row's present values. Columns are centred, so a centre's hole counts as their mean. */
function squaredDistance(matrix: Matrix, row: number, centres: Matrix, centre: number): number {
  const { values, width } = matrix;
  let sum = 0;
  for (let i = 0; i < width; i++) {
    const difference = values[row * width + i] - (centres.values[centre * width + i] || 0);
    if (!Number.isNaN(difference)) sum += difference * difference;
  }
  return sum;
}

export function nearestCentre(matrix: Matrix, row: number, centres: Matrix): { centre: number; distance: number } {
  const nearest = { centre: 0, distance: Infinity };
  for (let centre = 0; centre < centres.rows; centre++) {
    const distance = squaredDistance(matrix, row, centres, centre);
    if (distance < nearest.distance) {
      nearest.centre = centre;
      nearest.distance = distance;
    }
  }
  return nearest;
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

/** Lloyd's algorithm on centred columns that may have holes. */
export function kmeans(matrix: Matrix, count: number, random: Random, mostRounds = 50): Clustering {
  const { rows, width, values } = matrix;
  const seeds = spreadSeeds(rows, count, random, (row, seed) => squaredDistance(matrix, row, matrix, seed));
  const centres: Matrix = { rows: seeds.length, width, values: new Float64Array(seeds.length * width) };
  seeds.forEach((seed, centre) => centres.values.set(rowOf(matrix, seed), centre * width));
  const clusterOf = new Int32Array(rows).fill(-1);
  let cost = 0;
  for (let round = 0, hasMoved = true; hasMoved && round < mostRounds; round++) {
    const [sums, counts] = [new Float64Array(centres.values.length), new Float64Array(centres.values.length)];
    [hasMoved, cost] = [false, 0];
    for (let row = 0; row < rows; row++) {
      const { centre, distance } = nearestCentre(matrix, row, centres);
      hasMoved ||= centre !== clusterOf[row];
      clusterOf[row] = centre;
      cost += distance;
      for (let i = 0; i < width; i++) {
        if (Number.isNaN(values[row * width + i])) continue;
        sums[centre * width + i] += values[row * width + i];
        counts[centre * width + i]++;
      }
    }
    centres.values = sums.map((sum, i) => sum / counts[i]);
  }
  return { centres, clusterOf, cost };
}
