// Errors strike rows at random. Odd values that go with something else in their rows are more likely real.
import { fisherGreater } from '../../math/fisher';
import { countLevels } from '../../table/labels';
import type { Column, Labels, Table } from '../../table/types';

const FEWEST_ROWS = 2;
const FALSE_ALARMS = 1e-3;
const MOST_COLUMNS = 100;

/** The label column in which these rows are most of one label's rows, and that label most of them. */
export function labelThatGoesWith(
  { columns, rowCount }: Table,
  rows: ArrayLike<number> & Iterable<number>,
): Column | undefined {
  if (rows.length < FEWEST_ROWS) return undefined;
  return columns.slice(0, MOST_COLUMNS).find((column) => {
    if (!('codes' in column)) return false;
    const shared = sharesOf(column, rows);
    const counts = countLevels(column);
    const whole = [...shared].filter(([level, count]) => count >= 0.8 * counts[level]);
    const covered = whole.reduce((total, [, count]) => total + count, 0);
    const isTelling = whole.some(
      ([level, count]) => fisherGreater(count, rows.length, counts[level], rowCount) * counts.length < FALSE_ALARMS,
    );
    return isTelling && covered >= rows.length / 2;
  });
}

export function goesWithLabel(table: Table, rows: Int32Array): boolean {
  return labelThatGoesWith(table, rows) !== undefined;
}

function sharesOf({ codes }: Labels, rows: Iterable<number>): Map<number, number> {
  const shared = new Map<number, number>();
  for (const row of rows) if (codes[row] >= 0) shared.set(codes[row], (shared.get(codes[row]) ?? 0) + 1);
  return shared;
}
