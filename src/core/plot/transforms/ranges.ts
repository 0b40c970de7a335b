import { nice, ticks } from 'd3-array';
import { formatBriefly } from '../../base/wording';
import { binOf } from '../../math/bins';
import { finiteOf, momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import { isQuantity } from '../../structure/roles/role';
import { structureOf } from '../../structure/structure';
import type { Column, NumberColumn, Table } from '../../table/types';
import { countDistinctUpTo } from '../../values/tally';
import { MOST_GROUPS, partition, type Group } from './group';

/** Values with so many rows each are levels, such as doses. */
const ROWS_OF_A_LEVEL = 5;

/** Whether a column has too many different numbers, or too few rows for each, for each to be a group. */
export function needsRanges(table: Table, column: Column | undefined, mostLevels: number): column is NumberColumn {
  if (column?.type !== 'number') return false;
  const role = structureOf(table).fullRoleOf(column);
  const levels = role === 'time' ? mostLevels : Math.min(mostLevels, table.rowCount / ROWS_OF_A_LEVEL);
  const most = Math.max(MOST_GROUPS, levels);
  return isQuantity(role) && countDistinctUpTo(finiteOf(column.values), most) > most;
}

/** The rows in about `count` equal ranges with round ends. A range holds its lower end, and the last holds both. */
export function rowsByRange({ values }: NumberColumn, count: number): { groups: Group[]; unlabelled: Int32Array } {
  const { min, max } = momentsOf(finiteOf(values));
  const ends = ticks(...nice(min, max, count), count);
  const breaks = Float64Array.from(ends);
  const levels = ends.slice(1).map((end, i) => `${formatBriefly(ends[i], 12)} to ${formatBriefly(end, 12)}`);
  const codes = Int32Array.from(values, (value) => (Number.isFinite(value) ? binOf(value, breaks) : -1));
  const [unlabelled, ...parts] = partition({ codes, levels }, range(values.length));
  return { groups: parts.map((rows, i) => ({ name: levels[i], rows })), unlabelled };
}
