import { median, pairs } from 'd3-array';
import { momentsOf } from '../math/moments';
import { isMonotonic } from '../math/sorted';
import { monthOf, weekdayOf } from '../structure/calendar-labels';
import { isQuantity } from '../structure/roles/role';
import { structureOf } from '../structure/structure';
import { labelsOf } from '../table/labels';
import type { Column, NumberColumn, Table } from '../table/types';
import { hasValues, informativeColumns, namingColumn, numericColumns, type ValueColumn } from './choose-columns';

const SEARCHED_FOR_STEPS = 3000;

/** The column for a line to run along, even if its values repeat: the table's time, or else any date, or "x". */
export function timeColumn(table: Table): ValueColumn | undefined {
  const time = structureOf(table).time();
  const [own] = time?.columns.length === 1 ? time.columns.filter(hasValues) : [];
  return (
    own ?? table.columns.filter(hasValues).find(({ type, name }) => type === 'date' || /^[xt]$|^time$/i.test(name))
  );
}

/** The same, if it puts the rows in a sequence. */
export function sequenceColumn(table: Table): ValueColumn | undefined {
  const column = timeColumn(table);
  const isTime = column?.type === 'date' || structureOf(table).time()?.columns[0] === column;
  return column && isMonotonic(column.values) && (isTime || isEvenlySpaced(column.values)) ? column : undefined;
}

/** A column that gives each row a name of its own. */
export function keyColumn(table: Table): Column | undefined {
  const column = namingColumn(table);
  const distinct = column?.type === 'text' ? column.distinct : column && 'levels' in column ? column.levels.length : 0;
  return distinct === table.rowCount ? column : undefined;
}

/** The same, if those names are months or weekdays. */
export function calendarLabels(table: Table): Column | undefined {
  const column = table.rowCount <= 12 ? keyColumn(table) : undefined;
  const levels = column ? labelsOf(table, column).levels : [];
  return [monthOf, weekdayOf].some((read) => levels.every((level) => read(level) !== undefined)) ? column : undefined;
}

/** Whether the header only numbers the columns, as V1, V2, ... does, or is not there. */
export function hasNoRealNames(table: Table): boolean {
  const stems = numericColumns(table).map(({ name }) => /^([A-Za-z]{1,3}|col(?:umn)?)[ _.]?\d+$/.exec(name)?.[1]);
  return (
    table.reading.headerLines.length === 0 ||
    stems.slice(1).every((stem) => stem !== undefined && stem === stems.at(-1))
  );
}

export function isEvenlySpaced(values: Float64Array): boolean {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return values.every((value, i) => Math.abs(value - values[0] - i * step) <= Math.abs(step) / 10);
}

/** Whether most times follow the one before at the same distance. */
export function hasUsualStep(values: Float64Array): boolean {
  const times = values.subarray(0, SEARCHED_FOR_STEPS).filter(Number.isFinite).sort();
  const steps = pairs(times, (a, b) => b - a).filter((step) => step > 0);
  const usual = median(steps) ?? 0;
  return steps.filter((step) => Math.abs(step - usual) <= 0.12 * usual).length >= 0.6 * steps.length;
}

/** The columns whose names are numbers in order, as along the top of a matrix with coordinates. */
export function coordinateColumns(table: Table): NumberColumn[] {
  const columns = structureOf(table).across()?.columns ?? [];
  const areNumbers = columns.every(({ name }) => Number.isFinite(Number(name)));
  return areNumbers ? columns.filter((column) => column.type === 'number') : [];
}

/** The first column, if it names or places the rows of a matrix and is no part of it. */
export function stubColumn(table: Table): Column | undefined {
  const [first] = table.columns;
  if (first.type !== 'number') return first.type === 'empty' ? undefined : first;
  if (table.reading.headerLines.length === 0 || table.columns.length < 2) return undefined;
  const coordinates = coordinateColumns(table);
  if (coordinates.length > 0) return coordinates.includes(first) ? undefined : first;
  return first === sequenceColumn(table) || !isQuantity(structureOf(table).roleOf(first)) ? first : undefined;
}

/** Whether one axis or colour bar suits both columns. */
export function isOnScaleOf(reference: ValueColumn): (column: ValueColumn) => boolean {
  const a = momentsOf(reference.values);
  return ({ values }) => {
    const b = momentsOf(values);
    const [narrow, wide] = [Math.min(a.deviation, b.deviation), Math.max(a.deviation, b.deviation)];
    return wide <= 5 * narrow && Math.abs(a.mean - b.mean) <= 4 * wide;
  };
}

/** Whether the numbers are one quantity laid out in rows and columns, and not a different quantity in each column. */
export function isMatrixLike(table: Table): boolean {
  if (structureOf(table).across()) return true;
  const stub = stubColumn(table);
  if (!table.columns.every((column) => column === stub || column.type === 'number' || column.type === 'empty'))
    return false;
  const columns = informativeColumns(table).filter((column) => column !== stub);
  if (table.reading.headerLines.length === 0 || columns.length === 0) return true;
  return columns.filter(isOnScaleOf(columns[columns.length >> 1])).length >= 0.75 * columns.length;
}

/** The x, y and z of a table that lists the cells of a grid, one in each row. */
export function listedGrid(table: Table): [Column, Column, NumberColumn] | undefined {
  const [x, y, z, ...others] = table.columns.filter(({ type }) => type !== 'empty');
  if (z?.type !== 'number' || others.some(hasValues) || others.length > 1) return undefined;
  const [xs, ys] = [x, y].map((column) => ('codes' in column ? column.codes : hasValues(column) ? column.values : []));
  const [width, height] = [new Set(xs).size, new Set(ys).size];
  const fill = table.rowCount / (width * height);
  return width > 1 && height > 1 && fill > 0.6 && fill <= 1 ? [x, y, z] : undefined;
}
