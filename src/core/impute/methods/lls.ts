import { findNeighbours } from '../../learn/nearest/search';
import { addOuterProduct, dot, factorize, invert } from '../../math/cholesky';
import { argmax, rowOf, withZeroedHoles, type Matrix } from '../../math/matrix';
import { Random, range } from '../../math/random';
import { stepOf, type Imputer } from '../dataset';
import { decode, encode } from '../encode';
import { pointsOf } from '../points';

const RIDGES = [1e-8, 1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10];
const ROWS_THAT_CHOOSE = 200;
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
  const judges = new Random(seed).sample(rows.findLastIndex((row) => row < data.learnRows) + 1, ROWS_THAT_CHOOSE);

  let completed = withZeroedHoles(encoded);
  const localFit = (index: number): LocalFit => new LocalFit(rowOf(encoded, rows[index]), donors[index], completed);
  const ridges = ridge === undefined ? RIDGES : [ridge];
  const history: number[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    work.progress(0.5 + (0.5 * round) / MOST_ROUNDS);
    const fits = Array.from(judges, localFit);
    const errors = ridges.map((candidate) => fits.reduce((sum, fit) => sum + fit.leftOutError(candidate), 0));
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

/** The regression of one row on its neighbours. Columns are the observations, and neighbours the predictors. */
class LocalFit {
  private readonly size: number;
  private readonly means: Float64Array;
  /** Column by column, each neighbour's offset from their mean. */
  private readonly offsets: Float64Array;
  private readonly normal: Float64Array;
  private readonly pulls: Float64Array;

  constructor(
    private readonly row: Float64Array,
    donors: Int32Array,
    { values, width }: Matrix,
  ) {
    const size = (this.size = donors.length);
    this.means = new Float64Array(width);
    this.offsets = new Float64Array(width * size);
    this.normal = new Float64Array(size * size);
    this.pulls = new Float64Array(size);
    for (let i = 0; i < width; i++) {
      for (const donor of donors) this.means[i] += values[donor * width + i] / size;
      for (let d = 0; d < size; d++) this.offsets[i * size + d] = values[donors[d] * width + i] - this.means[i];
      if (Number.isNaN(row[i])) continue;
      addOuterProduct(this.normal, size, this.offsets, i * size);
      for (let d = 0; d < size; d++) this.pulls[d] += this.offsets[i * size + d] * (row[i] - this.means[i]);
    }
  }

  fill(target: Float64Array, ridge: number): void {
    const { coefficients } = this.solve(ridge);
    this.row.forEach((value, i) => Number.isNaN(value) && (target[i] = this.predict(i, coefficients)));
  }

  /** The sum of squared errors when each present value is predicted from the others. */
  leftOutError(ridge: number): number {
    const { size, offsets } = this;
    const { coefficients, inverse } = this.solve(ridge);
    return this.row.reduce((sum, value, i) => {
      if (Number.isNaN(value)) return sum;
      let leverage = 0;
      for (let d = 0; d < size; d++)
        leverage += offsets[i * size + d] * dot(inverse, d * size, offsets, i * size, size);
      return sum + ((value - this.predict(i, coefficients)) / Math.max(1e-12, 1 - leverage)) ** 2;
    }, 0);
  }

  private predict(column: number, coefficients: Float64Array): number {
    return this.means[column] + dot(this.offsets, column * this.size, coefficients, 0, this.size);
  }

  /** `ridge` is relative to a neighbour's mean sum of squares, so that it has no unit. */
  private solve(ridge: number): { coefficients: Float64Array; inverse: Float64Array } {
    const { size, pulls } = this;
    const [factor, inverse] = [this.normal.slice(), new Float64Array(size * size)];
    let trace = 0;
    for (let d = 0; d < size; d++) trace += factor[d * size + d];
    for (let d = 0; d < size; d++) factor[d * size + d] += (Math.max(ridge, 1e-10) * trace) / size || 1;
    factorize(factor, size);
    invert(factor, size, inverse);
    return { inverse, coefficients: pulls.map((_, d) => dot(inverse, d * size, pulls, 0, size)) };
  }
}
