import { quantileInPlace } from '../../math/quantile';
import { DAY } from '../../values/calendar';
import type { Series } from './series';

const FEWEST_BEATS = 4;

/** Those of a column's odd rows that come back at a steady pace, as a heartbeat does, or on one date of each year. */
export function recurringAmong({ time, positions, tracks }: Series, all: readonly number[]): Set<number> {
  const rows = all.filter((row) => Number.isFinite(positions[row]));
  const sorted = rows.toSorted((a, b) => positions[a] - positions[b]);
  const gaps = Float64Array.from(sorted.slice(1), (row, i) => positions[row] - positions[sorted[i]]).filter(
    (gap) => gap > 3,
  );
  if (tracks.length === 1 && gaps.length >= FEWEST_BEATS - 1) {
    const usual = quantileInPlace(gaps, 0.5);
    if (gaps.filter((gap) => Math.abs(gap / usual - 1) < 0.15).length >= 0.75 * gaps.length) return new Set(rows);
  }
  const years = new Map<string, Set<number>>();
  const dateOf = (row: number): string => new Date(time.values[row]).toJSON().slice(5, 10);
  for (const row of time.scale === 'date' ? rows : [])
    years.set(dateOf(row), (years.get(dateOf(row)) ?? new Set()).add(Math.floor(time.values[row] / DAY)));
  return new Set(years.size === 0 ? [] : rows.filter((row) => (years.get(dateOf(row))?.size ?? 0) > 1));
}
