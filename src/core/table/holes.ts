import type { Table } from './types';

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
