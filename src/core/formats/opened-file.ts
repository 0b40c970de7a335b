import type { ReadOptions } from '../table/read-options';
import type { DelimitedTable } from './delimited/delimited-table';

/** A file in a format other than delimited text, ready to give its table. */
export interface OpenedFile {
  read(options: ReadOptions, onProgress?: (share: number) => void): DelimitedTable;
  /** For a workbook: the sheets that hold cells, with covers last. */
  sheets?(): string[];
}
