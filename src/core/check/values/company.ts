// Errors strike rows at random. Odd values that fill the rows of some label are more likely what that label is like.
import { rollup } from 'd3-array';
import { fisherGreater } from '../../math/fisher';
import { countLevels } from '../../table/labels';
import type { Column, Table } from '../../table/types';

const FALSE_ALARMS = 1e-3;
const MOST_COLUMNS = 100;
/** Of a label's rows. */
const LEAST_SHARE = 0.8;

/** The column with labels that are nearly confined to these rows and cover the most of them, and the rows that they cover. */
export function companyOf(
  { columns, rowCount }: Table,
  rows: readonly number[],
  except?: Column,
): { column: Column; rows: Set<number> } | undefined {
  let best: { column: Column; rows: Set<number> } | undefined;
  for (const column of rows.length > 1 ? columns.slice(0, MOST_COLUMNS) : []) {
    if (!('codes' in column) || column === except) continue;
    const counts = countLevels(column);
    const shared = rollup(
      rows,
      ({ length }) => length,
      (row) => column.codes[row],
    );
    const whole = [...shared].filter(([level, count]) => level >= 0 && count >= LEAST_SHARE * counts[level]);
    const isTelling = whole.some(
      ([level, count]) => fisherGreater(count, rows.length, counts[level], rowCount) * counts.length < FALSE_ALARMS,
    );
    const levels = new Set(isTelling ? whole.map(([level]) => level) : []);
    const covered = new Set(rows.filter((row) => levels.has(column.codes[row])));
    if (covered.size > (best?.rows.size ?? 0)) best = { column, rows: covered };
  }
  return best;
}

/** The column, if its labels cover at least half of the rows. */
export function labelThatGoesWith(table: Table, rows: Int32Array): Column | undefined {
  const company = companyOf(table, [...rows]);
  return company && company.rows.size >= rows.length / 2 ? company.column : undefined;
}
