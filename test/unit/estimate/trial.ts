// A made-up trial, whole and as stacked imputations. The expected values in r-answers.json are of exactly these.
import { Random } from '../../../src/core/math/random';
import { csvOf } from '../../support/table';

const HEADER = ['clinic', 'arm', 'age', 'smoker', 'score', 'cured'];
const INCOMPLETE = ['age', 'smoker', 'score', 'cured'].map((name) => HEADER.indexOf(name));

const random = new Random(11);
const ROWS = Array.from({ length: 90 }, (_, row) => {
  const [clinic, arm, age, smoker] = [row % 15, random.below(3), 30 + random.below(40), random.below(2)];
  const score = 20 + 0.3 * age + 2 * arm - 3 * smoker + 2 * Math.sin(clinic) + (2 + arm) * random.normal();
  const isCured = random.next() < 1 / (1 + Math.exp(-2 + 0.05 * age - 0.7 * arm));
  return [`C${clinic + 1}`, ['placebo', 'drug', 'surgery'][arm], age, smoker, score.toFixed(1), isCured ? 'yes' : 'no'];
});
const HOLES = ROWS.map((cells) => cells.map((_, column) => INCOMPLETE.includes(column) && random.next() < 0.12));

const rowsWith = (fill) => ROWS.map((cells, row) => cells.map((cell, c) => (HOLES[row][c] ? fill(c) : cell)));

export const WHOLE = csvOf(ROWS, HEADER);
export const HOLEY = csvOf(
  rowsWith(() => NaN),
  HEADER,
);
/** Five copies, filled from random rows: any fills will do for the arithmetic of pooling. */
export const STACKED = csvOf(
  [0, 1, 2, 3, 4, 5].flatMap((copy) =>
    rowsWith((column) => (copy > 0 ? ROWS[random.below(ROWS.length)][column] : NaN)).map((cells, row) => [
      ...[copy, row + 1],
      ...cells,
    ]),
  ),
  ['.imp', '.id', ...HEADER],
);
