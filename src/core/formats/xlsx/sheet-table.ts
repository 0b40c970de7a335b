import { option } from '../../base/option-names';
import { counted, quoted } from '../../base/wording';
import { UTF8 } from '../../io/encoding';
import type { Origin } from '../../table/origin';
import type { ReadOptions } from '../../table/read-options';
import type { Doubt, SetAside } from '../../table/reading';
import type { Column, Table } from '../../table/types';
import type { DelimitedTable } from '../delimited/delimited-table';
import { givenHeader } from '../delimited/overrides';
import { tableOfFields } from '../delimited/read-table';
import { refuseManyCells } from '../limits';
import { CellStore } from '../typed/cell-store';
import { withDurations } from '../typed/typed-table';
import { fillWorkbook, outdatedCells, type SheetPlace } from './fill-workbook';
import { blankUncalculated, labelsWithBlankResults, mendTypes } from './mend-columns';
import { hiddenByMerging, mergedHeader, spreadMerged } from './merged-cells';
import { placeOf, type MarkedTable, type Sheet } from './read-sheet';
import { clearWaitingRows, withoutFarCells } from './sheet-bounds';
import { rangeName, type Range } from './sheet-cells';
import { doubtsOfFormulas, doubtsOfHidden } from './sheet-doubts';
import { staleResults } from './stale-results';
import type { Workbook } from './workbook';

/** Finds the table in a sheet as it is found in a CSV file. A row's `line` is its number in the sheet. */
export function sheetTable(
  workbook: Workbook,
  sheet: Sheet,
  options: ReadOptions,
  onProgress?: (share: number) => void,
): Table {
  const place = `Sheet ${quoted(sheet.name)} of ${workbook.name}`;
  const header = givenHeader(options.header);
  const isPlaced = typeof header === 'number' || options.skip !== undefined;
  const waiting = options.keepEmptyRows ? [] : clearWaitingRows(sheet);
  const marked = isPlaced ? undefined : markedTable(sheet);
  const { range: used, doubts } = marked
    ? { range: marked, doubts: doubtsAbout(marked, sheet) }
    : withoutFarCells(sheet);
  const { left, right, bottom } = used;
  let top = marked?.top ?? Math.max(used.top, typeof header === 'number' ? header : (options.skip ?? 0) + 1);
  // Types go by names, which merged cells may yet change.
  const defersTypes = sheet.merged.length > 0 && Boolean(options.types?.length);
  let reading: ReadOptions = {
    ...options,
    types: defersTypes ? undefined : options.types,
    // Text cells may have decimal commas, but not beside numbers with a point.
    decimal: sheet.hasFractions ? 'point' : options.decimal,
    ...(marked && {
      skip: 0,
      header: options.header ?? (marked.hasHeader ? 'yes' : 'none'),
      headerRows: options.headerRows ?? (marked.hasHeader ? 1 : undefined),
    }),
  };
  const read = (): DelimitedTable => {
    const rows = sheet.texts.rowsToLayOut(top, bottom);
    refuseManyCells(place, rows.length, right - left + 1);
    const store = new CellStore(place, rows.length, right - left + 1, sheet.texts.roomyBytes);
    sheet.texts.layOut(rows, used, store);
    const first = marked ? sheet.top : used.top;
    const above: SetAside[] = top > first ? [{ kind: 'title', firstLine: first, lastLine: top - 1 }] : [];
    const below: SetAside[] =
      marked && bottom < sheet.bottom ? [{ kind: 'footnote', firstLine: bottom + 1, lastLine: sheet.bottom }] : [];
    const fields = { fields: store.finish(), encoding: UTF8, above, below, doubts: [] };
    return tableOfFields(workbook.name, fields, reading, onProgress);
  };

  // Each step needs the rows that the last one found, and most sheets need none.
  let table = read();
  const tall =
    marked || options.headerRows !== undefined ? undefined : mergedHeader(sheet, { ...used, top }, table, !isPlaced);
  if (tall) {
    top = tall.top;
    reading = { ...reading, header: String(top), headerRows: tall.bottom - top + 1, skip: undefined };
    table = read();
  }
  if ([spreadMerged(sheet, used, table), blankUncalculated(sheet, table, left)].includes(true)) table = read();
  const mended = mendTypes(workbook, sheet, table, left, options);
  reading = withDurations({ ...reading, types: options.types }, mended.durations);
  if (mended.isChanged || defersTypes) table = read();

  for (const { index } of labelsWithBlankResults(sheet, table, left))
    mended.refusals.set(index, 'a blank is one of the results of its formulas');

  const { name, path, computed, merged, tables, standIns } = sheet;
  const last = table.rowCount > 0 ? table.cells.line(table.rowCount - 1) : top;
  const range = {
    top: table.reading.headerLines.at(0) ?? top,
    left,
    bottom: last,
    right: left + table.columns.length - 1,
  };
  const { cells } = table;
  const isResult = (row: number, column: number): boolean =>
    computed.has(placeOf(cells.line(row), left + column)) && cells.text(row, column) !== '';
  const columns = table.columns.map((column) => withoutHolesAt(column, (row) => isResult(row, column.index)));
  if (waiting.length > 0)
    doubts.push({
      text: `${counted(waiting.length, 'row has', 'rows have')} only formulas that wait for data, from row ${waiting[0]} on. Set ${option('keepEmptyRows')} to read them.`,
    });
  doubts.push(
    ...table.reading.doubts.map((doubt) => ({
      ...doubt,
      text: doubt.text.replace(/\b[Ll]ine(?=s? \d)/g, (word) => (word === 'Line' ? 'Row' : 'row')),
    })),
    ...mended.doubts,
    ...doubtsOfFormulas(workbook, sheet, table, left),
    ...doubtsOfHidden(sheet, table, left),
  );
  const whole = { ...table, columns, reading: { ...table.reading, doubts } };
  const sheetPlace = { name, path, computed, merged, tables, ...range };
  return { ...whole, origin: originOf(workbook, sheetPlace, whole, standIns, mended.refusals) };
}

/** Apart from `sheetTable`, so that the table does not keep the sheet's XML in memory. `refusals` are by column. */
function originOf(
  workbook: Workbook,
  sheet: SheetPlace,
  table: DelimitedTable,
  standIns: Set<string>,
  refusals: Map<number, string>,
): Origin {
  const isHidden = hiddenByMerging(sheet.merged);
  const { cells } = table;
  return {
    ...{ format: 'xlsx', title: 'Excel workbook', unit: 'row', isBinary: true, sheet: sheet.name },
    staleResults: () => (sheet.computed.size > 0 ? staleResults(table, sheet.computed, sheet.left) : []),
    outdatedResults: (edits) => outdatedCells(workbook, sheet, table, edits),
    refusal(row, column, fillText) {
      if (sheet.computed.has(placeOf(cells.line(row), sheet.left + column))) return 'a formula is never overwritten';
      if (isHidden(cells.line(row), sheet.left + column)) return 'a merged range hides all its cells but the first';
      if (refusals.has(column)) return refusals.get(column);
      return standIns.size > 0 && standIns.has(fillText())
        ? 'the likeliest value is a picture or a formula'
        : undefined;
    },
    canPatch: ({ names, rows }) => !names && !rows,
    patch: (revision, output, saving) => fillWorkbook(workbook, sheet, table, revision, output, saving),
    lostIfWrittenAnew: 'its formulas, formatting and other sheets, and the cells around the table',
  };
}

/** The largest range that was formatted as a table, without the empty rows that are kept in stock at its end. */
function markedTable({ tables, texts, bottom: last }: Sheet): MarkedTable | undefined {
  const used = tables.map((table) => {
    let bottom = Math.min(table.bottom, last);
    const isWithin = (column: number): boolean => column >= table.left && column <= table.right;
    while (bottom > table.top && !texts.columnsIn(bottom).some(isWithin)) bottom--;
    return { ...table, bottom };
  });
  return used.sort((a, b) => b.bottom - b.top - (a.bottom - a.top)).at(0);
}

function doubtsAbout(marked: Range, sheet: Sheet): Doubt[] {
  const { top, left, bottom, right } = marked;
  const hasMore = sheet.texts.rowsToLayOut(bottom + 2, sheet.bottom).some((row) => sheet.texts.has(row));
  if (sheet.tables.length === 1 && sheet.left >= left && sheet.right <= right && !hasMore) return [];
  const text = `Only ${rangeName(marked)} was read, which is formatted as a table. Set ${option('header')} to ${top} to read the cells beside and below it too.`;
  return [{ text, remedy: { label: 'Read the Whole Sheet', options: { header: String(top) } } }];
}

/** A formula may give a number that was declared missing. It is then no value, and still not to be filled. */
function withoutHolesAt(column: Column, isComputed: (row: number) => boolean): Column {
  const computed = column.holes.filter(isComputed);
  if (computed.length === 0 || !('mistyped' in column)) return column;
  const mistyped = Int32Array.from([...column.mistyped, ...computed]).sort();
  return { ...column, mistyped, holes: column.holes.filter((row) => !isComputed(row)) };
}
