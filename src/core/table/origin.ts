import type { ByteWriter } from '../io/byte-writer';
import type { ColumnEdit, Revision } from './changes';

/** What a table remembers of its file. Rows and columns are numbered as the file has them. */
export interface Origin {
  format: 'delimited' | 'xlsx' | 'parquet' | 'json' | 'jsonl' | 'arff';
  /** For people: "Excel workbook". */
  title: string;
  /** What `Cells.line` counts. */
  unit: 'line' | 'row';
  isBinary?: boolean;
  sheet?: string;
  /** By column, the rows whose formula took a missing value of its row for 0. */
  staleResults?(): number[][];
  /** Blanks the results of the formulas that read an edited cell. */
  outdatedResults?(edits: ColumnEdit[]): ColumnEdit[];
  /** Why the file cannot take new content in this cell, as words to follow "since". */
  refusal?(row: number, column: number, newText: () => string): string | undefined;
  /** What the file stores in a cell, where its text does not tell: a string, be it empty, or a list or an object. */
  storedKind?(row: number, column: number): 'string' | 'json' | undefined;
  /** Gives each row as the one JSON value that the patched file has for it. */
  records?(revision: Revision): (row: number) => string;
  canPatch(revision: Revision): boolean;
  /** Writes the file again, with every byte that the revision does not touch. */
  patch(revision: Revision, output: ByteWriter, saving: Saving): void | Promise<void>;
  /** What a file lacks that is written anew from the cells, as words to follow "without". */
  lostIfWrittenAnew: string;
}

/** Hears what a written file has lost or changed. */
export type Warn = (text: string) => void;

export interface Saving {
  warn: Warn;
  /** Hears where the `index`th edited cell of a column lies, if the file is a text that goes row by row. */
  onWritten?(column: number, index: number, start: number, end: number): void;
  /** Hears that the file cannot be patched, and so has a layout of its own. */
  onWrittenAnew?(): void;
  /** A workbook is to be an .xlsx, whatever it was. */
  dropsMacros?: boolean;
  /** For a format that names its table, if it is written anew. */
  title?: string;
}
