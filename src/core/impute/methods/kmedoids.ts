import { spreadSeeds } from '../../learn/kmeans';
import { meanCost, MISMATCH } from '../../learn/nearest/points';
import { argmax } from '../../math/matrix';
import { momentsOf } from '../../math/moments';
import { Random, range } from '../../math/random';
import { learnable, type Dataset, type Imputer, type MethodOptions } from '../dataset';
import { scaleOf } from '../encode';
import { pointsOf } from '../points';
import { defaultClusterCount } from './kmeans';

/** Between two rows, over the columns that both have; NaN if there are none. */
type Distance = (a: number, b: number) => number;

/** Medoids are chosen among a sample, as in Kaufman and Rousseeuw's CLARA, since all its distances are kept. */
const MOST_ROWS = 1500;
const MOST_ROUNDS = 30;

/** Clusters around rows of the table, and fills each hole from the nearest of them that has the value. */
export const kmedoids: Imputer = (data, options, work) => {
  const { k = defaultClusterCount(data.learnRows), runs = 5, seed } = options;
  const distance = distanceFor(data, options);
  const sample = new Random(seed).sample(data.learnRows, Math.max(MOST_ROWS, k));
  const size = sample.length;
  const distances = new Float32Array(size * size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) distances[a * size + b] = distances[b * size + a] = distance(sample[a], sample[b]);
  }
  const farthest = distances.reduce((most, value) => (value > most ? value : most), 0);
  distances.forEach((value, index) => Number.isNaN(value) && (distances[index] = farthest));

  const eligible = fullerRows(data, sample, k);
  const { medoids } = Array.from({ length: runs }, (_, run) => {
    work.progress(run / runs);
    return cluster(size, (a, b) => distances[a * size + b], eligible, k, new Random(seed, run + 1));
  }).reduce((best, clustering) => (clustering.cost < best.cost ? clustering : best));

  return data.variables.map(({ values, wanted }) => {
    const donors = medoids.map((medoid) => sample[medoid]).filter((row) => !Number.isNaN(values[row]));
    const fill = (row: number): number => {
      let [value, least] = [NaN, Infinity];
      for (const donor of donors) {
        const apart = distance(row, donor);
        if (apart < least) [value, least] = [values[donor], apart];
      }
      return value;
    };
    return { values: Float64Array.from(wanted, fill) };
  });
};

function distanceFor(data: Dataset, { distance = 'euclidean', standardize }: MethodOptions): Distance {
  if (distance === 'euclidean') {
    const points = pointsOf(data, standardize);
    return (a, b) => Math.sqrt(meanCost(points, a, b));
  }
  // Gower's distance measures each number against its range, and counts two different labels as 1.
  const isGower = distance === 'gower';
  const units = data.variables.map((variable) => {
    const { min, max } = momentsOf(learnable(data, variable));
    return isGower ? max - min || 1 : scaleOf(data, variable, standardize).scale;
  });
  return (a, b) => {
    let [sum, shared] = [0, 0];
    data.variables.forEach(({ values, levelCount }, column) => {
      const apart = Math.abs(values[a] - values[b]);
      if (Number.isNaN(apart)) return;
      shared++;
      sum += levelCount === 0 ? apart / units[column] : Math.sign(apart) * (isGower ? 1 : Math.sqrt(MISMATCH));
    });
    return sum / shared;
  };
}

/** A row with few values looks near to many others, and would have little to give as a medoid. */
function fullerRows({ variables }: Dataset, sample: Int32Array, k: number): Int32Array {
  const counts = sample.map((row) => variables.filter(({ values }) => !Number.isNaN(values[row])).length);
  const descending = counts.toSorted().reverse();
  const least = descending[Math.min(sample.length, Math.max(k, Math.ceil(sample.length / 2))) - 1];
  return range(sample.length).filter((index) => counts[index] >= least);
}

/** Assigns points to medoids and moves each medoid to the middle of its points, until none moves. */
function cluster(
  size: number,
  distance: Distance,
  eligible: Int32Array,
  k: number,
  random: Random,
): { medoids: number[]; cost: number } {
  const seeds = spreadSeeds(eligible.length, k, random, (a, b) => distance(eligible[a], eligible[b]) ** 2);
  let medoids = seeds.map((index) => eligible[index]);
  const isEligible = new Set(eligible);
  for (let round = 0; ; round++) {
    const members = medoids.map((): number[] => []);
    for (let point = 0; point < size; point++)
      members[argmax(medoids.map((medoid) => -distance(point, medoid)))].push(point);
    const costAround = (centre: number, points: number[]): number =>
      points.reduce((sum, point) => sum + distance(centre, point), 0);
    const moved = members.map((points, index) => {
      const candidates = [medoids[index], ...points.filter((point) => isEligible.has(point))];
      return candidates[argmax(candidates.map((candidate) => -costAround(candidate, points)))];
    });
    if (round === MOST_ROUNDS || moved.every((medoid, index) => medoid === medoids[index])) {
      return { medoids, cost: medoids.reduce((sum, medoid, index) => sum + costAround(medoid, members[index]), 0) };
    }
    medoids = moved;
  }
}
