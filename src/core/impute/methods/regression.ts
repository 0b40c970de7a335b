import { matrixValues } from '../../base/memory';
import { Logistic } from '../../learn/logistic';
import { fitRidge } from '../../learn/ridge';
import { dot } from '../../math/cholesky';
import { withZeroedHoles, type Matrix } from '../../math/matrix';
import { Random, range } from '../../math/random';
import { hasShares, knownRows, unknownRows, type Dataset, type Imputer, type Variable } from '../dataset';
import { decode, encode, refuseWiderThan, type Encoded } from '../encode';
import { RunningSums } from '../running-sums';

export const REGRESSION_WIDEST = 2000;
/** In a wider table, a column is predicted from those most correlated with it. */
const MOST_PREDICTORS = 80;
const MOST_LOGISTIC_ROWS = 4000;
const LOGISTIC_STEPS = 15;

/** Predicts one variable's holes from the current state of the others, and returns the largest move. */
type Update = () => number;

/**
 * Chained regression. From the column means, each column in turn is predicted from all the others:
 * numbers by ridge regression, labels by logistic regression. It stops once no fill moves by `tolerance`.
 */
export const regression: Imputer = (data, { rounds = 10, tolerance = 0.01, standardize, seed }, work) => {
  const encoded = encode(data, standardize);
  refuseWiderThan(REGRESSION_WIDEST, encoded.width, 'regression');
  const sums = new RunningSums(withZeroedHoles(encoded), data.learnRows);
  const updates = data.variables
    .map((variable, index) => ({ variable, index, holes: unknownRows(variable) }))
    .filter(({ variable, holes }) => holes.length > 0 && (variable.levelCount === 0 || hasShares(variable)))
    .map(({ variable, index, holes }) => {
      const [start, end] = encoded.starts.slice(index, index + 2);
      const predictors = predictorsFor(sums, start, end);
      return variable.levelCount === 0
        ? ridgeUpdate(sums, start, predictors, holes)
        : logisticUpdate(sums, encoded, start, predictors, holes, trainingSet(data, variable, new Random(seed, index)));
    });
  for (let round = 0, change = Infinity; round < rounds && change >= tolerance; round++) {
    change = updates.reduce((largest, update, index) => {
      work.progress((round + index / updates.length) / rounds);
      return Math.max(largest, update());
    }, 0);
  }
  return decode(data, encoded, sums.matrix.values);
};

function predictorsFor(sums: RunningSums, start: number, end: number): Int32Array {
  const others = range(sums.matrix.width).filter((column) => column < start || column >= end);
  if (others.length <= MOST_PREDICTORS) return others;
  const own = range(end - start).map((level) => start + level);
  const strength = Array.from(range(sums.matrix.width), (column) =>
    own.reduce((sum, mine) => sum + sums.correlation(mine, column) ** 2, 0),
  );
  return others.sort((a, b) => strength[b] - strength[a] || a - b).slice(0, MOST_PREDICTORS);
}

function gather({ values, width }: Matrix, row: number, columns: Int32Array, into: Float64Array, at = 0): void {
  for (let i = 0; i < columns.length; i++) into[at + i] = values[row * width + columns[i]];
}

function ridgeUpdate(sums: RunningSums, column: number, predictors: Int32Array, holes: Int32Array): Update {
  const inputs = new Float64Array(predictors.length);
  let penalty: number | undefined;
  return () => {
    const { means, targetMean, ...centred } = sums.without(holes, predictors, column);
    const fit = fitRidge(centred, penalty, penalty === undefined ? 3 : 1);
    penalty = fit.penalty;
    sums.doubts[column] = fit.noise * (1 - centred.count / sums.count);
    const intercept = targetMean - dot(means, 0, fit.coefficients, 0, means.length);
    return sums.setColumn(column, holes, (index) => {
      gather(sums.matrix, holes[index], predictors, inputs);
      return intercept + dot(inputs, 0, fit.coefficients, 0, inputs.length);
    });
  };
}

interface TrainingSet {
  rows: Int32Array;
  classes: Int32Array;
  classCount: number;
}

function trainingSet(data: Dataset, variable: Variable, random: Random): TrainingSet {
  const known = knownRows(data, variable);
  const rows = random.sample(known.length, MOST_LOGISTIC_ROWS).map((index) => known[index]);
  return { rows, classes: rows.map((row) => variable.values[row]), classCount: variable.levelCount };
}

function logisticUpdate(
  sums: RunningSums,
  { centres }: Encoded,
  start: number,
  predictors: Int32Array,
  holes: Int32Array,
  training: TrainingSet,
): Update {
  const { rows, classes, classCount } = training;
  const width = predictors.length;
  const model = new Logistic(width, classCount);
  return () => {
    const values = matrixValues(rows.length, width);
    rows.forEach((row, index) => gather(sums.matrix, row, predictors, values, index * width));
    model.fit({ rows: rows.length, width, values }, classes, LOGISTIC_STEPS);
    const [inputs, shares] = [new Float64Array(width), new Float64Array(holes.length * classCount)];
    holes.forEach((row, index) => {
      gather(sums.matrix, row, predictors, inputs);
      model.predict(inputs, 0, shares.subarray(index * classCount, (index + 1) * classCount));
    });
    const move = (level: number): number =>
      sums.setColumn(start + level, holes, (index) => shares[index * classCount + level] - centres[start + level]);
    return Math.max(...Array.from(range(classCount), move));
  };
}
