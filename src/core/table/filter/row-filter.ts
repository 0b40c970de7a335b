/** The conditions that a row must all meet. Values are text, which each column reads as its own type. */
export type RowFilter = RowCondition[];

export const COMPARISONS = ['<', '<=', '>', '>='] as const;

export type RowCondition =
  | { test: '=' | '!='; column: string; values: string[] }
  | { test: (typeof COMPARISONS)[number]; column: string; value: string }
  /** In any letter case. Without a column, any cell may hold the text. */
  | { test: 'contains'; column?: string; value: string }
  | { test: 'missing' | 'present'; column: string }
  /** The rows that start on these 1-based lines; both ends are included. */
  | { test: 'lines'; ranges: [first: number, last: number][] }
  /** The rows that meet one of two or more filters. */
  | { test: 'any'; alternatives: RowFilter[] };

/** The filter that keeps the rows of each of these, nested no deeper than it must be. */
export function anyOf(filters: RowFilter[]): RowFilter {
  const alternatives = filters.flatMap((filter) =>
    filter.length === 1 && filter[0].test === 'any' ? filter[0].alternatives : [filter],
  );
  return alternatives.length === 1 ? alternatives[0] : [{ test: 'any', alternatives }];
}

/** The condition that keeps the rows on just these lines. */
export function onLines(lines: ArrayLike<number>): RowCondition {
  const ranges: [number, number][] = [];
  for (const line of Float64Array.from(lines).sort()) {
    const last = ranges.at(-1);
    if (last && line <= last[1] + 1) last[1] = line;
    else ranges.push([line, line]);
  }
  return { test: 'lines', ranges };
}
