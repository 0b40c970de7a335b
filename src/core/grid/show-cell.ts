import { median } from 'd3-array';
import { indexIn } from '../math/sorted';
import type { Column, NumberColumn, Table } from '../table/types';
import type { GridCell } from '../view/grid';

/** A column with more decimals than this was computed, not measured, and is rounded. */
const MOST_DECIMALS = 6;
const SIGNIFICANT_DIGITS = 3;
const SAMPLED_ROWS = 500;
const [LONGEST_SHOWN, LONGEST_HOVER] = [300, 2000];
const BARE_NUMBER = /^-?(0|[1-9]\d*)?([.,]\d*)?(e[+-]?\d+)?$/i;

export type CellShower = (row: number) => GridCell;

export function sampledRows(rowCount: number): number[] {
  const count = Math.min(rowCount, SAMPLED_ROWS);
  return Array.from({ length: count }, (_, i) => Math.floor((i * rowCount) / count));
}

/** How a column's cells appear in the grid. The points of bare numbers line up. */
export function cellShower(table: Table, column: Column): CellShower {
  const showNumber = column.type === 'number' ? numberShower(column) : undefined;
  return (row) => {
    const written = table.cells.text(row, column.index).trim();
    if (indexIn(column.holes, row) >= 0) return { text: written, kind: 'hole' };
    if ('values' in column && Number.isNaN(column.values[row])) return { ...showText(written), kind: 'mistyped' };
    if (!showNumber || !('values' in column) || !BARE_NUMBER.test(written)) return showText(written);
    return showNumber(column.values[row], written);
  };
}

function showText(written: string): GridCell {
  const cut = (most: number): string =>
    written.length > most ? `${written.slice(0, most).replace(/[\ud800-\udbff]$/, '')}…` : written;
  const text = cut(LONGEST_SHOWN).replace(/\r\n?|\n/g, ' ↵ ');
  if (text === written) return { text };
  return { text, full: cut(LONGEST_HOVER), ...(written.length > LONGEST_HOVER && { isCut: true }) };
}

/** Undefined for a column that has a form of its own, such as money, which is shown as written. */
function numberShower({ style, values }: NumberColumn): ((value: number, written: string) => GridCell) | undefined {
  if (style.prefix || style.suffix || style.thousands || style.scales || style.duration) return undefined;
  const { decimalMark } = style;
  const decimals = style.decimals <= MOST_DECIMALS ? style.decimals : decimalsFor(values);
  const padded = (text: string): GridCell => {
    const own = text.includes(decimalMark) ? text.length - text.indexOf(decimalMark) : 0;
    const pad = decimals > 0 && !/e/i.test(text) ? (decimalMark + '0'.repeat(decimals)).slice(own) : '';
    return pad ? { text, pad } : { text };
  };
  return (value, written) => {
    if (style.decimals <= MOST_DECIMALS) return padded(written);
    const fixed = value.toFixed(decimals);
    const isExact = Number(fixed) === value;
    if (isExact && written.length <= fixed.length) return padded(written);
    // Rounding must leave two digits of a small number.
    const isLost = !isExact && Math.abs(value) < 10 ** (1 - decimals);
    const text = isLost || Math.abs(value) >= 1e15 ? value.toExponential(1) : fixed;
    return { text: text.replace('.', decimalMark), full: written };
  };
}

/** Enough for three digits of a typical value. */
function decimalsFor(values: Float64Array): number {
  const sizes = sampledRows(values.length).map((row) => Math.abs(values[row]));
  const typical = median(sizes.filter((size) => size > 0 && size < Infinity)) ?? 1;
  const wanted = SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(typical));
  return wanted > MOST_DECIMALS ? SIGNIFICANT_DIGITS : Math.max(wanted, SIGNIFICANT_DIGITS);
}
