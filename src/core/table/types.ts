import type { DateStyle } from '../values/date-style';
import type { NumberStyle } from '../values/number-style';
import type { Revision } from './changes';
import type { ColumnType } from './column-type';
import type { Origin } from './origin';
import type { Reading } from './reading';
import type { StructureOptions } from './structure-options';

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
  /** NaN at holes and values of another type. */
  values: Float64Array;
  /** The least and greatest value, which may be infinite. */
  min: number;
  max: number;
  /** Rows that hold something other than a number. They are not holes, and are never overwritten. */
  mistyped: Int32Array;
  /** Those among them that are detection limits, such as <0.05. */
  limits: Int32Array;
  style: NumberStyle;
}

export interface DateColumn extends ColumnBase<'date'> {
  /** Milliseconds since 1970, in UTC unless the cell names a zone; for a time of day, since midnight. NaN at holes and values of another type. */
  values: Float64Array;
  mistyped: Int32Array;
  style: DateStyle;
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

/** The cells of a table as they stand in its file. Each format has its own. */
export interface Cells {
  /** Unquoted but not trimmed. */
  text(row: number, column: number): string;
  /** The 1-based line on which the row starts. */
  line(row: number): number;
  /** What each row of the header has above a column, from the top, trimmed. */
  headings(column: number): string[];
  /** A column's texts as labels, with -1 at these rows and at all that read the same. */
  labels(column: number, holes: Int32Array): Labels;
  /** The cells of just these rows. */
  only(rows: Int32Array): Cells;
  /** A sieve that speeds up a search: 0 for rows in which no cell can hold this lower-case text. */
  rowsThatMayHold?(text: string): Uint8Array | undefined;
}

/** Nothing changes a table: `selectRows`, `changeTable` and `withStructure` give another, which shares what it can. */
export interface Table {
  readonly name: string;
  readonly rowCount: number;
  readonly columns: Column[];
  readonly cells: Cells;
  readonly reading: Reading;
  readonly origin: Origin;
  /** Reads other texts, one for each row, by the rules that typed this column of the file, or an added one. */
  readonly readColumn: (name: string, fileColumn: number | undefined, texts: ColumnTexts) => Column;
  /** Unset for a table as it was read. */
  readonly revised?: { from: Table; by: Revision };
  /** Set if a filter chose these rows from another table. */
  readonly selectedFrom?: { table: Table; rows: Int32Array };
  /** What the user has said the columns mean. */
  readonly structureOptions?: StructureOptions;
  /** Belongs to `structureOf`, which keeps its findings here. */
  structure?: { readonly table: Table };
}

export interface ColumnTexts {
  rowCount: number;
  textAt(row: number): string;
}
