import type { ByteWriter } from '../io/byte-writer';
import type { Changes } from '../table/changes';
import type { Table } from '../table/types';

/** What a table remembers of a file in a format other than delimited text. */
export interface Origin {
  /** For programs: "xlsx". */
  id: string;
  /** For people: "Excel workbook". */
  title: string;
  /** What `Cells.line` counts. */
  unit: 'line' | 'row';
  isBinary: boolean;
  sheet?: string;
  /** The table without the results of formulas that took a hole of their row for 0; itself if there are none. */
  withoutStaleResults?<Whole extends Table>(table: Whole): Whole;
  /** Why the file cannot take a fill in this hole, as words to follow "since". */
  refusal?: (table: Table, row: number, column: number, fillText: () => string) => string | undefined;
  /** What the file stores in a cell, where its text does not tell: a string, be it empty, or a list or an object. */
  storedKind?: (table: Table, row: number, column: number) => 'string' | 'json' | undefined;
  /** A row as the one JSON value that the file has for it. */
  recordAt?: (table: Table, row: number) => string;
  /** Writes the file again with these changes. `table` may have only some of its rows; the others stay as they are. */
  write(table: Table, changes: Changes, output: ByteWriter, warn: Warn): void | Promise<void>;
}

/** Hears what a written file has lost or changed. */
export type Warn = (text: string) => void;
