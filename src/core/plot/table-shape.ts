import { momentsOf } from '../math/moments';
import { isRowIdentifier } from '../structure/identifier';
import type { Column, NumberColumn, Table } from '../table/types';
import { hasValues, informativeColumns, numericColumns, type ValueColumn } from './choose-columns';

const SEQUENCE_NAME = /^(t|time|timestamp|date|step|epoch|iteration|year|month|week|day|hour|second)s?(\b|_)/i;
/** Months, days and hours are left out: where they repeat, they run in circles. */
const TIME_NAME = /^(x|t|time|year)$/i;
const FEWEST_COORDINATES = 3;

/** Whether each value is above the one before, or each below. */
export function isMonotonic(values: ArrayLike<number>): boolean {
  const direction = Math.sign(values[1] - values[0]);
  for (let i = 1; i < values.length; i++) if (!((values[i] - values[i - 1]) * direction > 0)) return false;
  return Number.isFinite(values[0]) && Number.isFinite(values[values.length - 1]);
}

/** A column of times or steps that puts the rows in a sequence. */
export function sequenceColumn(table: Table): ValueColumn | undefined {
  return table.columns
    .filter(hasValues)
    .find(
      ({ type, name, values }) =>
        (type === 'date' || SEQUENCE_NAME.test(name) || (/^x$/i.test(name) && isEvenlySpaced(values))) &&
        isMonotonic(values),
    );
}

/** The column for a line to run along, even if its values repeat. */
export function timeColumn(table: Table): ValueColumn | undefined {
  return (
    sequenceColumn(table) ??
    table.columns.filter(hasValues).find(({ type, name }) => type === 'date' || TIME_NAME.test(name))
  );
}

function isEvenlySpaced(values: Float64Array): boolean {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return values.every((value, i) => Math.abs(value - values[0] - i * step) <= Math.abs(step) / 10);
}

/** The columns whose names are numbers in order, as along the top of a matrix with coordinates. */
export function coordinateColumns(table: Table): NumberColumn[] {
  const columns = numericColumns(table).filter(({ name }) => Number.isFinite(Number(name)));
  const isRun = columns.length >= FEWEST_COORDINATES && isMonotonic(columns.map(({ name }) => Number(name)));
  return isRun ? columns : [];
}

/** The first column, if it names or places the rows of a matrix and is no part of it. */
export function stubColumn(table: Table): Column | undefined {
  const [first] = table.columns;
  if (first.type !== 'number') return first.type === 'empty' ? undefined : first;
  if (table.reading.headerLines.length === 0 || table.columns.length < 2) return undefined;
  const coordinates = coordinateColumns(table);
  if (coordinates.length > 0) return coordinates.includes(first) ? undefined : first;
  return first === sequenceColumn(table) || isRowIdentifier(first) ? first : undefined;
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
  if (coordinateColumns(table).length > 0) return true;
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
