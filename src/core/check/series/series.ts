import { range } from '../../math/random';
import { isMonotonic } from '../../math/sorted';
import { groupValues, rowsOfGroups } from '../../structure/grouping';
import { structureOf } from '../../structure/structure';
import type { Step } from '../../structure/time/step';
import type { TimeAxis } from '../../structure/time/time-axis';
import type { Table } from '../../table/types';

export interface Series {
  time: TimeAxis;
  step: Step;
  /** By row, in steps from the first time. */
  positions: Float64Array;
  /** For each entity, its rows in the order of time. */
  tracks: Int32Array[];
}

/** A log on an even grid is still a series if so few of its times repeat. */
const MOST_REPEATED = 0.15;

export function seriesOf(table: Table): Series | undefined {
  const structure = structureOf(table);
  const [time, step, positions] = [structure.time(), structure.step(), structure.positions()];
  if (!time || !step || !positions) return undefined;
  const timed = range(table.rowCount).filter((row) => Number.isFinite(positions[row]));
  if (!time.isSeries) {
    const { count } = groupValues(time.values);
    const fillsGrid = step.isRegular && count >= 0.9 * (step.positionOf(step.last) + 1);
    if (!fillsGrid || count < (1 - MOST_REPEATED) * timed.length) return undefined;
  }
  const tracks = (time.entities ? rowsOfGroups(time.entities) : [timed]).map((all) => {
    const rows = all.filter((row) => Number.isFinite(positions[row]));
    const isSorted = isMonotonic(
      Float64Array.from(rows, (row) => positions[row]),
      false,
    );
    const rises = isSorted && positions[rows[0]] <= positions[rows[rows.length - 1]];
    return rises ? rows : rows.sort((a, b) => positions[a] - positions[b] || a - b);
  });
  return { time, step, positions, tracks };
}
