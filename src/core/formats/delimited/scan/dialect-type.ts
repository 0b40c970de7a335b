export interface Dialect {
  /** One ASCII character. A space means runs of spaces and tabs; '' means a single column. */
  delimiter: string;
  /** '' when nothing is quoted. */
  quote: string;
  /** A quote inside a quoted cell is written \" and not "". */
  backslashEscapes: boolean;
  /** Each delimiter is followed by a space that is no part of the cell. */
  spaceAfterDelimiter?: boolean;
  /** Set when spaces line the cells up, so that a cell's place says which column it is in. */
  aligned?: AlignedColumn[];
  /** Set for a table that is drawn with bars, as Markdown and SQL clients do. */
  border?: Border;
}

/** In characters from the start of the line. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface AlignedColumn extends Span {
  isRight: boolean;
  /** Where most cells end if `isRight`, or else start. */
  edge: number;
}

export interface Border {
  /** "|", or a box-drawing character. */
  bar: string;
  /** The lines start and end with a bar. */
  isClosed: boolean;
}
