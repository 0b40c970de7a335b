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
  textAt(row: number): string;
}

/** What a format is to change when it writes a table's file again. */
export interface Changes {
  /** By ascending column. */
  edits: ColumnEdit[];
  /** They follow the table's last column. */
  added?: AddedColumn[];
  /** Hears where each edited cell lies in the output. */
  onWritten?(edit: ColumnEdit, index: number, start: number, end: number): void;
}
