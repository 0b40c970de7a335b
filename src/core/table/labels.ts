import { ColumnScan } from './column-scan';
import type { Column, Labels, Table } from './types';

/** Merges texts that differ only in padding, quoting or Unicode form. `scan` must have read no numbers. */
export function labelsFromScan(scan: ColumnScan, isHole: (id: number) => boolean): Labels {
  const codeOfText = new Map<string, number>();
  const codeOfId = Int32Array.from({ length: scan.counts.length }, (_, id) => {
    if (isHole(id)) return -1;
    const text = scan.textOf(id);
    if (!codeOfText.has(text)) codeOfText.set(text, codeOfText.size);
    return codeOfText.get(text) ?? -1;
  });
  return { codes: scan.otherIds.toArray().map((id) => codeOfId[id]), levels: [...codeOfText.keys()] };
}

/** Any column as labels: its cells as written, with -1 at its holes. */
export function labelsOf(table: Table, column: Column): Labels {
  if ('codes' in column) return column;
  const scan = new ColumnScan(table.cells, column.index).readRows();
  const holeIds = new Set(Array.from(column.holes, (row) => scan.otherIds.values[row]));
  return labelsFromScan(scan, (id) => holeIds.has(id));
}

/** How many rows have each level. */
export function countLevels({ codes, levels }: Labels): Int32Array {
  const counts = new Int32Array(levels.length);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) counts[codes[row]]++;
  return counts;
}
