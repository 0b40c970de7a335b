// What the known values of a column of numbers say about its blanks. Each test takes some of its known rows.
import { quoted } from '../../base/wording';
import { correlation } from '../../math/correlation';
import { range } from '../../math/random';
import { isBlank } from '../../table/holes';
import type { NumberColumn, Table } from '../../table/types';
import { roundingOf } from '../relations/formula';
import { spreadRows } from '../sample';
import type { Rival } from './meaning';

const MOST_COMPARED = 20;
const FEWEST_ROWS = 8;
/** Log odds that a later year is blank because it has not come. */
const NOT_YET = -5;

/** Ties share the lowest of their ranks. */
function ranksOf(values: Float64Array): Float64Array {
  const order = range(values.length).sort((a, b) => values[a] - values[b] || 0);
  const ranks = new Float64Array(values.length);
  order.forEach((at, rank) => (ranks[at] = values[at] === values[order[rank - 1]] ? ranks[order[rank - 1]] : rank));
  return ranks;
}

/** Strongly, and by more than chance. */
function goTogether(a: Float64Array, b: Float64Array, least: number): boolean {
  return a.length >= FEWEST_ROWS && correlation(ranksOf(a), ranksOf(b)) ** 2 > Math.max(least ** 2, 7 / a.length);
}

/** Each value is near the last known one, so the blanks are gaps in a series. */
export function isSmooth({ values }: NumberColumn, rows: Int32Array): boolean {
  const known = Float64Array.from(rows, (row) => values[row]);
  const [before, after] = [known.subarray(0, -1), known.subarray(1)];
  return goTogether(before, after, 0.5) && correlation(before, after) > 0;
}

/** Another column says much about it, so that a fill would rest on something. */
export function isPredictable({ columns }: Table, column: NumberColumn, rows: Int32Array): boolean {
  return columns.slice(Math.max(0, column.index - MOST_COMPARED), column.index + MOST_COMPARED).some((other) => {
    if (other === column || other.type !== 'number' || other.holes.length >= column.holes.length) return false;
    const both = rows.subarray(0, 300).filter((row) => !Number.isNaN(other.values[row] + column.values[row]));
    const [a, b] = [column, other].map(({ values }) => Float64Array.from(both, (row) => values[row]));
    return goTogether(a, b, 0.6);
  });
}

/** Counts, or amounts such as rainfall, that are commonest at their least step, and lack the 0 that would be commoner. */
export function lacksItsZeros(column: NumberColumn, rows: Int32Array): boolean {
  const { values, min, max } = column;
  if (min <= 0 || min > Math.max(1, 4 * roundingOf(column)) || rows.length < FEWEST_ROWS) return false;
  const counts = new Int32Array(4);
  if (column.style.decimals > 0 && !Number.isInteger(min + max))
    return rows.filter((row) => values[row] < max / 4).length > 0.55 * rows.length && min < max / 30;
  for (const row of rows) if (values[row] <= 3) counts[values[row]]++;
  const [, ones, twos, threes] = counts;
  return ones > twos && twos >= threes && ones >= 0.4 * rows.length;
}

const holdsYears = ({ min, max, style }: NumberColumn): boolean => min >= 1500 && max <= 2100 && style.decimals <= 1;

/** The year of a death, or of the end of a term: it is blank for those who started late. */
export function asNotYet(table: Table, column: NumberColumn): Rival | undefined {
  const before = holdsYears(column) ? table.columns.slice(Math.max(0, column.index - MOST_COMPARED), column.index) : [];
  const start = before.findLast((other): other is NumberColumn => other.type === 'number' && holdsYears(other));
  if (!start) return undefined;
  const rows = spreadRows(table.rowCount, 1000).filter((row) => !Number.isNaN(start.values[row]));
  if (rows.some((row) => start.values[row] > column.values[row])) return undefined;
  const starts = ranksOf(Float64Array.from(rows, (row) => start.values[row]));
  // The rank-sum test, as a normal deviate.
  const deviate =
    correlation(
      starts,
      Float64Array.from(rows, (row) => Number(isBlank(column, row))),
    ) * Math.sqrt(rows.length - 1);
  const evidence = `it is blank where ${quoted(start.name)} is late, so the year may not have come yet`;
  return deviate > 0 ? { meaning: 'uncertain', score: NOT_YET + deviate ** 2 / 2, evidence } : undefined;
}
