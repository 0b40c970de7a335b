import { oneThread } from '../base/threads';
import { predictByForest } from '../learn/forest';
import { Logistic } from '../learn/logistic';
import { findNeighbours } from '../learn/nearest/search';
import { fitRidge } from '../learn/ridge';
import { momentsOf } from '../math/moments';
import { range } from '../math/random';

export type ModelName = 'knn' | 'linear' | 'logistic' | 'forest';

/** Something to learn from two predictors. */
export interface TrainingSet {
  x: Float64Array;
  y: Float64Array;
  /** Numbers, or classes from 0 up. */
  target: Float64Array;
  /** 0 for numbers. */
  classCount: number;
  k: number;
  seed: number;
}

export const MOST_TRAINING_ROWS = 20_000;
export const USUAL_NEIGHBOURS = 5;
const TREES = 100;
const LOGISTIC_STEPS = 300;
/** Only keeps the equations solvable when the predictors lie on one line. */
const LEAST_PENALTY = 1e-8;

/** `points` holds standardised pairs: the lesson's, and then those to predict. */
type Model = (training: TrainingSet, points: Float64Array) => Float64Array | Promise<Float64Array>;

/** At each node of the grid, row by row: the predicted number, or each class's share. */
export async function predictOnGrid(
  model: ModelName,
  training: TrainingSet,
  xs: Float64Array,
  ys: Float64Array,
): Promise<Float64Array> {
  const known = training.target.length;
  const points = new Float64Array(2 * (known + xs.length * ys.length));
  [training.x, training.y].forEach((values, axis) => {
    const { mean, deviation } = momentsOf(values);
    for (let i = 0; i < points.length / 2; i++) {
      const node = i - known;
      const value = node < 0 ? values[i] : axis === 0 ? xs[node % xs.length] : ys[Math.floor(node / xs.length)];
      points[2 * i + axis] = deviation > 0 ? (value - mean) / deviation : 0;
    }
  });
  return MODELS[model](training, points);
}

export function describeModel(model: ModelName, k: number): string {
  return {
    knn: `${k} nearest neighbour${k === 1 ? '' : 's'}`,
    linear: 'linear regression',
    logistic: 'logistic regression',
    forest: `a forest of ${TREES} trees`,
  }[model];
}

const queriesOf = ({ target }: TrainingSet, points: Float64Array): Int32Array =>
  range(points.length / 2).slice(target.length);

const MODELS: Record<ModelName, Model> = {
  async knn(training, values) {
    const { target, classCount, k } = training;
    const rows = queriesOf(training, values);
    const found = await findNeighbours(
      { rows: values.length / 2, width: 2, values, isLabel: new Uint8Array(2), donorCount: target.length },
      { rows, columns: rows.map(() => -1) },
      k,
      { threads: oneThread, progress() {} },
    );
    const predictions = new Float64Array(rows.length * Math.max(1, classCount));
    found.forEach((neighbours, query) => {
      for (const row of neighbours.rows) {
        if (classCount > 0) predictions[query * classCount + target[row]] += 1 / k;
        else predictions[query] += target[row] / k;
      }
    });
    return predictions;
  },

  linear(training, points) {
    const { mean, deviation, count } = momentsOf(training.target);
    const [products, withTarget] = [new Float64Array(4), new Float64Array(2)];
    training.target.forEach((value, row) => {
      for (let i = 0; i < 4; i++) products[i] += points[2 * row + (i >> 1)] * points[2 * row + (i & 1)];
      for (let i = 0; i < 2; i++) withTarget[i] += points[2 * row + i] * (value - mean);
    });
    const sums = { count, products, withTarget, targetSquares: count * deviation ** 2 };
    const [a, b] = fitRidge(sums, LEAST_PENALTY, 0).coefficients;
    return Float64Array.from(
      queriesOf(training, points),
      (row) => mean + a * points[2 * row] + b * points[2 * row + 1],
    );
  },

  logistic(training, values) {
    const { target, classCount } = training;
    const model = new Logistic(2, classCount).fit({ rows: target.length, width: 2, values }, target, LOGISTIC_STEPS);
    const queries = queriesOf(training, values);
    const shares = new Float64Array(queries.length * classCount);
    queries.forEach((row, i) => model.predict(values, 2 * row, shares.subarray(i * classCount, (i + 1) * classCount)));
    return shares;
  },

  forest(training, points) {
    const { target, classCount, seed } = training;
    const features = [0, 1].map((axis) => ({
      values: Float32Array.from(points.filter((_, i) => i % 2 === axis)),
      isLabel: false,
    }));
    const [trainingRows, queryRows] = [range(target.length), queriesOf(training, points)];
    return predictByForest({ features, target, classCount, trainingRows, queryRows, trees: TREES, seed });
  },
};
