import { quoted } from '../../base/wording';
import { damaged } from '../limits';
import { cellsOf, MOST_COLUMNS, MOST_ROWS, rangeOf, rowsOf, textOf, type Range } from './sheet-cells';
import { linksOf, type SheetEntry, type Workbook } from './workbook';
import { attribute, elements, firstElement } from './xml';

/** A sheet's texts, and the rectangle that holds them. */
export interface Sheet extends SheetEntry, Range {
  /** By row number and column, with gaps. */
  texts: ((string | undefined)[] | undefined)[];
  /** By `placeOf`: the cells that a formula computes. */
  computed: Set<number>;
  merged: Range[];
  /** What was marked with Format as Table. `bottom` is the last row before its totals. */
  tables: (Range & { hasHeader: boolean })[];
  /** Whether some cell is stored as a number, which then has a decimal point. */
  hasFractions: boolean;
}

export const placeOf = (row: number, column: number): number => row * MOST_COLUMNS + column;

function tablesOn({ zip }: Workbook, { path }: SheetEntry): Sheet['tables'] {
  return linksOf(zip, path)
    .filter(({ type }) => type === 'table')
    .map((link) => {
      const attributes = firstElement(zip.read(link.path).toString(), 'table')?.attributes ?? '';
      const range = rangeOf(attribute(attributes, 'ref') ?? '');
      const bottom = range.bottom - Number(attribute(attributes, 'totalsRowCount') ?? 0);
      return { ...range, bottom, hasHeader: attribute(attributes, 'headerRowCount') !== '0' };
    })
    .filter(({ top, bottom, left, right }) => bottom > top && left >= 0 && right >= left);
}

export function readSheet(workbook: Workbook, entry: SheetEntry): Sheet {
  const xml = workbook.zip.read(entry.path).toString();
  const fault = (cause: string): Error => damaged(workbook.name, `sheet ${quoted(entry.name)} ${cause}`);
  if (!/worksheet\s*>|<(\w+:)?worksheet[^<]*\/>/.test(xml.slice(-2000))) throw fault('is cut short');
  const sheet: Sheet = {
    ...{ ...entry, top: Infinity, left: Infinity, bottom: 0, right: -1 },
    ...{ texts: [], computed: new Set(), merged: [], tables: tablesOn(workbook, entry), hasFractions: false },
  };
  let [arrays, end]: [Range[], number] = [[], 0];
  for (const row of rowsOf(xml)) {
    const { number } = row;
    if (!(number >= 1 && number <= MOST_ROWS)) throw fault(`has a row ${number}`);
    if (arrays.length > 0) arrays = arrays.filter(({ bottom }) => bottom >= number);
    for (const cell of cellsOf(xml, row)) {
      const { column } = cell;
      if (column < 0 || column >= MOST_COLUMNS) throw fault(`has a cell outside its columns in row ${number}`);
      if (cell.formula?.range) arrays.push(rangeOf(cell.formula.range));
      // An array formula stands only in its first cell.
      if (arrays.length > 0 && arrays.some(({ left, right }) => column >= left && column <= right))
        cell.formula ??= { text: '' };
      const text = textOf(cell, workbook, entry.name, number);
      if (text === '') continue;
      if (cell.formula) sheet.computed.add(placeOf(number, column));
      sheet.hasFractions ||= cell.type === 'n' && text.includes('.');
      (sheet.texts[number] ??= [])[column] = text;
      if (column < sheet.left) sheet.left = column;
      if (column > sheet.right) sheet.right = column;
    }
    if (sheet.texts[number]) [sheet.top, sheet.bottom] = [Math.min(sheet.top, number), Math.max(sheet.bottom, number)];
    end = row.to;
  }
  sheet.merged = Array.from(elements(xml.slice(end), 'mergeCell'), ({ attributes }) =>
    rangeOf(attribute(attributes, 'ref') ?? ''),
  );
  return sheet;
}
