import { Random } from '../math/random';
import type { Task } from '../threads';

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

/** More rows than this add less than more trees do. */
const MOST_ROWS_PER_TREE = 8000;
const SMALLEST_SPLIT = { number: 5, label: 2 };
const DEEPEST = 60;

/**
 * Predicts the query rows with extremely randomised trees (Geurts, Ernst and Wehenkel): a value for each,
 * or for classes their probabilities. No tree is stored: the query rows go down it as it grows, and a branch
 * that none takes is not grown. Each node has its own random numbers, so queries do not affect each other.
 */
export function predictByForest(problem: ForestProblem): Float64Array {
  const grower = new TreeGrower(problem);
  const random = new Random(problem.seed);
  const pool = problem.trainingRows.slice();
  const rowCount = grower.rows.length;
  for (let tree = 0; tree < problem.trees; tree++) {
    if (rowCount < pool.length) random.shuffle(pool, rowCount);
    grower.rows.set(pool.subarray(0, rowCount));
    grower.grow(0, rowCount, 0, problem.queryRows.length, random.below(2 ** 31), 0);
  }
  return grower.sums.map((sum) => sum / problem.trees);
}

export const forestTask: Task<ForestProblem, Float64Array> = { name: 'forest', run: predictByForest };

/** A number goes left below `cut`. A label goes left if its bit of `cut` is set, which picks a random subset. */
function goesLeft(value: number, isLabel: boolean, cut: number): number {
  return isLabel ? (cut >>> (value & 31)) & 1 : +(value < cut);
}

class TreeGrower {
  /** Training rows, and indexes of query rows. Each node owns a stretch of both. */
  readonly rows: Int32Array;
  private readonly queries: Int32Array;
  readonly sums: Float64Array;
  private readonly random = new Random(0);
  private readonly tries: number;
  /** The node's targets in the order of `rows`, and its class counts: all, and to the left of a cut. */
  private readonly targets: Float64Array;
  private readonly totals: Float64Array;
  private readonly lefts: Float64Array;

  constructor(private readonly problem: ForestProblem) {
    const { features, classCount, trainingRows, queryRows } = problem;
    this.rows = new Int32Array(Math.min(trainingRows.length, MOST_ROWS_PER_TREE));
    this.queries = queryRows.map((_, index) => index);
    this.sums = new Float64Array(queryRows.length * Math.max(1, classCount));
    this.targets = new Float64Array(this.rows.length);
    this.totals = new Float64Array(Math.max(1, classCount));
    this.lefts = new Float64Array(classCount);
    // A feature gets one random cut and not its best, so more are tried than in a classic forest.
    this.tries = Math.ceil(2 * Math.sqrt(features.length));
  }

  grow(from: number, to: number, firstQuery: number, endQuery: number, seed: number, depth: number): void {
    if (firstQuery === endQuery) return;
    const { features, classCount, queryRows } = this.problem;
    const isMixed = this.gatherTargets(from, to);
    const maySplit = isMixed && depth < DEEPEST && to - from >= SMALLEST_SPLIT[classCount > 0 ? 'label' : 'number'];
    const random = this.random.reseed(seed);

    let best: Feature | undefined;
    let bestCut = 0;
    let bestGain = -Infinity;
    for (
      let tried = 0, attempt = 0;
      maySplit && features.length > 0 && tried < this.tries && attempt < 3 * this.tries;
      attempt++
    ) {
      const feature = features[random.below(features.length)];
      const cut = this.drawCut(feature, from, to);
      const gain = Number.isNaN(cut)
        ? NaN
        : classCount > 0
          ? this.giniGain(feature, cut, from, to)
          : this.squaresGain(feature, cut, from, to);
      if (!Number.isNaN(gain)) tried++;
      if (gain > bestGain) {
        best = feature;
        bestCut = cut;
        bestGain = gain;
      }
    }
    if (!best) return this.addLeaf(to - from, firstQuery, endQuery);

    const middle = partition(this.rows, from, to, best, bestCut);
    const middleQuery = partition(this.queries, firstQuery, endQuery, best, bestCut, queryRows);
    const leftSeed = random.below(2 ** 30);
    const rightSeed = random.below(2 ** 30);
    this.grow(from, middle, firstQuery, middleQuery, leftSeed, depth + 1);
    this.grow(middle, to, middleQuery, endQuery, rightSeed, depth + 1);
  }

  /** Returns whether the targets differ. */
  private gatherTargets(from: number, to: number): boolean {
    const { rows, targets, totals } = this;
    const { target, classCount } = this.problem;
    let isMixed = false;
    for (let c = 0; c < totals.length; c++) totals[c] = 0;
    for (let i = from; i < to; i++) {
      const value = (targets[i] = target[rows[i]]);
      isMixed ||= value !== targets[from];
      if (classCount > 0) totals[value | 0]++;
      else totals[0] += value;
    }
    return isMixed;
  }

  /** A cut between the values of two random rows, which saves a pass to find the range. NaN if they are equal. */
  private drawCut({ values, isLabel }: Feature, from: number, to: number): number {
    const { rows, random } = this;
    const first = values[rows[from + random.below(to - from)]];
    let second = first;
    for (let draw = 0; draw < 4 && second === first; draw++) second = values[rows[from + random.below(to - from)]];
    if (second === first) return NaN;
    if (!isLabel) return first + random.next() * (second - first);
    return (random.below(2 ** 32) | (1 << (first & 31))) & ~(1 << (second & 31));
  }

  /** Up to a constant of the node, the fall in the sum of squares. NaN if one side is empty. */
  private squaresGain({ values, isLabel }: Feature, cut: number, from: number, to: number): number {
    const { rows, targets } = this;
    let count = 0;
    let sum = 0;
    for (let i = from; i < to; i++) {
      const isLeft = goesLeft(values[rows[i]], isLabel, cut);
      count += isLeft;
      sum += isLeft * targets[i];
    }
    const rest = this.totals[0] - sum;
    return count === 0 || count === to - from ? NaN : (sum * sum) / count + (rest * rest) / (to - from - count);
  }

  private giniGain({ values, isLabel }: Feature, cut: number, from: number, to: number): number {
    const { rows, targets, totals, lefts } = this;
    let count = 0;
    for (let c = 0; c < lefts.length; c++) lefts[c] = 0;
    for (let i = from; i < to; i++) {
      const isLeft = goesLeft(values[rows[i]], isLabel, cut);
      count += isLeft;
      lefts[targets[i] | 0] += isLeft;
    }
    let gain = 0;
    for (let c = 0; c < lefts.length; c++)
      gain += lefts[c] ** 2 / count + (totals[c] - lefts[c]) ** 2 / (to - from - count);
    return gain;
  }

  private addLeaf(size: number, firstQuery: number, endQuery: number): void {
    const { totals, sums, queries } = this;
    for (let i = firstQuery; i < endQuery; i++) {
      for (let c = 0; c < totals.length; c++) sums[queries[i] * totals.length + c] += totals[c] / size;
    }
  }
}

/** Moves the entries that go left to the front, and returns where the others start. `rowOf` maps entries to rows. */
function partition(
  entries: Int32Array,
  from: number,
  to: number,
  feature: Feature,
  cut: number,
  rowOf?: Int32Array,
): number {
  const { values, isLabel } = feature;
  let middle = from;
  // Always swapping costs less than a branch that is taken at random.
  for (let i = from; i < to; i++) {
    const entry = entries[i];
    entries[i] = entries[middle];
    entries[middle] = entry;
    middle += goesLeft(values[rowOf ? rowOf[entry] : entry], isLabel, cut);
  }
  return middle;
}
