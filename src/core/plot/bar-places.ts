// Which columns a bar chart shows, and where its bars stand.
import { min } from 'd3-array';
import { InputError } from '../base/errors';
import { formatCount, quoted } from '../base/wording';
import { range } from '../math/random';
import { structureOf } from '../structure/structure';
import type { Column, Table } from '../table/types';
import { DAY } from '../values/calendar';
import type { Axis } from '../view/plot-spec';
import { alongColumn, alongRows, alongTime, type Along } from './along';
import {
  hasValues,
  informativeColumns,
  measuresOf,
  namesColumn,
  optionalColumn,
  valueColumn,
  type ValueColumn,
} from './choose-columns';
import type { PlotOptions } from './kind';
import { leftOut } from './rows';
import { runsOfEqual } from './transforms/aggregate';
import { hasOwnOrder, inOrder } from './transforms/categories';
import { heaviest, isCategorical, rowsByLabel, type Group } from './transforms/group';

const MOST_NAMED = 30;
const MOST_ON_AXIS = 200_000;

export interface Places {
  groups: Group[];
  centres: Float64Array;
  /** The least distance between two. */
  pitch: number;
  axis: Axis;
  notes: string[];
}

/** Times, and numbers too many to name, keep their places on a real axis. Only labels without an order are ever thinned. */
export function placesOf(
  table: Table,
  along: Along,
  { categoryOrder }: PlotOptions,
  areCounts: boolean,
  sizeOf: (group: Group) => number,
): Places {
  const { values, axis, columns } = along;
  const placed = range(table.rowCount).filter((row) => Number.isFinite(values[row]));
  const notes = leftOut(table.rowCount - placed.length, 'row', 'without a label');
  if (placed.length === 0) throw new InputError(`${quoted(axis.label)} has no labels to count.`);
  const role = columns.length === 1 ? structureOf(table).fullRoleOf(columns[0]) : 'time';
  if (!axis.categories && role !== 'code' && role !== 'key' && role !== 'identifier') {
    const runs = runsOfEqual(
      values,
      placed.sort((a, b) => values[a] - values[b] || a - b),
    );
    if (runs.length > MOST_ON_AXIS)
      throw new InputError(
        `${quoted(axis.label)} would have ${formatCount(runs.length)} bars. A line or a histogram can show it.`,
      );
    if (
      (along.isTime || runs.length > MOST_NAMED) &&
      ((categoryOrder ?? 'natural') === 'natural' || columns.length !== 1)
    ) {
      const centres = Float64Array.from(runs, ([row]) => values[row]);
      const pitch = min(centres.subarray(1), (centre, i) => centre - centres[i]) ?? (axis.scale === 'time' ? DAY : 1);
      return { groups: runs.map((rows) => ({ rows })), centres, pitch, axis, notes };
    }
  }
  const all = rowsByLabel(table, columns[0], placed.sort()).groups;
  const isOrdered = hasOwnOrder(table, columns[0]) && (!hasValues(columns[0]) || all.length <= MOST_NAMED);
  const shown = isOrdered ? all : heaviest(all, MOST_NAMED, (group) => Math.abs(sizeOf(group)) || 0);
  const groups = inOrder(
    shown,
    categoryOrder ?? (!isOrdered && (areCounts || shown.length < all.length) ? 'value' : 'natural'),
    sizeOf,
  );
  return {
    groups,
    centres: Float64Array.from(groups, (_, place) => place),
    pitch: 1,
    axis: { label: axis.label, categories: groups.map(({ name = '' }) => name) },
    notes: [
      ...(shown.length < all.length ? [`The ${MOST_NAMED} longest of ${formatCount(all.length)} bars are shown.`] : []),
      ...notes,
    ],
  };
}

export function alongOf(table: Table, { x, colorBy, facetBy }: PlotOptions): Along {
  const isSeries =
    x === undefined && structureOf(table).time()?.isSeries === true && informativeColumns(table).length > 0;
  const column = isSeries ? undefined : optionalColumn(table, x, () => usualLabels(table, [colorBy, facetBy]));
  return (isSeries && alongTime(table)) || (column ? alongColumn(table, column) : alongRows(table));
}

function usualLabels(table: Table, taken: (string | undefined)[]): Column | undefined {
  const free = table.columns.filter(({ name, type }) => type !== 'empty' && !taken.includes(name));
  return free.find(isCategorical) ?? free.find(({ type }) => type === 'date');
}

/** No series means that the rows are counted, which says nothing where each has a place of its own. */
export function seriesOf(table: Table, { y, columns }: PlotOptions, along: Along): ValueColumn[] {
  const named = columns ?? (namesColumn(table, y) ? [y] : []);
  if (named.length > 0) return named.map((name) => valueColumn(table, name));
  const time = structureOf(table).time();
  const isKey =
    (time?.isSeries === true && along.columns[0] === time.columns[0]) || new Set(along.values).size === table.rowCount;
  const isFree = (column: Column): boolean => !along.columns.includes(column);
  const first = informativeColumns(table).find(isFree) ?? measuresOf(table).find(isFree);
  return isKey && y === undefined && first ? [first] : [];
}
