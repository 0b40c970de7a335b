// What a sheet knows of a column that its texts alone do not tell.
import type { ReadOptions } from '../../table/read-options';
import type { Doubt } from '../../table/reading';
import type { Column } from '../../table/types';
import type { DelimitedTable } from '../delimited/delimited-table';
import { givenTypes } from '../delimited/overrides';
import { repairDates } from './mixed-dates';
import { placeOf, type Sheet } from './read-sheet';
import { linesOf } from './sheet-doubts';
import type { Workbook } from './workbook';

/** Among values, the text of a formula without a result would spoil its column's type. Tells whether there was one. */
export function blankUncalculated({ uncalculated, texts }: Sheet, table: DelimitedTable, left: number): boolean {
  const lines = uncalculated.size > 0 ? linesOf(table) : [];
  let isChanged = false;
  for (const { index, holes } of table.columns) {
    const bare = lines.filter((line) => uncalculated.has(placeOf(line, left + index)));
    if (bare.length === 0 || bare.length + holes.length === lines.length) continue;
    for (const line of bare) texts.add(line, left + index, '');
    isChanged = true;
  }
  return isChanged;
}

export function labelsWithBlankResults(
  { computed, uncalculated }: Sheet,
  { columns, cells }: DelimitedTable,
  left: number,
): Column[] {
  const isResult = (place: number): boolean => computed.has(place) && !uncalculated.has(place);
  return columns.filter(
    (column) =>
      computed.size > 0 &&
      'levels' in column &&
      column.holes.some((row) => isResult(placeOf(cells.line(row), left + column.index))),
  );
}

/** Gives each column whose type the user left open what the formats of its cells say of it. */
export function mendTypes(
  { is1904 }: Workbook,
  { formatCounts, texts }: Sheet,
  table: DelimitedTable,
  left: number,
  { types = [] }: ReadOptions,
): { isChanged: boolean; durations: string[]; refusals: Map<number, string>; doubts: Doubt[] } {
  const mended = {
    isChanged: false,
    durations: [] as string[],
    refusals: new Map<number, string>(),
    doubts: [] as Doubt[],
  };
  const given = givenTypes(
    types,
    table.columns.map(({ name }) => name),
  );
  for (const column of table.columns) {
    const { date = 0, moment = 0, duration = 0 } = formatCounts.get(left + column.index) ?? {};
    const known = table.rowCount - column.holes.length;
    if (given.has(column.name)) continue;
    // A duration's format may hide a whole date, which is then read as one.
    if (2 * duration > known && !(column.type === 'date' && !column.style.isTimeOfDay)) {
      mended.durations.push(column.name);
      mended.isChanged = true;
    }
    const repair = date + moment > 0 && date + moment < known ? repairDates(table, column, is1904) : undefined;
    if (!repair) continue;
    for (const [row, text] of repair.texts) texts.add(table.cells.line(row), left + column.index, text);
    mended.isChanged ||= repair.texts.size > 0;
    mended.doubts.push(repair.doubt);
    if (repair.mayBeSwapped) mended.refusals.set(column.index, 'day and month may be swapped in the stored dates');
  }
  return mended;
}
