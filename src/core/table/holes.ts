import { indexIn } from '../math/sorted';
import type { Column, Table } from './types';

export function isBlank(column: Column, row: number): boolean {
  if ('codes' in column) return column.codes[row] < 0;
  if (!('values' in column)) return indexIn(column.holes, row) >= 0;
  return Number.isNaN(column.values[row]) && indexIn(column.mistyped, row) < 0;
}

export function countMissing(table: Table): number {
  return table.columns.reduce((sum, column) => sum + column.holes.length, 0);
}

/** How often each missing marker stands in the table, the commonest first. */
export function countMarkers(table: Table): { marker: string; count: number }[] {
  const totals = new Map<string, number>();
  for (const { markers } of table.columns) {
    for (const [marker, count] of markers) totals.set(marker, (totals.get(marker) ?? 0) + count);
  }
  return [...totals].map(([marker, count]) => ({ marker, count })).sort((a, b) => b.count - a.count);
}
