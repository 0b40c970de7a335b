import { quoted } from '../../base/wording';
import { UTF8 } from '../../io/encoding';
import type { ReadOptions } from '../../table/read-options';
import type { SetAside } from '../../table/reading';
import type { Column } from '../../table/types';
import type { DelimitedTable } from '../delimited/delimited-table';
import { givenHeader } from '../delimited/overrides';
import { tableOfFields } from '../delimited/read-table';
import type { Origin } from '../format';
import { refuseManyCells } from '../limits';
import { CellStore } from '../typed/cell-store';
import { fillWorkbook } from './fill-workbook';
import { placeOf, type Sheet } from './read-sheet';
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
  const top = Math.max(sheet.top, typeof header === 'number' ? header : (options.skip ?? 0) + 1);
  const [height, width] = [Math.max(0, sheet.bottom - top + 1), sheet.right - sheet.left + 1];
  refuseManyCells(place, height, width);
  const read = (): DelimitedTable => {
    const store = new CellStore(place, height, width);
    for (let row = top; row <= sheet.bottom; row++) {
      const texts = sheet.texts[row];
      for (let column = sheet.left; column <= sheet.right; column++) store.add(texts?.[column] ?? '');
      store.endRow(row);
    }
    const above: SetAside[] = top > sheet.top ? [{ kind: 'title', firstLine: sheet.top, lastLine: top - 1 }] : [];
    const opened = { fields: store.finish(), encoding: UTF8, above, below: [], doubts: [] };
    // Text cells may have decimal commas, but not beside numbers with a point.
    return tableOfFields(
      workbook.name,
      opened,
      { ...options, decimal: sheet.hasFractions ? 'point' : options.decimal },
      onProgress,
    );
  };
  let table = read();
  if (table.rowCount > 0 && spreadMerged(sheet, table.cells.line(0))) table = read();

  const { name, path, left, right, computed } = sheet;
  const origin: Origin = {
    ...{ id: 'xlsx', title: 'Excel workbook', unit: 'row', isBinary: true, sheet: name },
    write: (part, changes, output) =>
      fillWorkbook(workbook, { name, path, left, right, computed }, part, changes, output),
  };
  const { cells, reading } = table;
  const columns = table.columns.map((column) =>
    withoutHolesAt(column, (row) => computed.has(placeOf(cells.line(row), left + column.index))),
  );
  const doubts = reading.doubts.map((doubt) => ({ ...doubt, text: doubt.text.replace(/\bline(?=s? \d)/g, 'row') }));
  return { ...table, columns, reading: { ...reading, doubts, origin } };
}

/** A value that is merged down several rows of data holds for each of them. Tells whether there was one. */
function spreadMerged({ merged, texts, bottom: last }: Sheet, firstData: number): boolean {
  let isSpread = false;
  for (const { top, bottom, left, right } of merged) {
    const text = top >= firstData && left === right ? texts[top]?.[left] : undefined;
    for (let row = top + 1; text !== undefined && row <= Math.min(bottom, last); row++) {
      const own = texts[row];
      if (own) own[left] ??= text;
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
