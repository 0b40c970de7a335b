// What several readings of a column's blanks go by.
import { sum } from 'd3-array';
import { fisherGreater } from '../../math/fisher';
import { IntList } from '../../math/int-list';
import type { Column, Table } from '../../table/types';

/** Enough known cells to judge a column by. */
const MOST_KNOWN = 500;
/** Accountants write a dash for nothing, so it says no more than an empty cell. */
const SILENT_MARKER = /^[-–—]*$/;

export function isBlankAlike({ holes }: Column, other: Column): boolean {
  return holes.length === other.holes.length && holes.every((row, i) => row === other.holes[i]);
}

/** The first rows in which the column is not blank. */
export function firstKnownRows({ rowCount }: Table, { holes }: Column, most = MOST_KNOWN): Int32Array {
  const rows = new IntList();
  for (let row = 0, hole = 0; row < rowCount && rows.length < most; row++) {
    if (holes[hole] === row) hole++;
    else rows.push(row);
  }
  return rows.toArray();
}

export function isSilentMarker(marker: string): boolean {
  return SILENT_MARKER.test(marker);
}

/** The share of a column's blanks whose marker passes the test. */
export function shareOfMarkers({ markers, holes }: Column, test: (marker: string) => boolean): number {
  return sum(markers, ([marker, count]) => (test(marker) ? count : 0)) / holes.length;
}

/**
 * The log Bayes factor for "most rows have nothing here" against "a few values were lost": the share of blanks has
 * the prior Beta(4, 1) under the first, and Beta(1, 4) under the second. It is 0 where half the cells are blank.
 */
export function sparseness(blanks: number, known: number): number {
  return sum([1, 2, 3], (i) => Math.log((blanks + i) / (known + i)));
}

/** Minus the logarithm of the chance that two unrelated traits meet so often. */
export function surprise(both: number, first: number, second: number, total: number): number {
  return -Math.log(Math.max(Number.MIN_VALUE, fisherGreater(both, first, second, total)));
}

/** Whether the known values count on by one, however many blanks lie between them, as cheque numbers do. */
export function countsOn(column: Column, known: Int32Array): boolean {
  if (column.type !== 'number' || column.style.decimals > 1) return false;
  const { values } = column;
  let [all, apart, rises] = [0, 0, 0];
  for (let i = 1; i < known.length; i++) {
    const [step, isApart] = [values[known[i]] - values[known[i - 1]], known[i] > known[i - 1] + 1];
    all += Number(isApart);
    apart += Number(isApart && step === 1);
    rises += Number(step > 0);
  }
  return apart >= 2 && apart > all / 2 && rises >= 0.9 * (known.length - 1);
}
