import iconv from 'iconv-lite';
import { InputError } from '../../base/errors';
import { listed, quoted } from '../../base/wording';
import type { ByteWriter } from '../../io/byte-writer';
import type { Encoding } from '../../io/encoding';
import { indexIn } from '../../math/sorted';
import type { Revision } from '../../table/changes';
import type { Saving } from '../../table/origin';
import type { Cells } from '../../table/types';
import { editsByRow, type EditedCell, type Patch } from '../typed/patches';
import { numberOf } from '../typed/plain-values';
import type { ArffFile, ArffRow, Attribute } from './arff-file';
import { arffText } from './arff-syntax';

type TextPatch = Patch & { content: string };

/** The source with each fill in place of its question mark. `mark` is its byte-order mark. */
export function spliceArff(
  file: ArffFile,
  { encoding, mark }: { encoding: Encoding; mark: Uint8Array },
  known: Cells,
  revision: Revision,
  output: ByteWriter,
  onWritten: Saving['onWritten'],
): void {
  const { added, rows } = revision;
  const write = (text: string): void =>
    encoding.name === 'utf-8' ? output.text(text) : output.bytes(iconv.encode(text, encoding.name, { addBOM: false }));
  const byRow = editsByRow(revision);
  let nextRow = 0;
  output.bytes(mark);
  for (const [index, line] of file.lines.entries()) {
    const row = file.rowLines[nextRow] === index ? nextRow++ : -1;
    if (row >= 0 && rows && indexIn(rows, row) < 0) continue;
    const cells = byRow.get(row) ?? [];
    const more = row >= 0 ? added.map((column) => column.textAt(row) || '?') : [];
    let at = 0;
    for (const { start, end, content, cell } of cells.length + more.length > 0
      ? patchesOf(file, known, file.row(row), cells, more)
      : []) {
      write(line.slice(at, start));
      const from = output.position;
      write(content);
      if (cell) onWritten?.(cell.edit.column, cell.index, from, output.position);
      at = end;
    }
    const lineEnd = file.ends.at(index) ?? '';
    write(line.slice(at) + lineEnd);
    if (index === file.lastDeclaration)
      for (const { name } of added) write(`@attribute ${arffText(name)} numeric${lineEnd}`);
  }
}

function patchesOf(
  { attributes }: ArffFile,
  known: Cells,
  row: ArffRow,
  cells: EditedCell[],
  more: string[],
): TextPatch[] {
  const patches: TextPatch[] = [];
  let follows = !row.isSparse || row.indexStarts.size > 0;
  const append = (column: number, content: string, cell?: EditedCell): void => {
    const place = { start: row.end, end: row.end };
    patches.push(
      { ...place, content: (follows ? ',' : '') + (row.isSparse ? `${column} ` : '') },
      { ...place, content, cell },
    );
    follows = true;
  };
  for (const cell of cells) {
    const { column } = cell.edit;
    const fill = cell.edit.cellAt(cell.index);
    const content = valueText(attributes[column], typeof fill === 'string' ? fill : known.text(fill.copyOf, column));
    const token = row.values[column];
    const next = [...row.indexStarts].find(([index]) => index > column)?.[1];
    if (token) patches.push({ start: token.start, end: token.end, content, cell });
    else if (next === undefined) append(column, content, cell);
    else
      patches.push(
        ...[{ content: `${column} ` }, { content, cell }, { content: ',' }].map((part) => ({
          ...part,
          start: next,
          end: next,
        })),
      );
  }
  more.forEach((text, i) => append(attributes.length + i, text));
  return patches.sort((a, b) => a.start - b.start);
}

function valueText({ name, type, labels }: Attribute, text: string): string {
  if (text === '') return '?';
  if (labels && !labels.includes(text))
    throw new InputError(
      `${quoted(text)} is not among the labels that ${quoted(name)} declares: ${listed(labels.map(quoted))}. Add it there, or fill with one of them.`,
    );
  if ((type === 'numeric' || type === 'integer') && !Number.isFinite(numberOf(text)))
    throw new InputError(`${quoted(name)} is declared as ${type}, and cannot hold ${quoted(text)}.`);
  return type === 'integer' ? String(Math.round(numberOf(text))) : arffText(text);
}
