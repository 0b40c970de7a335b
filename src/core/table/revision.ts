// How a table's rows and columns relate to its file's.
import { indexIn } from '../math/sorted';
import { UNCHANGED, type Revision } from './changes';
import type { Table } from './types';

/** The table as it was read. */
export const baseOf = (table: Table): Table => table.revised?.from ?? table;
export const revisionOf = (table: Table): Revision => table.revised?.by ?? UNCHANGED;

/** For each of the table's columns, the file's. Added columns count on from there. */
export function fileColumnsOf(base: Table, { names, added }: Revision): number[] {
  const kept = base.columns.flatMap(({ index }) => (names && names[index] === undefined ? [] : index));
  return [...kept, ...added.map((_, place) => base.columns.length + place)];
}

/** Where the file has a cell of the table. Undefined in an added row or column. */
export function placesInFile(table: Table): (row: number, column: number) => [row: number, column: number] | undefined {
  const [base, revision] = [baseOf(table), revisionOf(table)];
  const columns = fileColumnsOf(base, revision);
  return (row, column) => {
    const fileRow = revision.rows?.[row] ?? row;
    return fileRow < base.rowCount && columns[column] < base.columns.length ? [fileRow, columns[column]] : undefined;
  };
}

/** What a cell gets that copies this one. Only in delimited text are spaces around it mere padding. */
export function copiedText({ cells, origin }: Table, row: number, column: number): string {
  return origin.format === 'delimited' ? cells.text(row, column).trim() : cells.text(row, column);
}

/** 1 for each row that the table still has. */
export function keptRowsOf(base: Table, { rows, addedRowCount }: Revision): Uint8Array {
  const isKept = new Uint8Array(base.rowCount + addedRowCount).fill(rows ? 0 : 1);
  rows?.forEach((row) => (isKept[row] = 1));
  return isKept;
}

/** Without the edits to rows that are gone. */
export function withoutIdleEdits(base: Table, revision: Revision): Revision {
  if (!revision.rows) return revision;
  const isKept = keptRowsOf(base, revision);
  const edits = revision.edits.map((edit) => {
    const rows = edit.rows.filter((row) => isKept[row] === 1);
    if (rows.length === edit.rows.length) return edit;
    return { column: edit.column, rows, cellAt: (index: number) => edit.cellAt(indexIn(edit.rows, rows[index])) };
  });
  return { ...revision, edits: edits.filter(({ rows }) => rows.length > 0) };
}

/** Whether it only edits cells and adds columns of numbers, which every format can patch. */
export function onlyFills({ names, rows, added }: Revision): boolean {
  return !names && !rows && added.every(({ holdsNumbers }) => holdsNumbers);
}

/** How people count a row: from 1, and in a filtered table as before the filter. */
export function rowNumberOf({ selectedFrom }: Table, row: number): number {
  return (selectedFrom?.rows[row] ?? row) + 1;
}
