import { range } from '../../math/random';
import { indexIn } from '../../math/sorted';
import { rowsOfGroups } from '../grouping';
import type { Step } from './step';
import type { TimeAxis } from './time-axis';

/** For each row. */
const MOST_GAPS = 0.4;

/** Steps of an evenly spaced series that have no row. */
export interface AbsentSteps {
  count: number;
  gaps: number;
  /** The longest gap: how many steps it lacks, and the row before it. */
  longest: { count: number; afterRow: number };
}

/** Between two rows that follow each other in the time of their series. */
export interface Gap {
  afterRow: number;
  beforeRow: number;
  /** The steps that lie between the two. */
  skipped: number;
  /** The same, less the rows between them that have no time, and may be some of those steps. */
  count: number;
}

export function findAbsentSteps(time: TimeAxis, step: Step, positions: Float64Array): AbsentSteps | undefined {
  if (!time.isSeries || !step.isRegular) return undefined;
  const absent = { count: 0, gaps: 0, longest: { count: 0, afterRow: 0 } };
  for (const { count, afterRow } of gapsIn(time, positions)) {
    absent.count += count;
    absent.gaps++;
    if (count > absent.longest.count) absent.longest = { count, afterRow };
  }
  // Entities that take turns have no step of their own.
  return absent.count > 0 && absent.gaps <= MOST_GAPS * positions.length ? absent : undefined;
}

/** Within each entity's own span. */
export function* gapsIn(time: TimeAxis, positions: Float64Array): Generator<Gap> {
  for (const rows of time.entities ? rowsOfGroups(time.entities) : [range(positions.length)]) {
    const timed = rows.filter((row) => Number.isFinite(positions[row]));
    const untimedBetween = (a: number, b: number): number =>
      timed.length === rows.length
        ? 0
        : Math.abs(indexIn(rows, a) - indexIn(rows, b)) - Math.abs(indexIn(timed, a) - indexIn(timed, b));
    const isSorted = timed.every((row, i) => i === 0 || positions[row] >= positions[timed[i - 1]]);
    const order = isSorted ? timed : timed.toSorted((a, b) => positions[a] - positions[b]);
    for (let i = 1; i < order.length; i++) {
      const skipped = Math.round(positions[order[i]] - positions[order[i - 1]]) - 1;
      const count = skipped > 0 ? skipped - untimedBetween(order[i - 1], order[i]) : 0;
      if (count > 0) yield { afterRow: order[i - 1], beforeRow: order[i], skipped, count };
    }
  }
}
