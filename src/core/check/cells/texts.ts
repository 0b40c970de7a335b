import { rowsOfGroups } from '../../structure/grouping';
import { labelsOf } from '../../table/labels';
import type { Column, Table } from '../../table/types';

/** Each text that is no number and no date, with its rows. */
export function textsIn(table: Table, column: Column): [text: string, rows: Int32Array][] {
  if (column.type === 'empty') return [];
  if ('mistyped' in column) {
    const byText = new Map<string, number[]>();
    for (const row of column.mistyped) {
      const text = table.cells.text(row, column.index).trim();
      if (!byText.get(text)?.push(row)) byText.set(text, [row]);
    }
    return Array.from(byText, ([text, rows]) => [text, Int32Array.from(rows)]);
  }
  const { codes, levels } = labelsOf(table, column);
  return rowsOfGroups({ codes, count: levels.length }).map((rows, level) => [levels[level], rows]);
}
