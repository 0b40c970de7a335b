/** Overrides of the reader's guesses. */
export interface ReadOptions {
  sheet?: string;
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
  /** A row filter in its text form, which applies once the table is read. */
  where?: string;
}

/** Equal for options that read a file alike, whatever else they hold. */
export function readingKey(options: ReadOptions): string {
  const { sheet, encoding, delimiter, quote, decimal, header, headerRows, skip, footer, keepEmptyRows } = options;
  const { keepSummaryRows, ignoreAlignment, missing, notMissing, types, dateOrder, latestYear, today } = options;
  return JSON.stringify({
    ...{ sheet, encoding, delimiter, quote, decimal, header, headerRows, skip, footer, keepEmptyRows },
    ...{ keepSummaryRows, ignoreAlignment, missing, notMissing, types, dateOrder, latestYear, today },
  } satisfies Record<Exclude<keyof ReadOptions, 'where'>, unknown>);
}
