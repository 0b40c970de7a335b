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
  keepSummaryRows?: boolean;
  ignoreAlignment?: boolean;
  missing?: readonly string[];
  notMissing?: readonly string[];
  types?: readonly string[];
  dateOrder?: string;
  latestYear?: number;
  /** In milliseconds since 1970; the clock's unless given. Two-digit years depend on it. */
  today?: number;
}
