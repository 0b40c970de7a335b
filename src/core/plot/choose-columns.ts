import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import { counted, quoted } from '../base/wording';
import { momentsOf } from '../math/moments';
import { isQuantity } from '../structure/roles/role';
import { structureOf } from '../structure/structure';
import { answersAsNumbers } from '../table/answers-as-numbers';
import { findColumn } from '../table/find-column';
import type { Column, DateColumn, NumberColumn, Table } from '../table/types';
import type { Axis } from '../view/plot-spec';
import { isSideFigure } from './summary-columns';

export type ValueColumn = NumberColumn | DateColumn;

/** In place of a column's name: do without one. */
export const NONE = 'none';

const MOST_GROUPS_BY_DEFAULT = 8;
const AXIS_NAMES = ['x', 'y', 'z'];

export const hasValues = (column: Column): column is ValueColumn => column.type === 'number' || column.type === 'date';
export const numericColumns = (table: Table): NumberColumn[] =>
  table.columns.filter((column) => column.type === 'number');
export const namesOf = (columns: readonly Column[]): string[] => columns.map(({ name }) => name);

export function axisOf(column: ValueColumn): Axis {
  const { name: label } = column;
  if (column.type === 'date') {
    const { epoch, isTimeOfDay, offsetMinutes = epoch?.origin === 0 ? 0 : undefined } = column.style;
    const unit = offsetMinutes === undefined ? undefined : zoneName(offsetMinutes);
    return { label, scale: 'time', offsetMinutes, unit, omits: isTimeOfDay ? 'date' : undefined };
  }
  const { decimals, duration, prefix, suffix } = column.style;
  const unit = duration ? 'seconds' : (prefix + suffix).trim();
  const isWhole = decimals === 0 && Number.isInteger(column.min) && Number.isInteger(column.max);
  return { label, scale: 'linear', isWhole, unit: unit === '' || label.includes(`(${unit})`) ? undefined : unit };
}

function zoneName(offsetMinutes: number): string {
  const [hours, minutes] = [Math.abs(offsetMinutes) / 60, Math.abs(offsetMinutes) % 60].map((part) =>
    String(Math.floor(part)).padStart(2, '0'),
  );
  return offsetMinutes === 0 ? 'UTC' : `UTC${offsetMinutes < 0 ? '−' : '+'}${hours}:${minutes}`;
}

/** Longitude and latitude, if the table has both. */
export function mapColumns(table: Table): [east: NumberColumn, north: NumberColumn] | undefined {
  const [east, north] = ['longitude', 'latitude'].map((role) =>
    numericColumns(table).find((column) => structureOf(table).roleOf(column) === role),
  );
  return east && north && [east, north];
}

/** Whether an option names a column: it is set, and not to "none", unless a column is called that. */
export function namesColumn(table: Table, name: string | undefined): name is string {
  return name !== undefined && (name !== NONE || table.columns.some((column) => column.name === NONE));
}

/** The named column, nothing for "none", and `automatic` if the option is not set. */
export function optionalColumn(
  table: Table,
  name: string | undefined,
  automatic?: () => Column | undefined,
): Column | undefined {
  if (name === undefined) return automatic?.();
  return namesColumn(table, name) ? findColumn(table, name) : undefined;
}

/** The named column, which must hold numbers or dates. */
export function valueColumn(table: Table, name: string): ValueColumn {
  const column = findColumn(table, name);
  const valued = hasValues(column) ? column : answersAsNumbers(column);
  if (valued) return valued;
  throw new InputError(`${quoted(column.name)} is a column of type ${column.type}; an axis needs numbers or dates.`);
}

/** Why a table will not do for a plot that needs `count` columns of numbers. */
export function tooFewNumbers(table: Table, count: number): string {
  const found = numericColumns(table).length;
  return `This plot needs ${counted(count, 'column')} of numbers, and ${table.name} has ${found || 'none'}.`;
}

/**
 * A column for each of x, y and z, as far as `names` goes: the named one, else one that is called after the axis,
 * else longitude and latitude, else one of those most worth plotting, in the table's order.
 */
export function axisColumns(table: Table, names: (string | undefined)[]): ValueColumn[] {
  const named = names.map((name) => (namesColumn(table, name) ? valueColumn(table, name) : undefined));
  const namesakeOf = (axis: number): ValueColumn | undefined =>
    [
      numericColumns(table).find((column) => column.name.toLowerCase() === AXIS_NAMES[axis]),
      names.length > 1 ? mapColumns(table)?.at(axis) : undefined,
    ].find((column) => column && !named.includes(column));
  const hasNamesakes = named.slice(0, 2).every((column, axis) => column ?? namesakeOf(axis));
  const settled = named.map((column, axis) => column ?? (hasNamesakes ? namesakeOf(axis) : undefined));
  const open = settled.filter((column) => !column).length;
  const candidates =
    open > 0 ? [...measuresOf(table), ...table.columns.filter((column) => column.type === 'date')] : [];
  const spare = inTableOrder(candidates.filter((column) => !settled.includes(column)).slice(0, open));
  if (spare.length < open) throw new InputError(tooFewNumbers(table, names.length));
  return settled.map((column) => column ?? spare.splice(0, 1)[0]);
}

/** The named columns, or else those that vary and are no row numbers. There must be `least` of them. */
export function severalColumns(table: Table, names: readonly string[] | undefined, least: number): ValueColumn[] {
  if (names?.length) {
    const columns = [...new Set(names.map((name) => valueColumn(table, name)))];
    if (columns.length < least)
      throw new InputError(`This plot needs at least ${least} columns in ${option('columns')}.`);
    return columns;
  }
  const columns = [informativeColumns(table), numericColumns(table)].find(({ length }) => length >= least);
  if (!columns) throw new InputError(tooFewNumbers(table, least));
  return columns;
}

export function inTableOrder<Chosen extends Column>(columns: Chosen[]): Chosen[] {
  return columns.toSorted((a, b) => a.index - b.index);
}

const BARELY = 0.5;
const merits = new WeakMap<NumberColumn, number>();

function meritOf(table: Table, column: NumberColumn): number {
  let merit = merits.get(column);
  if (merit === undefined) {
    const { count, deviation } = momentsOf(column.values);
    merit = deviation > 0 ? 1 + Number(column.style.decimals > 0) + 2 * Number(count > column.values.length / 2) : 0;
    merits.set(column, merit);
  }
  const role = structureOf(table).fullRoleOf(column);
  // A year, or the count behind a figure, is worth plotting only where nothing was measured.
  return !isQuantity(role) ? 0 : role === 'time' || isSideFigure(table, column) ? Math.min(merit, BARELY) : merit;
}

/** The numeric columns, those most worth plotting first: measurements, then counts, then constants, codes and row numbers. */
export function measuresOf(table: Table): NumberColumn[] {
  return numericColumns(table).sort((a, b) => meritOf(table, b) - meritOf(table, a));
}

/** The numeric columns that vary and were measured or counted. */
export function informativeColumns(table: Table): NumberColumn[] {
  return numericColumns(table).filter((column) => meritOf(table, column) > BARELY);
}

/** The column of labels or text that tells the rows apart best. */
export function namingColumn(table: Table): Column | undefined {
  const distinct = (column: Column): number =>
    'levels' in column ? column.levels.length : column.type === 'text' ? column.distinct : 0;
  return table.columns.filter((column) => distinct(column) > 0).sort((a, b) => distinct(b) - distinct(a))[0];
}

/** Of the label columns with a few levels, the one that accounts for most of the spread of `shown`. */
export function bestGrouping(table: Table, shown: ValueColumn[]): Column | undefined {
  const most = Math.min(MOST_GROUPS_BY_DEFAULT, table.rowCount - 1);
  const explained = table.columns.map((column) => {
    if (!('codes' in column) || column.levels.length < 2 || column.levels.length > most) return -1;
    if (column.holes.length > table.rowCount / 2 || shown.some(({ index }) => index === column.index)) return -1;
    return shown.reduce((sum, { values }) => sum + varianceExplained(values, column.codes, column.levels.length), 0);
  });
  const best = explained.reduce((highest, share) => Math.max(highest, share), 0);
  return table.columns[explained.indexOf(best)];
}

function varianceExplained(values: Float64Array, codes: Int32Array, levelCount: number): number {
  const { mean, deviation, count } = momentsOf(values);
  const [sums, counts] = [new Float64Array(levelCount), new Float64Array(levelCount)];
  values.forEach((value, row) => {
    if (codes[row] < 0 || !Number.isFinite(value)) return;
    sums[codes[row]] += value - mean;
    counts[codes[row]]++;
  });
  const between = sums.reduce((total, sum, level) => total + (counts[level] > 0 ? sum ** 2 / counts[level] : 0), 0);
  return deviation > 0 ? between / (count * deviation ** 2) : 0;
}
