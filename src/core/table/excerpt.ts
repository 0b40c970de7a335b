import type { Column, Table } from './types';

/** Some rows and columns of a table, in any order. */
export interface Excerpt {
  table: Table;
  rows: Int32Array;
  columns: Column[];
  /** For a format that names its table; the file's name unless given. */
  title?: string;
}
