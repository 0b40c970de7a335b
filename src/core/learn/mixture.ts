import type { Task } from '../base/threads';
import { addOuterProduct } from '../math/cholesky';
import { rowOf, takeRows, type Matrix } from '../math/matrix';
import { Random } from '../math/random';
import { expectedSums, expectedValues } from './expectation';
import { gaussian, Sums, type Gaussian } from './gaussian';
import { kmeans } from './kmeans';

export interface MixtureProblem {
  /** Standardised, with holes. */
  matrix: Matrix;
  /** The rows to learn from. */
  trainingRows: Int32Array;
  /** Per column, a variance that no component's may fall far below; for columns of 0 and 1. */
  floors: Float64Array;
  components: number;
  /** The same rows, completed by a single component, from which a mixture starts. */
  start?: Matrix;
  seed: number;
}

const ROUNDS = { single: 20, mixture: 5, clustering: 4 };
/**
 * Where values are missing just at one end of a predictor, each round gains only a little. So a single normal goes on
 * while its means move by more than `settled`, within this many rounds, and rows times squared width in all.
 */
const SLOW_FIT = { settled: 2e-4, rounds: 600, effort: 1e8 };
const LEAST_VARIANCE = 1e-9;

/** The matrix with each hole's expected value. */
export function completeByMixture(problem: MixtureProblem): Float64Array {
  return expectedValues(fitMixture(problem), problem.matrix);
}

/** A mixture of normals, by expectation-maximisation. */
export function fitMixture(problem: MixtureProblem): Gaussian[] {
  const { matrix, trainingRows, floors, start } = problem;
  const training = takeRows(matrix, trainingRows);
  const variances = floors.map((floor) => floor || 1);
  let components = start
    ? maximise(clusterSums(takeRows(start, trainingRows), problem), variances.fill(0.1), floors)
    : [gaussian(new Float64Array(matrix.width), diagonal(variances))];

  const fewest = ROUNDS[start ? 'mixture' : 'single'];
  const most = start ? 0 : Math.min(SLOW_FIT.rounds, SLOW_FIT.effort / (training.rows * (matrix.width + 10) ** 2));
  for (let round = 0, moves = false; round < fewest || (moves && round < most); round++) {
    const [{ mean }] = components;
    components = maximise(expectedSums(components, training), variances, floors);
    moves = components[0].mean.some((value, i) => Math.abs(value - mean[i]) > SLOW_FIT.settled);
  }
  return components;
}

export const mixtureTask: Task<MixtureProblem, Float64Array> = { name: 'mixture', run: completeByMixture };

function diagonal(values: Float64Array): Float64Array {
  const matrix = new Float64Array(values.length ** 2);
  values.forEach((value, i) => (matrix[i * values.length + i] = value));
  return matrix;
}

function clusterSums(complete: Matrix, { components, seed }: MixtureProblem): Sums[] {
  const { centres, clusterOf } = kmeans(complete, components, new Random(seed), ROUNDS.clustering);
  const sums = Array.from({ length: centres.rows }, () => new Sums(new Float64Array(complete.width)));
  clusterOf.forEach((cluster, row) => {
    sums[cluster].weight++;
    rowOf(complete, row).forEach((value, i) => (sums[cluster].offsets[i] += value));
    addOuterProduct(sums[cluster].products, complete.width, complete.values, row * complete.width);
  });
  return sums;
}

/**
 * New components from their sums. Two priors keep covariances sound with few rows. The pooled one is drawn
 * towards `variances`, each column's variance given all others, which this updates: so a column that the others
 * determine is hardly shrunk at all. Each component's is drawn towards the pooled one.
 */
function maximise(allSums: Sums[], variances: Float64Array, floors: Float64Array): Gaussian[] {
  const width = variances.length;
  const sums = allSums.filter(({ weight }) => weight > 0.5);
  const total = sums.reduce((sum, { weight }) => sum + weight, 0);
  const scatters = sums.map((part) => part.scatter());
  const priorRows = { pooled: 1.5 * width, component: width + 2 };
  const pooled = diagonal(variances).map(
    (prior, i) =>
      (priorRows.pooled * prior + scatters.reduce((sum, scatter) => sum + scatter[i], 0)) /
      (total + priorRows.pooled / 2),
  );
  const { precision } = gaussian(variances, pooled);
  variances.forEach((_, i) => (variances[i] = Math.max(1 / precision[i * width + i], floors[i], LEAST_VARIANCE)));
  return sums.map((part, c) => {
    const shrunk = (value: number, i: number): number =>
      (value + priorRows.component * pooled[i]) / (part.weight + priorRows.component);
    return gaussian(part.mean(), sums.length > 1 ? scatters[c].map(shrunk) : pooled, Math.log(part.weight / total));
  });
}
