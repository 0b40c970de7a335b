import type { Cells } from './cells';
import type { Encoding } from '../io/encoding';
import type { ColumnType } from './column-type';

export type DecimalMark = '.' | ',';

/** Overrides of the reader's guesses. */
export interface ReadOptions {
  encoding?: string;
  delimiter?: string;
  quote?: string;
  decimal?: string;
  header?: string;
  headerRows?: number;
  skip?: number;
  footer?: number;
  keepEmptyRows?: boolean;
  missing?: readonly string[];
  notMissing?: readonly string[];
  types?: readonly string[];
  dateOrder?: string;
}

export interface Dialect {
  /** One ASCII character. A space means runs of spaces and tabs; '' means a single column. */
  delimiter: string;
  /** '' when nothing is quoted. */
  quote: string;
  /** A quote inside a quoted cell is written \" and not "". */
  backslashEscapes: boolean;
  /** Each delimiter is followed by a space that is no part of the cell. */
  spaceAfterDelimiter?: boolean;
}

/** How a column writes its numbers, so that fills can look the same. */
export interface NumberStyle {
  decimalMark: DecimalMark;
  /** The most decimals of any cell. */
  decimals: number;
  /** Every cell has that many, trailing zeros included. */
  isPadded: boolean;
  thousands: string;
  prefix: string;
  suffix: string;
  /** Writes .5 and not 0.5. */
  omitsLeadingZero: boolean;
}

interface ColumnBase<Type extends ColumnType> {
  type: Type;
  index: number;
  /** Unique in the table and never empty. */
  name: string;
  /** The rows whose cell is missing, ascending. */
  holes: Int32Array;
  /** How often each missing marker stands in the column; '' is the empty cell. */
  markers: Map<string, number>;
}

export interface NumberColumn extends ColumnBase<'number'> {
  /** NaN at holes and strays. */
  values: Float64Array;
  /** The least and greatest value, which may be infinite. */
  min: number;
  max: number;
  /** Rows that hold something other than a number. They are not holes, and are never overwritten. */
  strays: Int32Array;
  style: NumberStyle;
}

export interface DateColumn extends ColumnBase<'date'> {
  /** Milliseconds since 1970, in UTC unless the cell names a zone. NaN at holes and strays. */
  values: Float64Array;
  strays: Int32Array;
}

export interface Labels {
  /** Per row, an index into `levels`, or -1 at a hole. */
  codes: Int32Array;
  /** Trimmed and in Unicode NFC, in order of first appearance. */
  levels: string[];
}

export interface LabelColumn extends ColumnBase<'label' | 'boolean'>, Labels {}

/** Free text or identifiers. Read its cells with `cells.text` or `labelsOf`. */
export interface TextColumn extends ColumnBase<'text'> {
  distinct: number;
}

export type Column = NumberColumn | DateColumn | LabelColumn | TextColumn | ColumnBase<'empty'>;

/** Lines that are not data. They stay out of the statistics and are written back unchanged. */
export interface SetAside {
  kind: 'title' | 'comment' | 'units' | 'empty' | 'repeated header' | 'totals' | 'footnote';
  /** 1-based and inclusive. */
  firstLine: number;
  lastLine: number;
}

/** How the file was read. */
export interface Reading {
  encoding: Encoding;
  dialect: Dialect;
  decimalMark: DecimalMark;
  /** The 1-based lines of the header; none if the file has no header. */
  headerLines: number[];
  setAside: SetAside[];
  /** Choices between two possible readings, and oddities in the data. */
  warnings: string[];
}

export interface Table {
  name: string;
  rowCount: number;
  columns: Column[];
  cells: Cells;
  /** The records of `cells.fields` that name the columns. */
  headerRecords: number[];
  reading: Reading;
}
