import type { ByteWriter } from '../../io/byte-writer';
import type { ColumnEdit, Revision } from '../../table/changes';
import type { Saving } from '../../table/origin';

/** An edited cell: the `index`th of its column's. */
export interface EditedCell {
  edit: ColumnEdit;
  index: number;
}

/** The edited cells of each row, by ascending column. */
export function editsByRow({ edits }: Revision): Map<number, EditedCell[]> {
  const byRow = new Map<number, EditedCell[]>();
  for (const edit of edits) {
    edit.rows.forEach((row, index) => {
      if (!byRow.get(row)?.push({ edit, index })) byRow.set(row, [{ edit, index }]);
    });
  }
  return byRow;
}

/** The distinct texts that an edit writes. A copied cell brings nothing new to its column. */
export function newTextsOf({ rows, cellAt }: ColumnEdit): string[] {
  return [...new Set(Array.from(rows, (_, index) => cellAt(index)))].filter((cell) => typeof cell === 'string');
}

/** New content for the bytes from `start` up to `end`. */
export interface Patch {
  start: number;
  end: number;
  content: string | Uint8Array;
  cell?: EditedCell;
}

/** Copies `bytes` with the patches, which do not overlap. Those at one place keep their order. */
export function writePatched(
  bytes: Uint8Array,
  patches: Patch[],
  output: ByteWriter,
  onWritten?: Saving['onWritten'],
): void {
  let at = 0;
  for (const { start, end, content, cell } of patches.sort((a, b) => a.start - b.start)) {
    output.bytes(bytes, at, start);
    const from = output.position;
    if (typeof content === 'string') output.text(content);
    else output.bytes(content);
    if (cell) onWritten?.(cell.edit.column, cell.index, from, output.position);
    at = end;
  }
  output.bytes(bytes, at);
}
