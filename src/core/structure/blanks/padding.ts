// Rows at the foot of a form that nobody has filled in yet: numbered beforehand, or with formulas dragged into them.
import { timeInName } from '../../names/hints';
import { isBlank } from '../../table/holes';
import type { Column, Table } from '../../table/types';
import { isSilentMarker, surprise } from './evidence';

/** Log odds beforehand: for rows that show a formula's result for no input, and for rows that only have a number. */
const PRIORS = { formulas: -2, numbered: -7 };
/** A formula that reads empty cells gives a zero that the records hardly have. */
const MOST_ZEROS = 0.2;
const SAMPLED = 2000;

/** `end` is the row after the last that may be a record. Gives the first row of padding, or `end`. */
export function startOfPadding(table: Table, columns: Column[], end: number): number {
  const { cells } = table;
  const last = end - 1;
  const textAt = (row: number, { index }: Column): string => cells.text(row, index).trim();
  const inputs = columns.filter((column) => isBlank(column, last) && isSilentMarker(textAt(last, column)));
  if (inputs.length === 0) return end;
  const others = columns.filter((column) => !inputs.includes(column));
  const isUnused = (row: number): boolean => inputs.every((column) => isBlank(column, row));
  const runsOn = (column: Column, row: number): boolean =>
    textAt(row, column) === textAt(last, column) || isCounter(column, row, last) || column.type === 'date';
  let start = last;
  while (start > 0 && isUnused(start - 1) && others.every((column) => runsOn(column, start - 1))) start--;
  if (start < 2) return end;

  const body = Array.from({ length: Math.min(SAMPLED, start) }, (_, i) => start - 1 - i);
  const isEmptyResult = (column: Column): boolean => {
    if (isBlank(column, last)) return textAt(last, column).startsWith('#');
    if (column.type !== 'number' || column.values[last] !== 0) return false;
    return body.filter((row) => column.values[row] === 0).length <= MOST_ZEROS * body.length;
  };
  const isCarried = (column: Column): boolean =>
    column.type === 'number' && start < last && textAt(start - 1, column) === textAt(last, column);
  const isNumbered = (column: Column): boolean => isCounter(column, 0, last) && !isTime(column);
  const hasFormulas = others.some(isEmptyResult);
  // Rows with a date, a name or a measurement are records whose other values are still to come.
  const explains = (column: Column): boolean =>
    isEmptyResult(column) ||
    isNumbered(column) ||
    isCarried(column) ||
    (hasFormulas && (start < last || column.type === 'date'));
  if (others.length === 0 || !others.every(explains) || (!hasFormulas && inputs.length < 2)) return end;
  const [count, elsewhere] = [end - start, body.filter(isUnused).length];
  const evidence = surprise(count, count, count + elsewhere, count + body.length);
  return evidence + (hasFormulas ? PRIORS.formulas : PRIORS.numbered) > 0 ? start : end;
}

function isCounter(column: Column, row: number, last: number): boolean {
  return column.type === 'number' && column.values[last] - column.values[row] === last - row;
}

function isTime(column: Column): boolean {
  return timeInName(column.name) !== undefined || (column.type === 'number' && column.min > 1700 && column.max < 2200);
}
