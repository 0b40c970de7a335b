import { quoted } from '../../base/wording';
import { option } from '../../base/option-names';
import { UTF8 } from '../../io/encoding';
import type { ReadOptions } from '../../table/read-options';
import type { Doubt, SetAside } from '../../table/reading';
import type { Column } from '../../table/types';
import type { DelimitedTable } from '../delimited/delimited-table';
import { givenHeader } from '../delimited/overrides';
import { tableOfFields } from '../delimited/read-table';
import type { Origin } from '../format';
import { refuseManyCells } from '../limits';
import { CellStore } from '../typed/cell-store';
import { fillWorkbook, type SheetPlace } from './fill-workbook';
import { placeOf, type Sheet } from './read-sheet';
import { cellName, type Range } from './sheet-cells';
import { withoutStaleResults } from './stale-results';
import type { Workbook } from './workbook';

/** Finds the table in a sheet as it is found in a CSV file. A row's `line` is its number in the sheet. */
export function sheetTable(
  workbook: Workbook,
  sheet: Sheet,
  options: ReadOptions,
  onProgress?: (share: number) => void,
): DelimitedTable {
  const place = `Sheet ${quoted(sheet.name)} of ${workbook.name}`;
  const header = givenHeader(options.header);
  const isPlaced = typeof header === 'number' || options.skip !== undefined;
  const marked = isPlaced ? undefined : markedTable(sheet);
  const { left, right, bottom } = marked ?? sheet;
  const top = marked?.top ?? Math.max(sheet.top, typeof header === 'number' ? header : (options.skip ?? 0) + 1);
  const [height, width] = [Math.max(0, bottom - top + 1), right - left + 1];
  refuseManyCells(place, height, width);
  const reading: ReadOptions = {
    ...options,
    // Text cells may have decimal commas, but not beside numbers with a point.
    decimal: sheet.hasFractions ? 'point' : options.decimal,
    ...(marked && {
      skip: 0,
      header: options.header ?? (marked.hasHeader ? 'yes' : 'none'),
      headerRows: options.headerRows ?? (marked.hasHeader ? 1 : undefined),
    }),
  };
  const read = (): DelimitedTable => {
    const store = new CellStore(place, height, width, sheet.texts.roomyBytes);
    sheet.texts.layOut({ top, left, bottom, right }, store);
    const above: SetAside[] = top > sheet.top ? [{ kind: 'title', firstLine: sheet.top, lastLine: top - 1 }] : [];
    const below: SetAside[] =
      bottom < sheet.bottom ? [{ kind: 'footnote', firstLine: bottom + 1, lastLine: sheet.bottom }] : [];
    const doubts = marked ? doubtsAbout(marked, sheet) : [];
    return tableOfFields(
      workbook.name,
      { fields: store.finish(), encoding: UTF8, above, below, doubts },
      reading,
      onProgress,
    );
  };
  let table = read();
  if (table.rowCount > 0 && spreadMerged(sheet, table.cells.line(0))) table = read();

  const { name, path, computed } = sheet;
  const origin = originOf(workbook, { name, path, left, right: Math.max(right, sheet.right), computed });
  const { cells } = table;
  const columns = table.columns.map((column) =>
    withoutHolesAt(column, (row) => computed.has(placeOf(cells.line(row), left + column.index))),
  );
  const doubts = table.reading.doubts.map((doubt) => ({
    ...doubt,
    text: doubt.text.replace(/\b[Ll]ine(?=s? \d)/g, (word) => (word === 'Line' ? 'Row' : 'row')),
  }));
  return { ...table, columns, reading: { ...table.reading, doubts, origin } };
}

/** Apart from `sheetTable`, so that the table does not keep the sheet's XML in memory. */
function originOf(workbook: Workbook, sheet: SheetPlace): Origin {
  return {
    ...{ id: 'xlsx', title: 'Excel workbook', unit: 'row', isBinary: true },
    ...{ sheet: sheet.name, hasFormulas: sheet.computed.size > 0 },
    withoutStaleResults: (table) =>
      sheet.computed.size > 0 ? withoutStaleResults(table, sheet.computed, sheet.left) : table,
    write: (table, changes, output) => fillWorkbook(workbook, sheet, table, changes, output),
  };
}

/** The largest range that was formatted as a table, without the empty rows that are kept in stock at its end. */
function markedTable({ tables, texts, bottom: last }: Sheet): Sheet['tables'][number] | undefined {
  const used = tables.map((table) => {
    let bottom = Math.min(table.bottom, last);
    const isWithin = (column: number): boolean => column >= table.left && column <= table.right;
    while (bottom > table.top && !texts.columnsIn(bottom).some(isWithin)) bottom--;
    return { ...table, bottom };
  });
  return used.sort((a, b) => b.bottom - b.top - (a.bottom - a.top)).at(0);
}

function doubtsAbout({ top, left, bottom, right }: Range, sheet: Sheet): Doubt[] {
  if (sheet.tables.length === 1 && sheet.left >= left && sheet.right <= right && sheet.bottom <= bottom + 1) return [];
  const range = `${cellName(left, top)}:${cellName(right, bottom)}`;
  const text = `Only ${range} was read, which is formatted as a table. Set ${option('header')} to ${top} to read the cells beside and below it too.`;
  return [{ text, remedy: { label: 'Read the Whole Sheet', options: { header: String(top) } } }];
}

/** A value that is merged down several rows of data holds for each of them. Tells whether there was one. */
function spreadMerged({ merged, texts, bottom: last }: Sheet, firstData: number): boolean {
  let isSpread = false;
  for (const { top, bottom, left, right } of merged) {
    const text = top >= firstData && left === right ? texts.at(top, left) : undefined;
    for (let row = top + 1; text !== undefined && row <= Math.min(bottom, last); row++) {
      const columns = texts.columnsIn(row);
      if (columns.length > 0 && !columns.includes(left)) texts.add(row, left, text);
      isSpread = true;
    }
  }
  return isSpread;
}

/** A formula may give a number that was declared missing. It is then no value, and still not to be filled. */
function withoutHolesAt(column: Column, isComputed: (row: number) => boolean): Column {
  const computed = column.holes.filter(isComputed);
  if (computed.length === 0 || !('strays' in column)) return column;
  const strays = Int32Array.from([...column.strays, ...computed]).sort();
  return { ...column, strays, holes: column.holes.filter((row) => !isComputed(row)) };
}
