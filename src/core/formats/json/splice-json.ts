import type { ByteWriter } from '../../io/byte-writer';
import type { Changes } from '../../table/changes';
import type { Table } from '../../table/types';
import { editsByRow, reportUnplaced, writePatched, type EditedCell } from '../typed/patches';
import { isPlainNumber, numberOf } from '../typed/plain-values';
import { fileRowOf } from '../typed/typed-table';
import type { JsonColumn, JsonFill, JsonLayout } from './json-layout';
import type { JsonParser } from './json-parser';

/** The source with each fill in its place. */
export function spliceJson(
  { bytes }: JsonParser,
  layout: JsonLayout,
  table: Table,
  changes: Changes,
  output: ByteWriter,
): void {
  const fillOf = (cell: EditedCell): JsonFill => {
    const [{ column }, fill] = [cell.edit, cell.edit.cellAt(cell.index)];
    if (typeof fill === 'string') return { cell, json: jsonOf(fill, layout.columns[column].kinds) };
    const copied = layout.nodeAt(fileRowOf(table, fill.copyOf), column);
    return { cell, json: copied ? bytes.toString('utf8', copied.start, copied.end) : 'null' };
  };
  const fills = new Map(Array.from(editsByRow(changes), ([row, cells]) => [fileRowOf(table, row), cells.map(fillOf)]));
  const rowOfFile = new Int32Array(layout.starts.length).fill(-1);
  for (let row = 0; row < table.rowCount; row++) rowOfFile[fileRowOf(table, row)] = row;
  const added = (changes.added ?? []).map((column) => ({
    name: column.name,
    textAt: (row: number) => (rowOfFile[row] < 0 ? '' : jsonOf(column.textAt(rowOfFile[row]), new Set())),
  }));
  writePatched(bytes, layout.patchesFor(fills, added), output, layout.isByColumn ? undefined : changes.onWritten);
  // Edits are reported by row, and their places must ascend.
  if (layout.isByColumn) reportUnplaced(changes);
}

/** A fill is of the kind that its column has. */
function jsonOf(text: string, kinds: JsonColumn['kinds']): string {
  if (text === '') return 'null';
  if (kinds.has('boolean') && /^(true|false)$/i.test(text)) return text.toLowerCase();
  if ((kinds.has('number') || kinds.size === 0) && isPlainNumber(text)) return text;
  return JSON.stringify(kinds.has('number') && Number.isFinite(numberOf(text)) ? numberOf(text) : text);
}
