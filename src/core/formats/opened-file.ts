import type { ReadOptions } from '../table/read-options';
import type { Table } from '../table/types';

/** A file in a format other than delimited text, ready to give its table. */
export interface OpenedFile {
  read(options: ReadOptions, onProgress?: (share: number) => void): Table;
  /** For a workbook: the sheets that hold cells, with covers last. */
  sheets?(): string[];
}
