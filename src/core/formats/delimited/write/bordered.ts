import { decode, encode } from '../../../io/encoding';
import type { Revision } from '../../../table/changes';
import type { DelimitedTable } from '../delimited-table';
import type { Border } from '../scan/dialect-type';
import type { Fields } from '../scan/fields';
import { countCharacters } from '../scan/lines';
import { lineEnd, SPACE } from '../scan/scanner';
import { lineStartOf } from '../scan/words';
import type { Copier } from './copier';
import { longestContents, paddedLines, type Content } from './padded-lines';

const SAMPLED_ROWS = 50;
const NOTHING: Content = { length: 0, write: () => undefined };

/** Sets each fill between its bars, in the room that the padding gives. Added columns get their part of each rule. */
export function writeBordered(table: DelimitedTable, border: Border, revision: Revision, copier: Copier): void {
  const { fields, records } = table.cells;
  const width = table.columns.length;
  const addedLengths = revision.added.length > 0 ? longestContents(paddedLines(table, revision, copier)).added : [];
  const sample = [...records.subarray(0, SAMPLED_ROWS)];
  const styles = table.columns.map(({ index }) => styleOf(fields, sample, index));
  const text = (characters: string): void => copier.writer.bytes(encode(characters, fields.encoding));
  const put = (content: Content, column: number, room: number): void => {
    const { isRight, margin } = styles[Math.min(column, width - 1)];
    const spare = ' '.repeat(Math.max(0, room - content.length - 2 * margin.length));
    const isOpenEnd = !border.isClosed && column === width + addedLengths.length - 1;
    const isOpenStart = !border.isClosed && column === 0 && styles[0].isFlush;
    const isSetRight = isRight && column < width;
    text(isOpenStart ? '' : margin + (isSetRight ? spare : ''));
    content.write();
    if (!isOpenEnd)
      text((isSetRight ? '' : spare) + margin + (isOpenStart && room > content.length + margin.length ? margin : ''));
  };

  for (const { record, isRule, fills, added } of paddedLines(table, revision, copier)) {
    if (isRule) {
      if (added.length === 0) continue;
      const [start, end] = [lineStartOf(fields, record), lineEnd(fields.bytes, fields.bound(record, 0))];
      copier.drop(start, end);
      const lengths = addedLengths.map((length) => length + 2 * styles[width - 1].margin.length);
      text(longerRule(decode(fields.original.subarray(start, end), fields.encoding), lengths, border));
      continue;
    }
    const present = Math.min(width, fields.width(record));
    const isLengthened = added.length > 0 || [...fills.keys()].some((column) => column >= present);
    for (const [column, fill] of fills) {
      if (column >= present) break;
      const { from, to, length } = roomOf(fields, record, column);
      copier.drop(from, to);
      put(fill, column, Math.max(length, border.isClosed ? 0 : styles[column].room));
    }
    if (!isLengthened) continue;
    const last = roomOf(fields, record, present - 1);
    copier.copyTo(last.to);
    if (!border.isClosed && !fills.has(present - 1)) {
      const lacksMargin = fields.original[last.to - 1] !== SPACE;
      text(' '.repeat(Math.max(Number(lacksMargin), styles[present - 1].room - last.length)));
    }
    for (let column = present; column < width + added.length; column++) {
      text(border.bar);
      if (column < width) put(fills.get(column) ?? NOTHING, column, styles[column].room);
      else put(added[column - width], column, addedLengths[column - width] + 2 * styles[width - 1].margin.length);
    }
  }
}

/** All that lies between a cell's bars. */
function roomOf(fields: Fields, record: number, column: number): { from: number; to: number; length: number } {
  const { bytes, original, encoding } = fields;
  let [from, to] = [fields.bound(record, column), fields.bound(record, column + 1) - 1];
  // The outer bytes of a box-drawing bar were read as spaces.
  if (from < to && bytes[from] !== original[from]) from++;
  if (from < to && bytes[to - 1] !== original[to - 1]) to--;
  return { from, to, length: countCharacters(original, encoding, from, to) };
}

interface CellStyle {
  isRight: boolean;
  /** What parts a cell from each bar. */
  margin: string;
  /** Some cells start with no margin. */
  isFlush: boolean;
  /** The characters between the bars, if the rows agree on that. */
  room: number;
}

function styleOf(fields: Fields, records: number[], column: number): CellStyle {
  const cells = records
    .filter((record) => !fields.isBlank(record, column, column + 1))
    .map((record) => {
      const { from, to, length } = roomOf(fields, record, column);
      fields.locate(record, column);
      return { before: fields.start - from, after: to - fields.end, length };
    });
  const hasMargin = cells.length === 0 || cells.some(({ before, after }) => before + after > 0);
  const isEven = cells.every(({ length }) => length === cells[0].length);
  return {
    isRight: cells.some(({ before }) => before > 1) && cells.every(({ after }) => after <= 1),
    margin: hasMargin ? ' ' : '',
    isFlush: cells.some(({ before }) => before === 0),
    room:
      isEven && cells.length > 0 ? cells[0].length + Number(hasMargin && cells.every(({ after }) => after === 0)) : 0,
  };
}

function longerRule(rule: string, lengths: number[], { isClosed, bar }: Border): string {
  const drawn = rule.trimEnd();
  const stroke = /[-=_─━═╌┄]/.exec(drawn)?.[0] ?? '-';
  const inner = drawn.trim().slice(1, -1);
  const joint = /[^-=_─━═╌┄:\s]/.exec(inner)?.[0] ?? (drawn.endsWith('+') ? '+' : bar);
  const margin = inner.includes(` ${joint}`) ? ' ' : '';
  const cells = lengths
    .map((length) => joint + margin + stroke.repeat(Math.max(3, length - 2 * margin.length)) + margin)
    .join('');
  return isClosed && !drawn.endsWith(stroke)
    ? drawn.slice(0, -1) + cells + drawn.slice(-1)
    : drawn + margin + cells.trimEnd();
}
