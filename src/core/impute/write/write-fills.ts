import { momentsOf } from '../../math/moments';
import type { ColumnEdit, NewCell } from '../../table/changes';
import type { Column } from '../../table/types';
import { formatNumber } from '../../values/format-number';
import type { NumberStyle } from '../../values/number-style';
import { writeDate } from '../../values/write-date';
import { constantNumber } from '../constants';
import type { ColumnFill } from '../filling';
import type { Binding, Tables } from '../model-columns';

/** A fixed number of decimals, the column's own, or enough to show the estimate. */
export type Precision = number | 'column' | 'significant';

const SIGNIFICANT_DIGITS = 6;

/** A column's fills, written as its own cells are. Where there are draws, one of them takes the best guesses' place. */
export function editFor(tables: Tables, fill: ColumnFill, precision: Precision, draw = 0): ColumnEdit {
  const { fitOn } = tables;
  const { column, rows } = fill;
  const edit = { column: column.index, rows };
  if ('constant' in fill) {
    const text = constantText(column, fill.constant, precision);
    return { ...edit, cellAt: () => text };
  }
  if ('copies' in fill) return { ...edit, cellAt: (index) => fill.copies[index] };
  const { model, exampleRows } = fill;
  const values = fill.draws?.[draw] ?? fill.values;
  const format = exampleRows ? undefined : numberWriter(tables, fill, precision);
  const cellOf = (value: number): NewCell => {
    // A drawn answer may have made the cell one that does not apply.
    if (Number.isNaN(value)) return '';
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

function leastDecimals({ isPadded, decimals }: NumberStyle): number {
  return isPadded ? decimals : 0;
}

function constantText(column: Column, text: string, precision: Precision): string {
  if (column.type !== 'number') return text;
  const [most, least] = typeof precision === 'number' ? [precision, precision] : [100, leastDecimals(column.style)];
  return formatNumber(constantNumber(text) ?? NaN, column.style, most, least);
}

/** For a column of numbers or dates. */
export function numberWriter(
  { table }: Tables,
  { column, model, variable }: Binding,
  precision: Precision,
): (value: number) => string {
  if (model.type === 'date') return (value) => writeDate(value, column.type === 'date' ? column.style : model.style);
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
