import { group } from 'd3-array';
import type { ByteWriter } from '../../io/byte-writer';
import { indexIn, lastAtMost } from '../../math/sorted';
import type { Revision } from '../../table/changes';
import type { Saving } from '../../table/origin';
import { editsByRow, writePatched, type EditedCell, type Patch } from '../typed/patches';
import { isPlainNumber, numberOf } from '../typed/plain-values';
import type { JsonColumn, JsonFill, JsonLayout } from './json-layout';
import { compactJson, type JsonParser } from './json-parser';

/** The source with each fill in its place, and without the dropped rows. */
export function spliceJson(
  parser: JsonParser,
  layout: JsonLayout,
  revision: Revision,
  output: ByteWriter,
  onWritten: Saving['onWritten'],
): void {
  const patches = [...cellPatches(parser, layout, revision), ...removals(parser, layout, revision)];
  // Edits are reported by row, and their places must ascend.
  writePatched(parser.bytes, patches, output, layout.isByColumn ? undefined : onWritten);
}

/** For a layout with records: each as it is once patched, on one line. */
export function patchedRecords(parser: JsonParser, layout: JsonLayout, revision: Revision): (row: number) => string {
  const byRow = group(cellPatches(parser, layout, revision), ({ start }) => lastAtMost(layout.starts, start));
  return (row) => {
    let [json, at] = ['', layout.starts[row]];
    for (const { start, end, content } of byRow.get(row)?.sort((a, b) => a.start - b.start) ?? []) {
      json += parser.bytes.toString('utf8', at, start) + String(content);
      at = end;
    }
    return compactJson(json + parser.bytes.toString('utf8', at, parser.valueAt(layout.starts[row]).end));
  };
}

function cellPatches({ bytes }: JsonParser, layout: JsonLayout, revision: Revision): Patch[] {
  const fillOf = (cell: EditedCell): JsonFill => {
    const [{ column }, fill] = [cell.edit, cell.edit.cellAt(cell.index)];
    if (typeof fill === 'string') return { cell, json: jsonOf(fill, layout.columns[column].kinds) };
    const copied = layout.nodeAt(fill.copyOf, column);
    return { cell, json: copied ? bytes.toString('utf8', copied.start, copied.end) : 'null' };
  };
  const fills = new Map(Array.from(editsByRow(revision), ([row, cells]) => [row, cells.map(fillOf)]));
  const added = revision.added.map(({ name, textAt }) => ({
    name,
    textAt(row: number): string {
      const text = revision.rows && indexIn(revision.rows, row) < 0 ? undefined : textAt(row);
      return text === undefined ? '' : jsonOf(text, new Set());
    },
  }));
  return fills.size + added.length > 0 ? layout.patchesFor(fills, added) : [];
}

/** A dropped record takes the separator after it along, or at the end the one before it. */
function removals(parser: JsonParser, { starts }: JsonLayout, { rows }: Revision): Patch[] {
  if (!rows) return [];
  const endOf = (row: number): number => parser.valueAt(starts[row]).end;
  const last = rows.at(-1) ?? -1;
  const patches = starts
    .slice(0, last + 1)
    .flatMap((start, row) => (indexIn(rows, row) < 0 ? { start, end: starts[row + 1], content: '' } : []));
  if (last === starts.length - 1) return patches;
  return [...patches, { start: last < 0 ? starts[0] : endOf(last), end: endOf(starts.length - 1), content: '' }];
}

/** A fill is of the kind that its column has. */
function jsonOf(text: string, kinds: JsonColumn['kinds']): string {
  if (text === '') return 'null';
  if (kinds.has('boolean') && /^(true|false)$/i.test(text)) return text.toLowerCase();
  if ((kinds.has('number') || kinds.size === 0) && isPlainNumber(text)) return text;
  return JSON.stringify(kinds.has('number') && Number.isFinite(numberOf(text)) ? numberOf(text) : text);
}
