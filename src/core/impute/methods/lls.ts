import { findNeighbours } from '../../learn/nearest/search';
import { addOuterProduct, dot, factorize, solve } from '../../math/cholesky';
import { argmax, rowOf, withZeroedHoles, type Matrix } from '../../math/matrix';
import { Random, range } from '../../math/random';
import { stepOf, type Imputer } from '../dataset';
import { decode, encode } from '../encode';
import { pointsOf } from '../points';

const RIDGES = [1e-8, 1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10];
/** The ridge term is chosen on so many rows, or in a wide table on fewer that have so many cells. */
const JUDGES = { rows: 200, fewestRows: 10, cells: 20_000 };
const MOST_ROUNDS = 30;
const SETTLED = 1e-5;
/** Rows that are each other's neighbours make the error zigzag, so it is held against that of two rounds before. */
const WORTH_TWO_ROUNDS = 0.8;

/**
 * Local least squares (Kim, Golub and Park). A row's present values are regressed on those of its k nearest rows,
 * about their mean, and the coefficients are applied to its holes. Neighbours have holes too, so this repeats with
 * the latest fills for as long as it predicts left-out present values better. Those also choose the ridge term.
 */
export const lls: Imputer = async (data, { k = 10, ridge, standardize, seed }, work) => {
  const encoded = encode(data, standardize);
  const rows = range(data.rows).filter((row) => rowOf(encoded, row).some(Number.isNaN));
  const searches = { rows, columns: rows.map(() => -1) };
  const found = await findNeighbours(
    pointsOf(data, standardize),
    searches,
    Math.min(k, data.learnRows),
    stepOf(work, 0, 2),
  );
  const donors = found.map((neighbours) => neighbours.rows.filter((row) => row >= 0));
  const judgeCount = Math.max(JUDGES.fewestRows, Math.min(JUDGES.rows, Math.ceil(JUDGES.cells / encoded.width)));
  const judges = new Random(seed).sample(rows.findLastIndex((row) => row < data.learnRows) + 1, judgeCount);

  let completed = withZeroedHoles(encoded);
  const fit = new LocalFit(Math.min(k, data.learnRows), encoded.width);
  const localFit = (index: number): LocalFit => fit.of(rowOf(encoded, rows[index]), donors[index], completed);
  const ridges = ridge === undefined ? RIDGES : [ridge];
  const history: number[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    work.progress(0.5 + (0.5 * round) / MOST_ROUNDS);
    const errors = new Float64Array(ridges.length);
    for (const judge of judges) {
      localFit(judge);
      for (let i = 0; i < ridges.length; i++) errors[i] += fit.leftOutError(ridges[i]);
    }
    const best = argmax(errors.map((error) => -error));
    if (round >= 2 && !(errors[best] < WORTH_TWO_ROUNDS * history[round - 2] && errors[best] > SETTLED ** 2)) break;
    history.push(errors[best]);

    const next = { ...completed, values: completed.values.slice() };
    rows.forEach((row, index) => donors[index].length > 0 && localFit(index).fill(rowOf(next, row), ridges[best]));
    completed = next;
  }
  rows.forEach((row, index) => donors[index].length === 0 && rowOf(completed, row).fill(NaN));
  return decode(data, encoded, completed.values);
};

/**
 * The regression of one row on its neighbours. Columns are the observations, and neighbours the predictors.
 * One object serves all rows in turn, since allocating its arrays would take longer than the fit.
 */
class LocalFit {
  private row: Float64Array = new Float64Array();
  private size = 0;
  private readonly means: Float64Array;
  /** Column by column, each neighbour's offset from their mean. */
  private readonly offsets: Float64Array;
  private readonly normal: Float64Array;
  private readonly pulls: Float64Array;
  /** Of the last `solve`. */
  private readonly factor: Float64Array;
  private readonly coefficients: Float64Array;
  /** Neighbour by neighbour: the offsets, with the factor's inverse applied. */
  private readonly whitened: Float64Array;
  private readonly leverages: Float64Array;

  constructor(mostDonors: number, width: number) {
    [this.means, this.leverages] = [0, 1].map(() => new Float64Array(width));
    [this.offsets, this.whitened] = [0, 1].map(() => new Float64Array(width * mostDonors));
    [this.normal, this.factor] = [0, 1].map(() => new Float64Array(mostDonors ** 2));
    [this.pulls, this.coefficients] = [0, 1].map(() => new Float64Array(mostDonors));
  }

  of(row: Float64Array, donors: Int32Array, { values, width }: Matrix): this {
    const { means, offsets, normal, pulls } = this;
    const size = (this.size = donors.length);
    this.row = row;
    normal.fill(0);
    pulls.fill(0);
    for (let i = 0; i < width; i++) {
      let mean = 0;
      for (let d = 0; d < size; d++) mean += values[donors[d] * width + i] / size;
      means[i] = mean;
      for (let d = 0; d < size; d++) offsets[i * size + d] = values[donors[d] * width + i] - mean;
      if (Number.isNaN(row[i])) continue;
      addOuterProduct(normal, size, offsets, i * size);
      for (let d = 0; d < size; d++) pulls[d] += offsets[i * size + d] * (row[i] - mean);
    }
    return this;
  }

  fill(target: Float64Array, ridge: number): void {
    this.solve(ridge);
    for (let i = 0; i < target.length; i++) if (Number.isNaN(this.row[i])) target[i] = this.predict(i);
  }

  /** The sum of squared errors when each present value is predicted from the others. */
  leftOutError(ridge: number): number {
    const { row, leverages } = this;
    this.solve(ridge);
    this.findLeverages();
    let sum = 0;
    for (let i = 0; i < row.length; i++) {
      if (Number.isNaN(row[i])) continue;
      const error = (row[i] - this.predict(i)) / Math.max(1e-12, 1 - leverages[i]);
      sum += error * error;
    }
    return sum;
  }

  /** Each column's weight in its own prediction. They go side by side, so that no step waits for the one before. */
  private findLeverages(): void {
    const { size, factor, offsets, whitened, leverages } = this;
    const width = leverages.length;
    leverages.fill(0);
    for (let d = 0; d < size; d++) {
      const reciprocal = 1 / factor[d * size + d];
      for (let i = 0; i < width; i++) {
        let sum = offsets[i * size + d];
        for (let k = 0; k < d; k++) sum -= factor[d * size + k] * whitened[k * width + i];
        whitened[d * width + i] = sum *= reciprocal;
        leverages[i] += sum * sum;
      }
    }
  }

  private predict(column: number): number {
    return this.means[column] + dot(this.offsets, column * this.size, this.coefficients, 0, this.size);
  }

  /** `ridge` is relative to a neighbour's mean sum of squares, so that it has no unit. */
  private solve(ridge: number): void {
    const { size, factor, coefficients } = this;
    factor.set(this.normal);
    let trace = 0;
    for (let d = 0; d < size; d++) trace += factor[d * size + d];
    for (let d = 0; d < size; d++) factor[d * size + d] += (Math.max(ridge, 1e-10) * trace) / size || 1;
    factorize(factor, size);
    coefficients.set(this.pulls);
    solve(factor, size, coefficients);
  }
}
