import { range } from '../../math/random';
import { isBlank } from '../../table/holes';
import type { Column, Table } from '../../table/types';
import type { NonRecords } from './meaning';
import { startOfPadding } from './padding';
import { findTextRows } from './text-rows';

/** The rows that have blanks and are no records. An empty row is only here because the user kept it, and is one. */
export function findNonRecords(table: Table): NonRecords[] {
  const columns = table.columns.filter(({ type }) => type !== 'empty');
  if (columns.length < 2 || columns.every(({ holes }) => holes.length === 0)) return [];
  const blanksIn = new Int32Array(table.rowCount);
  for (const { holes } of columns) for (let i = 0; i < holes.length; i++) blanksIn[holes[i]]++;

  const textRows = findTextRows(table, columns, blanksIn);
  const end = textRows.find(({ kind }) => kind === 'footnote')?.rows[0] ?? table.rowCount;
  const start = startOfPadding(table, columns, end);
  const padding: NonRecords = { kind: 'padding', rows: range(end - start).map((i) => start + i) };
  return [...textRows, padding].filter(({ rows }) => rows.length > 0);
}

/** Those of these rows in which the column is blank. */
export function blanksAmong({ rows }: NonRecords, column: Column): Int32Array {
  return rows.filter((row) => isBlank(column, row));
}

export function countBlanksAmong(nonRecords: NonRecords[], column: Column): number {
  return nonRecords.reduce((sum, own) => sum + blanksAmong(own, column).length, 0);
}

/** The other rows, ascending. */
export function recordRows({ rowCount }: Table, nonRecords: NonRecords[]): Int32Array {
  const isRecord = new Uint8Array(rowCount).fill(1);
  for (const { rows } of nonRecords) for (const row of rows) isRecord[row] = 0;
  return range(rowCount).filter((row) => isRecord[row] === 1);
}
