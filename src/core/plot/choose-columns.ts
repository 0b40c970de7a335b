import { InputError } from '../errors';
import { momentsOf } from '../math/moments';
import { findColumn } from '../table/find-column';
import { isRowIdentifier } from '../table/identifier';
import type { Column, DateColumn, NumberColumn, Table } from '../table/types';
import { quoted } from '../wording';

export type ValueColumn = NumberColumn | DateColumn;

const MOST_GROUPS_BY_DEFAULT = 8;

/** The named column, which must hold numbers or dates. */
export function valueColumn(table: Table, name: string): ValueColumn {
  const column = findColumn(table, name);
  if (column.type === 'number' || column.type === 'date') return column;
  throw new InputError(`${quoted(column.name)} is a column of type ${column.type}; an axis needs numbers or dates.`);
}

/** The numeric columns, those most worth plotting first: measurements, then counts, then constants and row numbers. */
export function measuresOf(table: Table): NumberColumn[] {
  const merit = (column: NumberColumn): number => {
    const { count, deviation } = momentsOf(column.values);
    if (!(deviation > 0) || isRowIdentifier(column)) return 0;
    return 1 + Number(column.style.decimals > 0) + 2 * Number(count > table.rowCount / 2);
  };
  return table.columns
    .filter((column) => column.type === 'number')
    .map((column) => ({ column, merit: merit(column) }))
    .sort((a, b) => b.merit - a.merit)
    .map(({ column }) => column);
}

/** Of the label columns with a few levels, the one that accounts for most of the spread of `shown`. */
export function bestGrouping(table: Table, shown: ValueColumn[]): Column | undefined {
  const explained = table.columns.map((column) => {
    if (!('codes' in column) || column.levels.length < 2 || column.levels.length > MOST_GROUPS_BY_DEFAULT) return -1;
    return shown.reduce((sum, { values }) => sum + varianceExplained(values, column.codes, column.levels.length), 0);
  });
  const best = explained.reduce((most, share) => Math.max(most, share), 0);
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
