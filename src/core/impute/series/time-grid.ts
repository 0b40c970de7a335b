import { range } from '../../math/random';
import { rowsOfGroups } from '../../structure/grouping';
import type { Structure } from '../../structure/structure';
import { partAt } from '../../structure/time/compose';
import type { Column } from '../../table/types';

/** At an end, the series must have kept its step for so many rows. */
const STEADY_ROWS = 3;

/**
 * The times of the rows that lack one, where the grid leaves no choice: as many steps are free between the rows before
 * and after as there are rows.
 */
export function timesOfHoles(structure: Structure): Map<number, number> {
  const [time, step, positions] = [structure.time(), structure.step(), structure.positions()];
  const times = new Map<number, number>();
  if (!time?.isSeries || !step?.isRegular || !positions?.includes(NaN)) return times;
  for (const rows of time.entities ? rowsOfGroups(time.entities) : [range(positions.length)]) {
    const at = (i: number): number => positions[rows[i]];
    const taken = new Set(Array.from(rows, (row) => Math.round(positions[row])));
    const paceOf = (from: number, to: number): number => (at(to) - at(from)) / (to - from);
    for (let first = 0; first < rows.length; first++) {
      if (!Number.isNaN(at(first))) continue;
      let end = first;
      while (end < rows.length && Number.isNaN(at(end))) end++;
      const anchor = first > 0 ? first - 1 : end;
      const reach = first === 0 ? end + STEADY_ROWS - 1 : end === rows.length ? first - STEADY_ROWS : end;
      const pace = paceOf(anchor, reach);
      const isOnGrid = Math.abs(Math.abs(pace) - 1) < 1e-9;
      for (let i = first; i < end && isOnGrid; i++) {
        const position = at(anchor) + Math.round(pace) * (i - anchor);
        if (!taken.has(Math.round(position))) times.set(rows[i], step.timeAt(position));
      }
      first = end;
    }
  }
  return times;
}

/** What those times mean for the holes of one of the axis's columns; NaN where they say nothing. */
export function gridValues(structure: Structure, column: Column): Float64Array | undefined {
  const time = structure.time();
  if (!time?.columns.includes(column) || column.holes.length === 0) return undefined;
  const times = timesOfHoles(structure);
  return Float64Array.from(column.holes, (row) => partAt(time, column, times.get(row) ?? NaN));
}
