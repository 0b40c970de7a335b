import iconv from 'iconv-lite';
import { InputError } from '../../base/errors';
import { listed, quoted } from '../../base/wording';
import type { ByteWriter } from '../../io/byte-writer';
import type { Encoding } from '../../io/encoding';
import { indexIn } from '../../math/sorted';
import type { Revision } from '../../table/changes';
import type { Saving } from '../../table/origin';
import type { Cells } from '../../table/types';
import { editsByRow, newTextsOf, type EditedCell, type Patch } from '../typed/patches';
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
  const { attributes, lines } = revision.widensTypes ? withNewLabels(file, revision) : file;
  let nextRow = 0;
  output.bytes(mark);
  for (const [index, line] of lines.entries()) {
    const row = file.rowLines[nextRow] === index ? nextRow++ : -1;
    if (row >= 0 && rows && indexIn(rows, row) < 0) continue;
    const cells = byRow.get(row) ?? [];
    const more = row >= 0 ? added.map((column) => column.textAt(row) || '?') : [];
    let at = 0;
    for (const { start, end, content, cell } of cells.length + more.length > 0
      ? patchesOf(attributes, known, file.row(row), cells, more)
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

/** Whether each column of numbers gets only such numbers as it declares. */
export function keepsTypes({ attributes }: ArffFile, { edits }: Revision): boolean {
  return edits.every((edit) => {
    const { type } = attributes[edit.column];
    const fits = type === 'integer' ? Number.isInteger : type === 'numeric' ? Number.isFinite : () => true;
    return newTextsOf(edit).every((text) => text === '' || fits(numberOf(text)));
  });
}

/** New labels are declared last, since a sparse row stands for the first by leaving it out. */
function withNewLabels(file: ArffFile, { edits }: Revision): Pick<ArffFile, 'attributes' | 'lines'> {
  const [attributes, lines] = [[...file.attributes], [...file.lines]];
  for (const edit of edits) {
    const { labels = [], labelsEnd } = attributes[edit.column];
    const fresh = newTextsOf(edit).filter((text) => text !== '' && !labels.includes(text));
    if (!labelsEnd || fresh.length === 0) continue;
    const { line, at } = labelsEnd;
    const declared = (labels.length > 0 ? ',' : '') + fresh.map(arffText).join(',');
    lines[line] = lines[line].slice(0, at) + declared + lines[line].slice(at);
    attributes[edit.column] = { ...attributes[edit.column], labels: [...labels, ...fresh] };
  }
  return { attributes, lines };
}

function patchesOf(
  attributes: Attribute[],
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
