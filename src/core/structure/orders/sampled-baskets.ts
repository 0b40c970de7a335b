import type { Column, Table } from '../../table/types';
import { rowsOfGroups } from '../grouping';

/** From the top and without gaps, since it matters which rows stand together. */
const SAMPLED_ROWS = 3000;

/** The first rows of a column, as labels. */
export interface SampledColumn {
  column: Column;
  codes: Int32Array;
  levels: string[];
  /** How many of the rows have a value. */
  filled: number;
  /** Rows of one value stand together, and many values have several. */
  isGrouped: boolean;
}

export function sampleColumn(table: Table, column: Column): SampledColumn {
  const codes = new Int32Array(Math.min(table.rowCount, SAMPLED_ROWS));
  for (const row of column.holes.subarray(0, codes.length)) if (row < codes.length) codes[row] = -1;
  const codeOf = new Map<string, number>();
  let [filled, runs, last] = [0, 0, -1];
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < 0) continue;
    const text = table.cells.text(row, column.index).trim();
    codeOf.set(text, (codes[row] = codeOf.get(text) ?? codeOf.size));
    if (codes[row] !== last) runs++;
    last = codes[row];
    filled++;
  }
  const isGrouped = codeOf.size >= 3 && runs <= 1.1 * codeOf.size && runs <= 0.9 * filled;
  return { column, codes, levels: [...codeOf.keys()], filled, isGrouped };
}

/** The rows of each value. */
export function basketsOf({ codes, levels }: SampledColumn): Int32Array[] {
  return rowsOfGroups({ codes, count: levels.length });
}

/**
 * How a column's values lie in the baskets. `novelty` is the share of later rows that bring a new value.
 * `isRegular` if nearly all baskets have one size, or start with one value.
 */
export function spreadOf(baskets: Int32Array[], { codes }: SampledColumn): { novelty: number; isRegular: boolean } {
  let [later, novel] = [0, 0];
  for (const rows of baskets) {
    const values = new Set(rows.map((row) => codes[row]));
    values.delete(-1);
    later += rows.length - 1;
    novel += Math.max(0, values.size - 1);
  }
  const isNearlyConstant = (values: number[]): boolean => {
    const middle = values.toSorted((a, b) => a - b)[values.length >> 1];
    return values.filter((value) => value === middle).length >= 0.9 * values.length;
  };
  const isRegular =
    isNearlyConstant(baskets.map(({ length }) => length)) || isNearlyConstant(baskets.map(([row]) => codes[row]));
  return { novelty: novel / Math.max(1, later), isRegular };
}

/** Whether a column runs 1, 2, 3 or 10, 20, 30 within each basket. */
export function countsLines(baskets: Int32Array[], column: Column): boolean {
  if (column.type !== 'number') return false;
  const { values, min } = column;
  const step = min || 1;
  const counting = baskets.filter((rows) =>
    Float64Array.from(rows, (row) => values[row])
      .sort()
      .every((value, place) => value === min + place * step),
  );
  return counting.length >= 0.85 * baskets.length && counting.some(({ length }) => length > 1);
}
