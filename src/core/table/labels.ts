import type { Column, Labels, Table } from './types';

/** Any column as labels: its cells as written, with -1 at its holes. */
export function labelsOf(table: Table, column: Column): Labels {
  return 'codes' in column ? column : table.cells.labels(column.index, column.holes);
}

/** How many rows have each level. */
export function countLevels({ codes, levels }: Labels): Int32Array {
  const counts = new Int32Array(levels.length);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) counts[codes[row]]++;
  return counts;
}
