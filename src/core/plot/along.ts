// What a line or a row of bars runs along.
import { listed } from '../base/wording';
import { counting } from '../math/bins';
import { range } from '../math/random';
import { structureOf } from '../structure/structure';
import type { Column, Table } from '../table/types';
import type { Axis } from '../view/plot-spec';
import { axisOf, hasValues, namesOf, NONE } from './choose-columns';
import { rowsByLabel } from './transforms/group';

export interface Along {
  /** For each row, its position; NaN if it has none. */
  values: Float64Array;
  axis: Axis;
  /** Those that it is made of. */
  columns: Column[];
  /** It runs one way, whatever the order of the rows. */
  isTime: boolean;
  /** As the option x; unset if no single name gives it. */
  name?: string;
}

export function alongRows({ rowCount }: Table): Along {
  return {
    values: counting(rowCount, 1),
    axis: { label: 'row', isWhole: true },
    columns: [],
    isTime: true,
    name: NONE,
  };
}

/** Labels stand side by side, in their own order if they have one. */
export function alongColumn(table: Table, column: Column): Along {
  const common = { columns: [column], name: column.name };
  if (hasValues(column)) {
    const isTime = column.type === 'date' || structureOf(table).fullRoleOf(column) === 'time';
    return { ...common, values: column.values, axis: axisOf(column), isTime };
  }
  const { groups } = rowsByLabel(table, column, range(table.rowCount));
  const values = new Float64Array(table.rowCount).fill(NaN);
  groups.forEach(({ rows }, place) => rows.forEach((row) => (values[row] = place)));
  return {
    ...common,
    values,
    axis: { label: column.name, categories: groups.map(({ name = '' }) => name) },
    isTime: true,
  };
}

/** The table's time axis, which may be made of several columns. */
export function alongTime(table: Table): Along | undefined {
  const time = structureOf(table).time();
  if (!time || time.columns.length === 1) return time && alongColumn(table, time.columns[0]);
  const axis: Axis = {
    label: listed(namesOf(time.columns)),
    scale: 'time',
    omits: time.scale === 'yearless' ? 'year' : undefined,
  };
  return { values: time.values, axis, columns: time.columns, isTime: true };
}
