import { range as sequence } from 'd3-array';
import { lastAtMost } from '../../math/sorted';
import { isDefaultMarker } from '../../values/missing';
import type { DelimitedTable } from '../delimited/delimited-table';
import { isPlainNumber } from '../typed/plain-values';
import type { Sheet } from './read-sheet';
import type { Range } from './sheet-cells';
import type { SheetTexts } from './sheet-texts';

const MOST_HEADER_ROWS = 6;

/**
 * The rows of a header that merged cells tie together, if they are more than were found. A name that is merged down
 * spans the header, and one that is merged across some of the columns just above it names a group of them.
 */
export function mergedHeader(
  { merged, texts }: Sheet,
  within: Range,
  table: DelimitedTable,
  mayRise: boolean,
): { top: number; bottom: number } | undefined {
  const { headerLines } = table.reading;
  const named = merged.filter(({ top, left }) => top >= within.top && texts.at(top, left) !== undefined);
  if (named.length === 0 || headerLines.length === 0) return undefined;
  const groupsIn = (row: number): Range[] => {
    const groups = named.filter(
      (range) => range.bottom === row && range.right > range.left && range.right <= within.right,
    );
    // A title is merged too, but stands alone at the left.
    return groups.length > 1 || groups.at(0)?.left !== within.left ? groups : [];
  };
  let [top, bottom] = [headerLines[0], headerLines[headerLines.length - 1]];
  for (let size = 0; size < bottom - top + 1 && size <= MOST_HEADER_ROWS;) {
    size = bottom - top + 1;
    for (const range of named) {
      if (range.top > bottom || range.bottom < top || range.bottom - range.top >= MOST_HEADER_ROWS) continue;
      // Without groups beside it, it may be a logo or a note in the margin.
      if (!sequence(range.top, range.bottom).some((row) => groupsIn(row).length > 0)) continue;
      [top, bottom] = [mayRise ? Math.min(top, range.top) : top, Math.max(bottom, range.bottom)];
    }
    if (mayRise && groupsIn(top - 1).length > 0) top--;
    if (namesMembers(texts, groupsIn(bottom), bottom + 1)) bottom++;
  }
  const isMore = top < headerLines[0] || bottom > headerLines[headerLines.length - 1];
  return isMore && bottom - top < MOST_HEADER_ROWS && bottom < within.bottom ? { top, bottom } : undefined;
}

/** Whether a row names the columns of the groups above it: with words over numbers, or with the same for each group. */
function namesMembers(texts: SheetTexts, groups: Range[], row: number): boolean {
  const textsIn = (own: number): string[][] =>
    groups.map(({ left, right }) => sequence(left, right + 1).flatMap((column) => texts.at(own, column) ?? []));
  const members = textsIn(row);
  if (!members.some(({ length }) => length > 1)) return false;
  const hasNumber = (own: string[][]): boolean => own.flat().some(isPlainNumber);
  const areAlike =
    new Set(members.map(String)).size < groups.length && members.every((own) => new Set(own).size === own.length);
  const isOverNumbers = sequence(1, MOST_HEADER_ROWS).some((below) => hasNumber(textsIn(row + below)));
  return isOverNumbers && (areAlike || !members.flat().some((text) => isPlainNumber(text) || isDefaultMarker(text)));
}

/**
 * A value that is merged down several rows of data holds for each of them, and a name in the header for each cell that
 * it covers. Tells whether there was one.
 */
export function spreadMerged(
  { merged, texts }: Sheet,
  within: Range,
  { reading, rowCount, cells }: DelimitedTable,
): boolean {
  const { headerLines } = reading;
  let isSpread = false;
  for (const { top, bottom, left, right } of merged) {
    const isName = headerLines.length > 1 && headerLines.includes(top);
    const text = isName || (rowCount > 0 && top >= cells.line(0) && left === right) ? texts.at(top, left) : undefined;
    const last = Math.min(bottom, isName ? headerLines[headerLines.length - 1] : within.bottom);
    for (let row = top; text !== undefined && row <= last; row++) {
      for (let column = left; column <= Math.min(right, within.right) && texts.has(row); column++) {
        if (texts.at(row, column) !== undefined) continue;
        texts.add(row, column, text);
        isSpread = true;
      }
    }
  }
  return isSpread;
}

/** Tells whether a cell is hidden by a merged range, which shows only its first. */
export function hiddenByMerging(merged: Range[]): (row: number, column: number) => boolean {
  const byColumn = new Map<number, { ranges: Range[]; tops: number[] }>();
  return (row, column) => {
    let own = byColumn.get(column);
    if (!own) {
      const ranges = merged
        .filter(({ left, right }) => column >= left && column <= right)
        .sort((a, b) => a.top - b.top);
      byColumn.set(column, (own = { ranges, tops: ranges.map(({ top }) => top) }));
    }
    const range = own.ranges[lastAtMost(own.tops, row)] as Range | undefined;
    return range !== undefined && row <= range.bottom && (row > range.top || column > range.left);
  };
}
