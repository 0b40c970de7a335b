// Which columns a line plot shows.
import { InputError } from '../base/errors';
import { formatCount } from '../base/wording';
import { momentsOf } from '../math/moments';
import { isMonotonic } from '../math/sorted';
import { groupingOf } from '../structure/grouping';
import { structureOf } from '../structure/structure';
import { findColumn } from '../table/find-column';
import type { Column, Table } from '../table/types';
import { alongColumn, alongRows, alongTime, type Along } from './along';
import {
  axisColumns,
  bestGrouping,
  informativeColumns,
  measuresOf,
  namesColumn,
  tooFewNumbers,
  valueColumn,
  type ValueColumn,
} from './choose-columns';
import type { PlotOptions } from './kind';
import { calendarLabels, isOnScaleOf, timeColumn } from './table-shape';
import { MOST_GROUPS } from './transforms/group';

const MOST_ROUGH_POINTS = 120;

export interface LineColumns {
  along: Along;
  series: ValueColumn[];
  z?: ValueColumn;
  notes: string[];
}

export function chooseLineColumns(table: Table, options: PlotOptions): LineColumns {
  if (namesColumn(table, options.z)) {
    const [x, y, z] = axisColumns(table, [options.x, options.y, options.z]);
    return { along: alongColumn(table, x), series: [y], z, notes: [] };
  }
  const named = (options.columns ?? (namesColumn(table, options.y) ? [options.y] : [])).map((name) =>
    valueColumn(table, name),
  );
  const along = alongOf(table, options, named);
  if (named.length > 0) return { along, series: named, notes: [] };

  const isFree = (column: Column): boolean => !along.columns.includes(column) && column.name !== options.colorBy;
  const traits = traitsOfEntities(table);
  const informative = informativeColumns(table).filter((column) => isFree(column) && !traits.includes(column));
  const isFilled = ({ holes }: Column): boolean => holes.length <= table.rowCount / 2;
  const first =
    informative.filter(isFilled).find((column) => structureOf(table).roleOf(column) !== 'flag') ??
    measuresOf(table).find(isFree);
  if (!first) {
    const [x] = along.columns;
    if (x?.type === 'number' && options.x === undefined) return { along: alongRows(table), series: [x], notes: [] };
    throw new InputError(tooFewNumbers(table, x?.type === 'number' ? 2 : 1));
  }
  // More series would only tangle lines that are already several, or run back and forth.
  const time = structureOf(table).time();
  const isOneLine =
    isMonotonic(along.values) || (time?.isSeries === true && !time.entities && along.columns[0] === time.columns[0]);
  const hasRoom =
    along.columns.length > 0 &&
    isOneLine &&
    !namesColumn(table, options.colorBy) &&
    momentsOf(first.values).deviation > 0;
  const alike = hasRoom ? informative.filter((column) => column !== first).filter(isOnScaleOf(first)) : [];
  const isTangle = table.rowCount > MOST_ROUGH_POINTS && [first, ...alike].some(isRough);
  const isOneKind = alike.length + 1 >= 0.75 * informative.length || alike.length < 2;
  const series = [first, ...(isOneKind && !isTangle ? alike : [])].slice(0, MOST_GROUPS);
  const cut = `${series.length} of the ${formatCount(informative.length)} columns of numbers ${series.length > 1 ? 'are' : 'is'} shown.`;
  return { along, series, notes: series.length < informative.length ? [cut] : [] };
}

/** Whether its line, at this length, would fill a band and hide any other. */
function isRough({ values }: ValueColumn): boolean {
  const steps = momentsOf(values.subarray(1).map((value, row) => Math.abs(value - values[row])));
  return steps.mean * Math.min(values.length, 5000) > 60 * momentsOf(values).deviation;
}

/** The columns that never change within an entity of a panel. */
function traitsOfEntities(table: Table): Column[] {
  const structure = structureOf(table);
  const entities = structure.entities()?.columns ?? [];
  return entities.length > 0
    ? structure
        .dependencies()
        .filter(({ key }) => entities.includes(key))
        .map(({ column }) => column)
    : [];
}

function alongOf(table: Table, { x }: PlotOptions, named: Column[]): Along {
  if (x !== undefined) return namesColumn(table, x) ? alongColumn(table, findColumn(table, x)) : alongRows(table);
  const other = timeColumn(table) ?? calendarLabels(table);
  const usual = alongTime(table) ?? (other && alongColumn(table, other));
  return usual && !usual.columns.some((column) => named.includes(column)) ? usual : alongRows(table);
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
