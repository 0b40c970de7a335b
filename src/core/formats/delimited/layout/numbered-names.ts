// A row of numbers at the top of a table is data, or else it names the columns: 0, 1, 2, doses, wavelengths, times.
import { median, pairs } from 'd3-array';
import { logOdds } from '../../../math/log-odds';
import { isMonotonic } from '../../../math/sorted';
import { parseDate } from '../../../values/dates';
import { parseNumber } from '../../../values/numbers';
import { shareOf } from '../../../values/tally';
import { kindOf, type Profile } from './profile';

/** From these log odds on, names need no warning; and data needs one while they are less than so far behind. */
export const [CLEAR_ODDS, CLOSE_ODDS] = [6, 2];
const COMPARED_ROWS = 30;

export const valueOf = (text = ''): number => (parseNumber(text, '.') ?? parseNumber(text, ','))?.value ?? NaN;
const timeOf = (text: string): number =>
  /^\d+(:\d\d){1,2}$/.test(text)
    ? text.split(':').reduce((sum, part) => 60 * sum + Number(part), 0)
    : parseDate(text, 'dmy') || parseDate(text, 'mdy');
const placeOf = (text = ''): number => (kindOf(text) === 'number' ? valueOf(text) : timeOf(text));
const hasDecimals = (text: string): boolean => /[.,]\d|e-/i.test(text);

/** The log odds that the numbers of the first of `records` are names. `above` is a row of the header just above it. */
export function oddsOfNumberedNames(profile: Profile, [record, ...later]: number[], above?: number): number {
  const texts = profile.texts(record);
  const upper = above === undefined ? [] : spanning(profile.texts(above), texts.length);
  // Above numbers, a clock reading or a date is no value at all.
  const isTime = (column: number): boolean =>
    above !== undefined && profile.typed.get(column) === 'number' && !Number.isNaN(timeOf(texts[column] ?? ''));
  const numbered = [...profile.typed.keys()].filter(
    (column) => kindOf(texts[column] ?? '') === 'number' || isTime(column),
  );
  // Below a name that spans several columns, the numbers tell those apart. Below any other they are values.
  const isShared = (column: number): boolean =>
    upper[column] === upper[column - 1] || upper[column] === upper[column + 1];
  if (numbered.length < 2 || (above !== undefined && !numbered.every(isShared))) return -Infinity;
  const groups = [...new Set(numbered.map((column) => upper[column]))].map((name) =>
    numbered.filter((column) => upper[column] === name),
  );
  const runsOf = (row: string[]): number[][] => groups.map((group) => group.map((column) => placeOf(row[column])));
  const runs = runsOf(texts);
  const isOrdered = (run: number[]): boolean => !run.some(Number.isNaN) && isMonotonic(run);
  if (!runs.every(isOrdered) || later.length < 2) return -Infinity;

  const rows = later.slice(0, COMPARED_ROWS).map((other) => profile.texts(other));
  const isUnlikeRows = (test: (run: number[]) => boolean): boolean =>
    runs.every(test) && shareOf(rows, (row) => runsOf(row).every(test)) <= 0.1;
  const counts = (run: number[]): boolean => run[0] <= 1 && run.every((value, i) => value === Number(run[0] > 0) + i);
  const shareOfCells = (test: (text: string, below: string[]) => boolean): number =>
    shareOf(numbered, (column) =>
      test(
        texts[column],
        rows.map((row) => row[column] ?? '').filter((cell) => kindOf(cell) === 'number'),
      ),
    );
  const hasCorner = !numbered.includes(0);
  const labels = [...texts.keys()].filter((column) => !profile.typed.has(column));
  const lacksLabel = labels.some((column) => texts[column] === '' && rows.every((row) => row[column]));
  const isLong = numbered.length > (hasCorner ? 2 : 3);
  const farShare = shareOfCells(isFar);
  return logOdds(-5, [
    [!hasCorner, -1],
    [numbered.length === 2, -1],
    [above !== undefined, 1.5],
    [lacksLabel, isLong ? 5.5 : 3],
    [isUnlikeRows(isOrdered), isLong ? 3.5 : 0.5],
    [isUnlikeRows(counts), 3.5],
    [numbered.every(isTime), 7],
    [runs.length > 1 && runs.every((run) => run.length > 1 && run.join() === runs[0].join()), 3],
    [farShare >= 0.6, farShare >= 0.75 ? 7 : 5.5],
    // A few rows show little of how far a column's values reach.
    [farShare >= 0.6 && !hasCorner && !isLong && rows.length < 5, -2],
    [true, 4 * shareOfCells((text, below) => !hasDecimals(text) && shareOf(below, hasDecimals) > 0.7) ** 2],
    // A simulation starts from round numbers, and goes on from there.
    [true, (runs.every(counts) ? -3 : -8) * shareOfCells(startsSeries)],
  ]);
}

/** The names of a row of the header, each also in the empty cells after it. */
function spanning(names: string[], width: number): string[] {
  let last = '';
  return Array.from({ length: width }, (_, column) => (last = names[column] || last));
}

function isFar(text: string, below: string[]): boolean {
  const [value, others] = [valueOf(text), below.map((cell) => valueOf(cell))];
  const [least, greatest] = [Math.min(...others), Math.max(...others)];
  const reach = Math.max(3 * (greatest - least), 0.5 * Math.min(Math.abs(least), Math.abs(greatest)));
  const isTiny = least > 0 && value < least / Math.max(5, (2 * greatest) / least);
  return others.length > 1 && (isTiny || value > greatest + reach || value < least - reach);
}

/** Whether the column changes in small steps, and the step from this cell to the next is one of them. */
function startsSeries(text: string, below: string[]): boolean {
  const values = below.map((cell) => valueOf(cell));
  const step = median(pairs(values, (a, b) => Math.abs(b - a))) ?? NaN;
  const isSmooth = Math.max(...values) - Math.min(...values) > 8 * step || (values.length > 2 && isMonotonic(values));
  const turns = isMonotonic(values) && !isMonotonic([valueOf(text), ...values], false);
  return isSmooth && !turns && Math.abs(values[0] - valueOf(text)) <= 3 * step;
}
