// A column of years beside dates such as 1/14/06 says which century each of them is in.
import { median } from 'd3-array';
import { counted, quoted } from '../../../base/wording';
import { nameSuggests } from '../../../names/hints';
import type { Column, DateColumn, NumberColumn } from '../../../table/types';
import { midnightOf, sinceMidnight } from '../../../values/calendar';
import type { ColumnDoubts } from './column-doubts';
import type { ColumnScan } from './column-scan';

const SAMPLED_ROWS = 300;
/** A season or a financial year may be named after the year before or after. */
const MOST_YEARS_OFF = 1;
const LEAST_AGREEING = 0.9;

/** The kind of the doubt about a column's century. */
export const centuryDoubtOf = (name: string): string => `century of ${name}`;

const yearOf = (time: number): number => new Date(time).getUTCFullYear();
/** The year that ends as `year` does, and lies nearest to `near`. */
const nearest = (year: number, near: number): number => year + 100 * Math.round((near - year) / 100);

/** Moves the dates of the columns that write two-digit years, where another column has the whole year. */
export function settleCenturies(columns: Column[], scans: ColumnScan[], doubts: ColumnDoubts): void {
  const yearColumns = columns.filter(
    (column): column is NumberColumn =>
      column.type === 'number' && column.min >= 1000 && column.max <= 2300 && column.style.decimals <= 1,
  );
  for (const dates of yearColumns.length > 0 ? columns : []) {
    if (
      dates.type !== 'date' ||
      !dates.style.parts.some((part) => typeof part === 'object' && part.field === 'shortYear')
    )
      continue;
    const years = yearColumns.find((column) => repeatsYearsOf(dates, column));
    if (!years) continue;
    doubts.withdraw(centuryDoubtOf(dates.name));
    const guessed = moveToCenturies(dates, years, scans[dates.index]);
    if (guessed > 0 && years.max - years.min > 50) {
      doubts.add(
        dates.name,
        `${quoted(dates.name)} has two-digit years, and takes their century from ${quoted(years.name)}. In ${counted(guessed, 'row')} that is missing or differs, and the century is a guess.`,
      );
    }
  }
}

const agrees = (year: number, stated: number): boolean => Math.abs(nearest(year, stated) - stated) <= MOST_YEARS_OFF;

function repeatsYearsOf(dates: DateColumn, { name, values }: NumberColumn): boolean {
  const stride = Math.ceil(values.length / SAMPLED_ROWS);
  const agreeing: number[] = [];
  let compared = 0;
  for (let row = 0; row < values.length; row += stride) {
    if (Number.isNaN(dates.values[row] + values[row])) continue;
    compared++;
    if (agrees(yearOf(dates.values[row]), values[row])) agreeing.push(values[row]);
  }
  // Under another name, one or two numbers may agree by chance.
  return agreeing.length >= LEAST_AGREEING * compared && new Set(agreeing).size >= (nameSuggests(name, 'year') ? 1 : 3);
}

/** Tells in how many rows the years were of no help. Those go near the middle year. */
function moveToCenturies({ values, index }: DateColumn, years: NumberColumn, { cells }: ColumnScan): number {
  let [guessed, middle] = [0, NaN];
  values.forEach((time, row) => {
    if (Number.isNaN(time)) return;
    const year = yearOf(time);
    const isStated = agrees(year, years.values[row]);
    const whole = nearest(year, isStated ? years.values[row] : (middle ||= median(years.values) ?? year));
    if ((isStated && whole === year) || cells.text(row, index).includes(String(year))) return;
    const date = new Date(time);
    const moved = midnightOf(whole, date.getUTCMonth() + 1, date.getUTCDate()) + sinceMidnight(time);
    if (!isStated || Number.isNaN(moved)) guessed++;
    if (!Number.isNaN(moved)) values[row] = moved;
  });
  return guessed;
}
