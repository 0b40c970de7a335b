// Which columns a line plot shows.
import { InputError } from '../base/errors';
import { isMonotonic } from '../math/sorted';
import { groupingOf } from '../structure/grouping';
import { structureOf } from '../structure/structure';
import { findColumn } from '../table/find-column';
import type { Column, Table } from '../table/types';
import { alongColumn, alongRows, alongTime, type Along } from './along';
import {
  axisColumns,
  bestGrouping,
  measuresOf,
  namesColumn,
  tooFewNumbers,
  valueColumn,
  type ValueColumn,
} from './choose-columns';
import type { PlotOptions } from './kind';
import { calendarLabels, timeColumn } from './table-shape';
import { MOST_GROUPS } from './transforms/group';

export interface LineColumns {
  along: Along;
  series: ValueColumn[];
  z?: ValueColumn;
}

export function chooseLineColumns(table: Table, options: PlotOptions): LineColumns {
  if (namesColumn(table, options.z)) {
    const [x, y, z] = axisColumns(table, [options.x, options.y, options.z]);
    return { along: alongColumn(table, x), series: [y], z };
  }
  const along = lineAlong(table, options);
  const named = namedSeries(table, options);
  if (named.length > 0) return { along, series: named };
  const first = measuresOf(table).find((column) => !along.columns.includes(column) && column.name !== options.colorBy);
  if (first) return { along, series: [first] };
  const [x] = along.columns;
  if (x?.type === 'number' && options.x === undefined) return { along: alongRows(table), series: [x] };
  throw new InputError(tooFewNumbers(table, x?.type === 'number' ? 2 : 1));
}

function namedSeries(table: Table, { y, columns }: PlotOptions): ValueColumn[] {
  return (columns ?? (namesColumn(table, y) ? [y] : [])).map((name) => valueColumn(table, name));
}

/** The columns that never change within an entity of a panel. */
export function traitsOfEntities(table: Table): Column[] {
  const structure = structureOf(table);
  const entities = structure.entities()?.columns ?? [];
  return entities.length > 0
    ? structure
        .dependencies()
        .filter(({ key }) => entities.includes(key))
        .map(({ column }) => column)
    : [];
}

export function lineAlong(table: Table, options: PlotOptions): Along {
  const { x, y, columns = [y] } = options;
  if (x !== undefined) return namesColumn(table, x) ? alongColumn(table, findColumn(table, x)) : alongRows(table);
  const other = timeColumn(table) ?? calendarLabels(table);
  const usual = alongTime(table) ?? (other && alongColumn(table, other));
  return usual && !usual.columns.some(({ name }) => columns.includes(name)) ? usual : alongRows(table);
}

/** The entity of a panel, or else labels that may explain why x runs back. */
export function usualLineGroups(
  table: Table,
  along: Along,
  series: ValueColumn[],
  { facetBy }: PlotOptions,
): Column | undefined {
  const structure = structureOf(table);
  const isAlongTime = along.columns.some((column) => structure.time()?.columns.includes(column));
  const isOpen = (column: Column | undefined): boolean =>
    column?.name !== facetBy && !along.columns.some((own) => own === column);
  if (isAlongTime && structure.time()?.isSeries) {
    // Entities too many for a legend are coloured by what they have in common.
    const areMany = (structure.entities()?.count ?? 0) > MOST_GROUPS;
    const kinds = areMany
      ? traitsOfEntities(table).filter((column) => groupingOf(table, column).count <= MOST_GROUPS)
      : [];
    return [...kinds, ...(structure.entities()?.columns ?? [])].find(isOpen);
  }
  return series.length === 1 && !isMonotonic(along.values) ? [bestGrouping(table, series)].find(isOpen) : undefined;
}
