import { momentsOf } from '../math/moments';
import { indexIn } from '../math/sorted';
import type { ColumnEdit, AddedColumn, NewCell } from '../table/changes';
import type { Column, Table } from '../table/types';
import { formatNumber } from '../values/format-number';
import type { NumberStyle } from '../values/number-style';
import { constantNumber } from './constants';
import type { ColumnFill } from './fill-table';
import type { Binding, Tables } from './model-columns';

/** A fixed number of decimals, the column's own, or enough to show the estimate. */
export type Precision = number | 'column' | 'significant';

const SIGNIFICANT_DIGITS = 6;

/** A column's fills, written as its own cells are. */
export function editFor(tables: Tables, fill: ColumnFill, precision: Precision): ColumnEdit {
  const { table, fitOn } = tables;
  const { column } = fill;
  const edit = { column: column.index, rows: column.holes };
  if ('constant' in fill) {
    const text = constantText(column, fill.constant, precision);
    return { ...edit, cellAt: () => text };
  }
  const { model, exampleRows, values } = fill;
  const format = exampleRows ? undefined : numberFormat(table, fill, precision);
  const cellOf = (value: number): NewCell => {
    if (format) return format(value);
    const row = exampleRows?.[value] ?? 0;
    return fitOn ? fitOn.cells.text(row, model.index).trim() : { copyOf: row };
  };
  // Many methods repeat one value down a column.
  let last: { value: number; cell: NewCell } = { value: NaN, cell: '' };
  return {
    ...edit,
    cellAt: (index) =>
      (values[index] === last.value ? last : (last = { value: values[index], cell: cellOf(values[index]) })).cell,
  };
}

/** For each filled column, one that is 1 where the cell was filled and 0 elsewhere. */
export function markColumns(table: Table, fills: ColumnFill[]): AddedColumn[] {
  const taken = new Set(table.columns.map(({ name }) => name));
  return fills.map(({ column }) => {
    let name = `${column.name}_filled`;
    for (let copy = 2; taken.has(name); copy++) name = `${column.name}_filled${copy}`;
    taken.add(name);
    return { name, textAt: (row) => (indexIn(column.holes, row) >= 0 ? '1' : '0') };
  });
}

function leastDecimals({ isPadded, decimals }: NumberStyle): number {
  return isPadded ? decimals : 0;
}

function constantText(column: Column, text: string, precision: Precision): string {
  if (column.type !== 'number') return text;
  const [most, least] = typeof precision === 'number' ? [precision, precision] : [100, leastDecimals(column.style)];
  return formatNumber(constantNumber(text) ?? NaN, column.style, most, least);
}

function numberFormat(
  table: Table,
  { column, model, variable }: Binding,
  precision: Precision,
): (value: number) => string {
  const [own, learnt] = [column, model].map((either) => (either.type === 'number' ? either.style : undefined));
  const style = own ?? { ...(learnt as NumberStyle), decimalMark: table.reading.decimalMark };
  if (typeof precision === 'number') return (value) => formatNumber(value, style, precision, precision);
  const decimals = Math.max(style.decimals, learnt?.decimals ?? 0);
  const least = leastDecimals(style);
  if (precision === 'column') return (value) => formatNumber(value, style, decimals, least);

  const decimalsFor = (size: number): number => SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(size));
  // A mean that should be 0 must not show its rounding error to six digits.
  const { min, max } = momentsOf(variable.values.subarray(0, 10_000));
  const finest = decimalsFor(Math.max(-min, max, 0) || 1) + 8;
  // One more than the column has keeps a median exact.
  return (value) =>
    formatNumber(value, style, Math.max(decimals + 1, Math.min(finest, decimalsFor(Math.abs(value)))), least);
}
