import { IntList } from '../../../../math/int-list';
import { isNumber } from '../../../../values/numbers';
import type { AlignedColumn } from '../dialect-type';
import type { Fields } from '../fields';
import { SPACE, type Records } from '../scanner';
import { lineStartOf, wordsOf, type Word } from '../words';
import type { Alignment } from './find-alignment';
import { overlap } from './sample-lines';

/**
 * Gives each word of `fields` to the column that it stands in. What follows the last column is one more field.
 * A line that does not keep to the columns is split at its spaces if that gives a cell for each, and else stays whole.
 */
export function alignRecords(fields: Fields, { columns, firstRowLine }: Alignment): Records {
  const { records } = fields;
  const [bounds, firsts] = [new IntList(records.firsts[records.count]), new IntList(records.count + 1)];
  const unaligned = new Set<number>();
  for (let record = 0; record < records.count; record++) {
    firsts.push(bounds.length);
    const isFull = fields.width(record) === columns.length;
    const isComment = fields.startsWithHash(record) && record > 0;
    let starts: number[] | undefined;
    if (isComment || fields.isBlank(record)) starts = [fields.bound(record, 0)];
    else if (!isFull || !hasOnlyWideGaps(fields, record)) starts = cellStarts(fields, record, columns);
    if (starts && isFull && fields.line(record) < firstRowLine && leavesUnnamed(fields, starts, columns))
      starts = undefined;
    if (!starts) {
      if (!isFull) unaligned.add(record);
      for (let field = 0; field < (isFull ? columns.length : 1); field++) bounds.push(fields.bound(record, field));
    }
    for (const start of starts ?? []) bounds.push(start);
    bounds.push(fields.bound(record, Infinity));
  }
  firsts.push(bounds.length);
  return { ...records, bounds: bounds.toArray(), firsts: firsts.toArray(), unaligned };
}

/** Words that stand far apart, and end in a digit, are neither parts of one cell nor a remark. */
function hasOnlyWideGaps(fields: Fields, record: number): boolean {
  for (let field = 1; field < fields.width(record); field++) {
    if (fields.bytes[fields.bound(record, field) - 2] > SPACE) return false;
  }
  fields.locate(record, fields.width(record) - 1);
  return (fields.bytes[fields.end - 1] - 0x30) >>> 0 < 10 && fields.bytes[fields.start] <= 0x39;
}

/** Whether cells that start at `starts` leave a column blank, other than the first, or go on past the last. */
function leavesUnnamed({ bytes }: Fields, starts: number[], columns: AlignedColumn[]): boolean {
  return starts.length !== columns.length || starts.slice(1).some((start) => bytes[start] === SPACE);
}

function cellStarts(fields: Fields, record: number, columns: AlignedColumn[]): number[] | undefined {
  const starts: number[] = [];
  const words = wordsOf(fields, record);
  for (const [index, word] of words.entries()) {
    const previous = index > 0 ? words[index - 1] : undefined;
    const isNear = previous !== undefined && word.start - previous.end === 1;
    const column = columnOf(
      word,
      columns,
      Math.max(0, starts.length - 1),
      isNear && !isNumber(fields.text(record, index)),
    );
    if (column === undefined) return undefined;
    if (column < starts.length) {
      const areNumbers = isNumber(fields.text(record, index)) && isNumber(fields.text(record, index - 1));
      const isOneNumber = areNumbers && isNumber(`${fields.text(record, index - 1)} ${fields.text(record, index)}`);
      if (areNumbers && !isOneNumber && isNumber(fields.text(record, 0)) && fields.width(record) === columns.length)
        return undefined;
      continue;
    }
    // Each blank cell takes one of the spaces as its delimiter.
    for (let at = previous ? previous.to + 1 : lineStartOf(fields, record); starts.length < column; at++) {
      if (at >= word.from) return undefined;
      starts.push(at);
    }
    starts.push(word.from);
    if (column === columns.length) break;
  }
  return starts;
}

/** One more than the last column for a remark; undefined for a word that lies across two, or between them. */
function columnOf(word: Word, columns: AlignedColumn[], current: number, mayContinue: boolean): number | undefined {
  let column = current;
  while (column < columns.length && columns[column].end <= word.start) column++;
  if (column === columns.length) {
    const isLastText = mayContinue && current === column - 1 && !columns[current].isRight;
    return isLastText ? current : column;
  }
  if (overlap(word, columns[column]) <= 0) return mayContinue ? current : undefined;
  return column + 1 < columns.length && overlap(word, columns[column + 1]) > 0 ? undefined : column;
}
