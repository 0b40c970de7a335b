import type { Remedy } from '../base/errors';
import type { Encoding } from '../io/encoding';
import type { DecimalMark } from '../values/number-style';

/** Lines that are not data. They stay out of the statistics and are written back unchanged. */
export interface SetAside {
  kind: 'title' | 'comment' | 'units' | 'empty' | 'repeated header' | 'totals' | 'footnote' | 'rule' | 'other table';
  /** 1-based and inclusive. */
  firstLine: number;
  lastLine: number;
}

/** A choice between two possible readings, or an oddity in the data. */
export interface Doubt {
  text: string;
  /** The names of the columns that it is about; unset if it is about the file as a whole. */
  columns?: string[];
  /** Set if it is only about the cells that are of another type, are spelt in two ways, or hold this number. */
  cells?: 'mistyped' | 'variants' | number;
  /** The options that give the other reading. */
  remedy?: Remedy;
}

/** How the file was read, whatever its format. */
export interface Reading {
  /** UTF-8 for a file that is no text. */
  encoding: Encoding;
  decimalMark: DecimalMark;
  /** The 1-based lines of the header; none if the file has no header. */
  headerLines: number[];
  setAside: SetAside[];
  doubts: Doubt[];
  /** The columns that the file keeps only to label its rows, as pandas does with an index that has no name. */
  rowLabels?: string[];
}
