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
  hasFormulas?: boolean;
  /** The table without the results of formulas that took a hole of their row for 0; itself if there are none. */
  withoutStaleResults?<Whole extends Table>(table: Whole): Whole;
  /** Writes the file again with these changes. `table` may have only some of its rows; the others stay as they are. */
  write(table: Table, changes: Changes, output: ByteWriter): void | Promise<void>;
}
