import { momentsOf } from '../math/moments';
import { formatNumber } from '../table/format-number';
import { copyOfCell, fieldBytes, type AddedColumn, type ColumnEdit } from '../table/splice';
import type { Column, NumberStyle, Table } from '../table/types';
import { constantNumber } from './constants';
import { indexIn } from './dataset';
import type { ColumnFill } from './fill-table';
import type { Binding, Tables } from './model-columns';

/** A fixed number of decimals, the column's own, or enough to show the estimate. */
export type Precision = number | 'column' | 'significant';

const SIGNIFICANT_DIGITS = 6;
const QUOTE_SAMPLE = 50;

/** A column's fills, written as its own cells are. */
export function editFor(tables: Tables, fill: ColumnFill, precision: Precision): ColumnEdit {
  const { table, fitOn } = tables;
  const { column } = fill;
  const isQuoted = isMostlyQuoted(table, column);
  const edit = { column: column.index, rows: column.holes };
  if ('constant' in fill) {
    const field = fieldBytes(table, constantText(column, fill.constant, precision), isQuoted);
    return { ...edit, fieldAt: () => field };
  }
  const { model, exampleRows, values } = fill;
  const format = exampleRows ? undefined : numberFormat(table, fill, precision);
  const fieldOf = (value: number): Uint8Array => {
    if (format) return fieldBytes(table, format(value), isQuoted);
    const row = exampleRows?.[value] ?? 0;
    return fitOn
      ? fieldBytes(table, fitOn.cells.text(row, model.index).trim(), isQuoted)
      : copyOfCell(table, row, column.index);
  };
  // Many methods repeat one value down a column.
  let last: { value: number; field: Uint8Array } = { value: NaN, field: new Uint8Array() };
  return {
    ...edit,
    fieldAt: (index) =>
      (values[index] === last.value ? last : (last = { value: values[index], field: fieldOf(values[index]) })).field,
  };
}

/** For each filled column, one that is 1 where the cell was filled and 0 elsewhere. */
export function markColumns(table: Table, fills: ColumnFill[]): AddedColumn[] {
  const [no, yes] = ['0', '1'].map((text) => fieldBytes(table, text));
  const taken = new Set(table.columns.map(({ name }) => name));
  return fills.map(({ column }) => {
    let name = `${column.name}_filled`;
    for (let copy = 2; taken.has(name); copy++) name = `${column.name}_filled${copy}`;
    taken.add(name);
    return { name, fieldAt: (row) => (indexIn(column.holes, row) >= 0 ? yes : no) };
  });
}

/** Whether the column's cells have quotes that they do not need. */
function isMostlyQuoted({ cells: { fields, records } }: Table, column: Column): boolean {
  let balance = 0;
  for (let row = 0, seen = 0; row < records.length && seen < QUOTE_SAMPLE; row++) {
    if (column.type !== 'empty' && indexIn(column.holes, row) >= 0) continue;
    fields.locate(records[row], column.index);
    seen++;
    if (!fields.isQuoted) balance--;
    else if (!fields.located().includes(fields.dialect.delimiter)) balance++;
  }
  return balance > 0;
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
