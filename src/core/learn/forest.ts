import { oneThread, type Task, type Threads } from '../base/threads';
import { Random, range } from '../math/random';
import { reusableKernel } from '../wasm/instantiate';
import wasm from './grow-tree.as.ts?wasm';

export interface Feature {
  /** By row, with no holes. A label is its code. */
  values: Float32Array;
  isLabel: boolean;
}

export interface ForestProblem {
  features: Feature[];
  /** By row: a number, or a class from 0 up. Only the training rows are read. */
  target: Float64Array;
  /** 0 for a number. */
  classCount: number;
  trainingRows: Int32Array;
  queryRows: Int32Array;
  trees: number;
  seed: number;
}

/** More rows than this add less than more trees do. The kernel draws a row with sixteen bits. */
const MOST_ROWS_PER_TREE = 8000;

type Grower = Record<'setData' | 'setRows' | 'setScratch' | 'grow', (...parameters: number[]) => void>;

const kernelOf = reusableKernel(wasm);

/**
 * Predicts the query rows with extremely randomised trees (Geurts, Ernst and Wehenkel): a value for each,
 * or for classes their probabilities. No tree is stored: the query rows go down it as it grows, and a branch
 * that none takes is not grown. Each node has its own random numbers, so queries do not affect each other.
 */
export function predictByForest(problem: ForestProblem): Float64Array {
  const { trainingRows, queryRows, trees } = problem;
  const rowCount = Math.min(trainingRows.length, MOST_ROWS_PER_TREE);
  const { grower, rows, sums } = load(problem, rowCount);
  if (rowCount === 0) return sums.map(() => NaN);
  const random = new Random(problem.seed);
  const pool = trainingRows.map((row) => 4 * row);
  for (let tree = 0; tree < trees; tree++) {
    if (rowCount < pool.length) random.shuffle(pool, rowCount);
    rows.set(pool.subarray(0, rowCount));
    grower.grow(0, rowCount, 0, queryRows.length, random.below(2 ** 31), 0);
  }
  return sums.map((sum) => sum / trees);
}

export const forestTask: Task<ForestProblem, Float64Array> = { name: 'forest', run: predictByForest };

/** Trees times cells from which more threads pay. */
const WORTH_THREADS = 5e5;

/** The threads on which to grow a forest for each of some columns, which have `cells` together. */
export function threadsForForests(trees: number, cells: number, threads: Threads): Threads {
  return trees * cells > WORTH_THREADS ? threads : oneThread;
}

/** Lays the problem out in the kernel's memory. */
function load(problem: ForestProblem, rowCount: number): { grower: Grower; rows: Int32Array; sums: Float64Array } {
  const { features, target, classCount, queryRows } = problem;
  // A feature gets one random cut and not its best, so more are tried than in a classic forest.
  const tries = Math.ceil(2 * Math.sqrt(features.length));
  const featureBytes = 4 * (features.at(0)?.values.length ?? 0);
  const sumCount = queryRows.length * Math.max(1, classCount);
  let size = 0;
  const reserve = (bytes: number): number => {
    const address = size;
    size += 16 * Math.ceil(bytes / 16);
    return address;
  };
  const at = {
    scratch: reserve(12 * (tries + 3) + 20 * classCount),
    features: reserve(featureBytes * features.length),
    isLabel: reserve(features.length),
    target: reserve(target.byteLength),
    rows: reserve(4 * rowCount),
    targets: reserve(4 * rowCount),
    queries: reserve(queryRows.byteLength),
    queryRows: reserve(queryRows.byteLength),
    sums: reserve(8 * sumCount),
  };
  const kernel = kernelOf(size);
  const { buffer } = kernel.memory;

  features.forEach(({ values, isLabel }, index) => {
    const address = at.features + index * featureBytes;
    if (!isLabel) new Float32Array(buffer, address).set(values);
    else new Int32Array(buffer, address).set(Int32Array.from(values).map((code) => 1 << (code & 31)));
  });
  new Uint8Array(buffer, at.isLabel).set(features.map(({ isLabel }) => Number(isLabel)));
  new Float64Array(buffer, at.target).set(target);
  new Int32Array(buffer, at.queries).set(range(queryRows.length));
  new Int32Array(buffer, at.queryRows).set(queryRows.map((row) => 4 * row));

  const grower = kernel.exports as Grower;
  grower.setData(at.features, features.length, featureBytes, at.isLabel, at.target, classCount);
  grower.setRows(at.rows, at.targets, at.queries, at.queryRows, at.sums);
  grower.setScratch(at.scratch, tries);
  const sums = new Float64Array(buffer, at.sums, sumCount).fill(0);
  return { grower, rows: new Int32Array(buffer, at.rows, rowCount), sums };
}
