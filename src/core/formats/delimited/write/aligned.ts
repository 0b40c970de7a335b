import type { Revision } from '../../../table/changes';
import type { DelimitedTable } from '../delimited-table';
import type { AlignedColumn } from '../scan/dialect-type';
import { SPACE } from '../scan/scanner';
import { lineStartOf, wordsOf } from '../scan/words';
import type { Copier } from './copier';
import { longestContents, paddedLines, type Content } from './padded-lines';

const GAP = 2;

/** Sets each fill at its column's edge. Where one is too long for the room there, the column widens on all lines. */
export function writeAligned(
  table: DelimitedTable,
  columns: AlignedColumn[],
  revision: Revision,
  copier: Copier,
): void {
  const { fields } = table.cells;
  const longest = longestContents(paddedLines(table, revision, copier));
  const shifts = shiftsFor(columns, longest.fills);
  const addedStarts = [columns[columns.length - 1].end + shifts[columns.length] + GAP];
  for (const length of longest.added) addedStarts.push(addedStarts[addedStarts.length - 1] + length + GAP);
  const growth = shifts[columns.length] + addedStarts[addedStarts.length - 1] - addedStarts[0];

  for (const { record, isRule, fills, added } of paddedLines(table, revision, copier, growth > 0)) {
    if ((fills.size === 0 && growth === 0) || (fields.records.unaligned?.has(record) && fills.size === 0)) continue;
    const words = wordsOf(fields, record);
    const [lineStart, lineEnd] = [lineStartOf(fields, record), fields.bound(record, Infinity) - 1];
    copier.drop(lineStart, lineEnd);
    let [place, read] = [0, lineStart];
    const put = (start: number, content: Content): void => {
      if (content.length === 0) return;
      const spaces = Math.max(place === 0 ? 0 : 1, start - place);
      copier.writer.text(' '.repeat(spaces));
      content.write();
      place += spaces + content.length;
    };
    const copy = (from: number, to: number, length: number): Content => ({
      length,
      write: () => copier.writer.bytes(fields.original, from, to),
    });
    const dashes = (length: number): Content => ({
      length,
      write: () => copier.writer.text(String.fromCharCode(fields.bytes[words[0].from]).repeat(length)),
    });
    // The "#" and commas of a commented header lie between its words.
    const keepMarks = (until: number): void => {
      while (until > read && fields.original[until - 1] === SPACE) until--;
      copier.writer.bytes(fields.original, read, Math.max(read, until));
      place += Math.max(0, until - read);
    };

    columns.forEach(({ isRight, edge, start }, column) => {
      const [word, fill] = [words.at(column), fills.get(column)];
      const shift = shifts[column + Number(isRight)];
      const isFilled = word !== undefined && word.to > word.from;
      if (isFilled) keepMarks(word.from);
      if (fill) put(edge + shift - (isRight ? fill.length : 0), fill);
      else if (isFilled && isRule)
        put(start + shifts[column], dashes(word.end - word.start + shifts[column + 1] - shifts[column]));
      else if (isFilled) put(word.start + shift, copy(word.from, word.to, word.end - word.start));
      if (isFilled) read = word.to;
    });
    added.forEach((content, index) => put(addedStarts[index], isRule ? dashes(longest.added[index]) : content));
    const remark = words.at(columns.length);
    if (remark) put(remark.start + growth, copy(remark.from, remark.to, remark.end - remark.start));
    // Lines that were padded to one length keep it.
    const last = words[words.length - 1];
    if (lineEnd > last.to) copier.writer.text(' '.repeat(Math.max(0, last.end + lineEnd - last.to + growth - place)));
  }
}

/** How far the start of each column moves to the right, and last how far the end of the table does. */
function shiftsFor(columns: AlignedColumn[], longestFills: Map<number, number>): number[] {
  const shifts = [0];
  columns.forEach(({ start, end, edge, isRight }, column) => {
    const room = isRight ? edge - start : end - edge;
    const before = column === 0 ? start : start - columns[column - 1].end - GAP;
    // Only cells that are set to the right use a gap, so that no two grow into the same one.
    const spare = isRight ? Math.max(0, before) : 0;
    const lacking = Math.max(0, (longestFills.get(column) ?? 0) - room - spare);
    shifts.push(shifts[column] + lacking);
  });
  return shifts;
}
