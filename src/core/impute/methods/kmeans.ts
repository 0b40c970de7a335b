import { Centres, kmeans as cluster, clusterMeans } from '../../learn/kmeans';
import { takeRows } from '../../math/matrix';
import { Random } from '../../math/random';
import type { Imputer } from '../dataset';
import { decode, encode } from '../encode';

/** Centres are placed on a sample of this size; their means are then taken over all rows. */
const MOST_ROWS = 10_000;

/** The usual rule of thumb, the root of half the rows. */
export function defaultClusterCount(rows: number): number {
  return Math.min(30, Math.max(2, Math.round(Math.sqrt(rows / 2))));
}

/** Clusters the rows with their holes present, keeps the best of several runs, and fills from each cluster's means. */
export const kmeans: Imputer = (
  data,
  { k = defaultClusterCount(data.learnRows), runs = 5, standardize, seed },
  work,
) => {
  const encoded = encode(data, standardize);
  const { rows, width, values } = encoded;
  const sample = takeRows(encoded, new Random(seed).sample(data.learnRows, MOST_ROWS));
  const { centres } = Array.from({ length: runs }, (_, run) => {
    work.progress(run / runs);
    return cluster(sample, k, new Random(seed, run + 1));
  }).reduce((best, clustering) => (clustering.cost < best.cost ? clustering : best));

  // A row with no value belongs to no cluster.
  const isEmpty = (row: number): boolean => values.subarray(row * width, (row + 1) * width).every(Number.isNaN);
  const best = new Centres(centres);
  const clusterOf = Int32Array.from({ length: rows }, (_, row) => (isEmpty(row) ? -1 : best.nearestTo(encoded, row)));
  const means = clusterMeans(encoded, clusterOf.subarray(0, data.learnRows), centres.rows).values;
  return decode(
    data,
    encoded,
    values.map((_, index) => means[clusterOf[Math.floor(index / width)] * width + (index % width)]),
  );
};
