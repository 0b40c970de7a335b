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
