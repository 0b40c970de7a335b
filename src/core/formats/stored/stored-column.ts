import type { DeclaredType } from '../delimited/columns/candidate';

/** A column of a file that stores values and not their text. Text is made only when it is asked for. */
export interface StoredColumn {
  name: string;
  declared?: DeclaredType;
  /** Numbers are written with a point, dates as in ISO 8601, and a hole as nothing. */
  textAt(row: number): string;
  /** For a column of numbers: those that its texts stand for, with NaN at holes. */
  numbers?: Float64Array;
  /** Set if all its numbers are written with this many decimals, and not in their shortest form. */
  decimals?: number;
  /** For other columns. Rows with one key have one text, as in a dictionary; -1 is a hole. */
  keys?: { ofRows: Int32Array; count: number };
  /** For a column of timestamps: milliseconds since 1970, with NaN at holes. */
  moments?(): Float64Array;
}
