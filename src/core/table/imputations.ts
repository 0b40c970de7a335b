// A table in the long layout of multiple imputation: copies of one table, stacked, and numbered in a column.
import { option } from '../base/option-names';
import { counted } from '../base/wording';
import type { Doubt } from './reading';
import { selectRows } from './select-rows';
import type { NumberColumn, Table } from './types';

export const [COPY_COLUMN, ROW_COLUMN] = ['.imp', '.id'];

export interface Imputations {
  /** It numbers the copies. */
  column: NumberColumn;
  /** The rows of copy 0, which is the table as it was. A file may lack it. */
  original?: Int32Array;
  /** The rows of each filled copy. */
  copies: Int32Array[];
}

/** Undefined for any other table. There may be just one part, as after a filter. */
export function imputationsIn({ columns }: Table): Imputations | undefined {
  const column = columns.find(({ name }) => name === COPY_COLUMN);
  if (column?.type !== 'number' || !column.values.every((value) => Number.isInteger(value) && value >= 0))
    return undefined;
  const parts = new Map<number, number[]>();
  column.values.forEach((copy, row) => parts.get(copy)?.push(row) ?? parts.set(copy, [row]));
  const rowsOf = (copy: number): Int32Array => Int32Array.from(parts.get(copy) ?? []);
  const numbers = [...parts.keys()].filter((copy) => copy > 0).sort((a, b) => a - b);
  return { column, original: parts.has(0) ? rowsOf(0) : undefined, copies: numbers.map(rowsOf) };
}

/** The same, but only if rows stand in it more than once. */
export function stackedIn(table: Table): Imputations | undefined {
  const found = imputationsIn(table);
  return found && found.column.max > found.column.min ? found : undefined;
}

/** The table as it was before it was filled, or for want of that its first copy. */
export function unstacked(table: Table, { original, copies }: Imputations): Table {
  return selectRows(table, original ?? copies[0]);
}

export function describeUnstacked({ original }: Imputations): string {
  return original ? 'the table as it was' : 'the first of them';
}

/** Only the filled copies. */
export function filledCopies(table: Table, { column, original }: Imputations): Table {
  if (!original) return table;
  const rows = Int32Array.from(column.values.keys()).filter((row) => column.values[row] > 0);
  return selectRows(table, rows);
}

/** "data.csv holds 5 stacked imputations". */
export function describeStack({ name }: Table, { copies }: Imputations): string {
  return `${name} holds ${counted(copies.length, 'stacked imputation')}`;
}

/** For work that takes the rows as they stand. */
export function doubtsOfStacking(table: Table): Doubt[] {
  const stack = stackedIn(table);
  if (!stack) return [];
  const times = stack.copies.length + Number(stack.original !== undefined);
  const text =
    `${describeStack(table, stack)}, so each row counts ${times} times: counts are too large, and errors and p-values too small. ` +
    `Estimate pools them, and ${option('where')} with "${COPY_COLUMN} = ${stack.column.min}" takes ${describeUnstacked(stack)}.`;
  return [{ text }];
}
