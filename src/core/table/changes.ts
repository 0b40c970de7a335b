/** A cell's new text, or the row whose cell in the same column it copies. */
export type NewCell = string | { copyOf: number };

/** New content for some cells of one column. */
export interface ColumnEdit {
  column: number;
  /** Ascending. */
  rows: Int32Array;
  cellAt(index: number): NewCell;
}

export interface AddedColumn {
  name: string;
  /** Undefined for a row that the table did not have when the column was added. */
  textAt(row: number): string | undefined;
  /** Formats that declare their columns' types can take only such a column as a patch. */
  holdsNumbers?: boolean;
}

/** What a step does to a table. Rows and columns are numbered as they were before it. */
export interface Changes {
  /** At most one for each column. */
  edits?: ColumnEdit[];
  /** They follow the table's last column. */
  added?: AddedColumn[];
  renamed?: Map<number, string>;
  droppedColumns?: number[];
  /** Ascending. */
  droppedRows?: Int32Array;
  /** Each goes before a row, or with the row count last. Its cells are by column. */
  addedRows?: { before: number; cells: string[] }[];
  /** A column's declared type is to give way to new content that it cannot hold. Otherwise that is an error. */
  widensTypes?: boolean;
}

/**
 * All that has changed since a table was read. Rows and columns are numbered as the file has them, and added rows
 * count on from there.
 */
export interface Revision {
  /** By ascending column. */
  edits: ColumnEdit[];
  added: AddedColumn[];
  /** What each of the file's columns is called now; undefined if it was dropped. Unset if all are as they were. */
  names?: (string | undefined)[];
  /** The rows that the table has, in its order. Unset if they are the file's. */
  rows?: Int32Array;
  addedRowCount: number;
  /** A filter chose the rows, so the lines among and below them, such as totals, are no longer theirs. */
  isFiltered?: boolean;
  widensTypes?: boolean;
}

export const UNCHANGED: Revision = { edits: [], added: [], addedRowCount: 0 };
