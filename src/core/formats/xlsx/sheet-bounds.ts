// What a sheet holds that is no part of its table: formulas dragged past the data, and cells far from all others.
import { sum } from 'd3-array';
import { counted, listed } from '../../base/wording';
import type { Doubt } from '../../table/reading';
import { placeOf, type Sheet } from './read-sheet';
import { cellName, type Range } from './sheet-cells';
import { LONGEST_GAP } from './sheet-texts';
import { columnsInRow, namedColumns } from './stale-results';

/** In columns. */
const WIDEST_GAP = 25;
/** A group of cells beyond a gap is stray if it has no more than this many, or this share of all. */
const [FEW_CELLS, SMALL_SHARE] = [5, 0.01];

/**
 * Empties the rows that are waiting for data: nothing is typed in them, a formula reads an empty cell of the row, and
 * most results are 0, an error or what the row above has. Gives their numbers.
 */
export function clearWaitingRows({ formulaRows, texts, computed, standIns, tables }: Sheet): number[] {
  const columnOfName = new Map(
    tables.flatMap(({ columnNames, left }) => columnNames.map((name, i) => [name, left + i])),
  );
  const waiting = formulaRows.filter((row) => {
    const columns = texts.columnsIn(row);
    const isIdle = (column: number, text = texts.at(row, column) ?? ''): boolean =>
      /^(0|FALSE|00:00:00|1899-12-31|\W*)$/.test(text) || standIns.has(text) || text === texts.at(row - 1, column);
    const readsNothing = (column: number): boolean => {
      const formula = computed.get(placeOf(row, column));
      const inputs = formula ? [...columnsInRow(formula, row, column), ...namedColumns(formula, columnOfName)] : [];
      return inputs.some((input) => !columns.includes(input));
    };
    return 2 * columns.filter((column) => isIdle(column)).length >= columns.length && columns.some(readsNothing);
  });
  for (const row of waiting) texts.clear(row);
  return waiting;
}

/** The rectangle of the sheet's cells less the stray ones, which would make a small table cost as much as a huge one. */
export function withoutFarCells(sheet: Sheet): { range: Range; doubts: Doubt[] } {
  const { texts, top, left, bottom, right } = sheet;
  if (2 * texts.count > (bottom - top + 1) * (right - left + 1)) return { range: sheet, doubts: [] };
  const [byRow, byColumn] = [new Map<number, number>(), new Map<number, number>()];
  for (let row = top; row <= bottom; row++) {
    if (!texts.has(row)) continue;
    const columns = texts.columnsIn(row);
    byRow.set(row, columns.length);
    for (const column of columns) byColumn.set(column, 1 + (byColumn.get(column) ?? 0));
  }
  if (byRow.size === 0) return { range: sheet, doubts: [] };
  const [rows, columns] = [mainStretch(byRow, LONGEST_GAP), mainStretch(byColumn, WIDEST_GAP)];
  const range = { top: rows[0], bottom: rows[1], left: columns[0], right: columns[1] };
  const strays = [...byRow.keys()].flatMap((row) =>
    texts
      .columnsIn(row)
      .filter((column) => row < range.top || row > range.bottom || column < range.left || column > range.right)
      .map((column) => cellName(column, row))
      .reverse(),
  );
  const text = `${counted(strays.length, 'cell lies far from the others and was', 'cells lie far from the others and were')} not read: ${listed(strays)}.`;
  return { range, doubts: strays.length > 0 ? [{ text }] : [] };
}

/** The first and last place, without the small groups at either end that a gap parts from the rest. */
function mainStretch(counts: Map<number, number>, longestGap: number): [number, number] {
  const groups: { first: number; last: number; count: number }[] = [];
  for (const [place, count] of [...counts].sort(([a], [b]) => a - b)) {
    const group = groups.at(-1);
    if (group && place - group.last - 1 <= longestGap)
      Object.assign(group, { last: place, count: group.count + count });
    else groups.push({ first: place, last: place, count });
  }
  const few = Math.max(FEW_CELLS, SMALL_SHARE * sum(counts.values()));
  const largest = groups.reduce((best, group) => (group.count > best.count ? group : best));
  const main = groups.filter((group) => group === largest || group.count > few);
  return [main[0].first, main[main.length - 1].last];
}
