import { zipSync } from 'fflate/browser';
import { counted, listed, quoted } from '../../base/wording';
import type { ByteWriter } from '../../io/byte-writer';
import { range } from '../../math/random';
import { indexIn } from '../../math/sorted';
import type { ColumnEdit, Revision } from '../../table/changes';
import type { Saving } from '../../table/origin';
import { parseDuration } from '../../values/durations';
import type { DelimitedTable } from '../delimited/delimited-table';
import { editsByRow, type EditedCell } from '../typed/patches';
import { DAY, momentOf, numberOf } from '../typed/plain-values';
import { firstFreeColumn, grownSheet, grownTable, grownWorkbook, type Addition } from './added-columns';
import { cellXml } from './cell-xml';
import { withoutMacros } from './macros';
import { GENERAL, serialOf, type NumberFormat } from './number-formats';
import { outdatedResults, withoutResults } from './outdated-results';
import { placeOf, rowAndColumn, type Sheet } from './read-sheet';
import { cellName, cellsOf, rowsOf, type Range, type StoredCell, type StoredRow } from './sheet-cells';
import type { Workbook } from './workbook';
import { firstElement } from './xml';
import { ZIP_OPTIONS } from './zip';

/** The range is the whole table's, from its header down. */
export type SheetPlace = Pick<Sheet, 'name' | 'path' | 'computed' | 'merged' | 'tables'> & Range;

/** The same workbook with the edited cells changed, and without the results of the formulas that read them. */
export function fillWorkbook(
  workbook: Workbook,
  sheet: SheetPlace,
  table: DelimitedTable,
  revision: Revision,
  output: ByteWriter,
  { warn, dropsMacros }: Saving,
): void {
  const { zip } = workbook;
  const parts = Object.fromEntries(zip.paths.map((path) => [path, zip.read(path)]));
  const change = (path: string, changed: (xml: string) => string | undefined): void => {
    const xml = changed(parts[path].toString());
    if (xml !== undefined) parts[path] = Buffer.from(xml);
  };
  const addition = additionOf(parts[sheet.path], sheet, table, revision);
  change(sheet.path, (xml) => new SheetFiller(workbook, sheet, table, xml).fill(revision, addition?.left ?? 0));
  if (addition) {
    change(sheet.path, (xml) => grownSheet(xml, addition));
    change(workbook.path, (xml) => grownWorkbook(xml, sheet.name, addition));
    const marked = sheet.tables.find(
      ({ top, bottom, right }) => right === sheet.right && top <= sheet.bottom && bottom >= sheet.top,
    );
    if (marked) change(marked.path, (xml) => grownTable(xml, marked, addition, warn));
  }
  const edited = editedPlaces(sheet, table, revision.edits);
  if (edited.length > 0) {
    change(workbook.path, recalculating);
    const outdated = outdatedResults(workbook, sheet, edited);
    for (const [path, places] of outdated) change(path, (xml) => withoutResults(xml, places));
    if (outdated.size > 0) warn(aboutOutdated(workbook, sheet, table, outdated));
  }
  output.bytes(zipSync(dropsMacros ? withoutMacros(parts, warn) : parts, ZIP_OPTIONS));
}

function editedPlaces(sheet: SheetPlace, table: DelimitedTable, edits: ColumnEdit[]): number[] {
  return edits.flatMap(({ rows, column }) =>
    Array.from(
      rows.filter((row) => row < table.rowCount),
      (row) => placeOf(table.cells.line(row), sheet.left + column),
    ),
  );
}

/** `Origin.outdatedResults`. */
export function outdatedCells(
  workbook: Workbook,
  sheet: SheetPlace,
  table: DelimitedTable,
  edits: ColumnEdit[],
): ColumnEdit[] {
  if (sheet.computed.size === 0 || edits.length === 0) return [];
  const places = outdatedResults(workbook, sheet, editedPlaces(sheet, table, edits)).get(sheet.path);
  if (!places) return [];
  return table.columns.flatMap(({ index: column }) => {
    const rows = range(table.rowCount)
      .filter((row) => places.has(placeOf(table.cells.line(row), sheet.left + column)))
      // A formula without a stored result is read as its own text.
      .filter((row) => !table.cells.text(row, column).startsWith('='));
    return rows.length > 0 ? { column, rows, cellAt: () => '' } : [];
  });
}

function aboutOutdated(
  { sheets }: Workbook,
  sheet: SheetPlace,
  table: DelimitedTable,
  outdated: Map<string, Set<number>>,
): string {
  const nameAt = (path: string, [row, column]: [number, number]): string => {
    const isInTable =
      path === sheet.path && row >= sheet.top && row <= sheet.bottom && column >= sheet.left && column <= sheet.right;
    return isInTable
      ? quoted(table.columns[column - sheet.left].name)
      : `sheet ${quoted(sheets.find((own) => own.path === path)?.name ?? '')}`;
  };
  const names = [...outdated].flatMap(([path, places]) =>
    Array.from(places, (place) => nameAt(path, rowAndColumn(place))),
  );
  const [count, where] = [counted(names.length, 'formula'), listed([...new Set(names)])];
  return `The results of ${count} in ${where} may depend on fills, and were left out. A spreadsheet calculates them when it opens the filled workbook.`;
}

function additionOf(
  xml: Buffer,
  sheet: SheetPlace,
  { reading }: DelimitedTable,
  { added }: Revision,
): Addition | undefined {
  if (added.length === 0) return undefined;
  const left = firstFreeColumn(xml.toString(), sheet, sheet, added.length);
  const top = reading.headerLines.at(-1) ?? sheet.top;
  return { top, left, bottom: sheet.bottom, right: left + added.length - 1, names: added.map(({ name }) => name) };
}

function recalculating(xml: string): string {
  const own = firstElement(xml, 'calcPr');
  if (own) {
    const tag = xml.slice(own.start, own.end).replace(/\sfullCalcOnLoad\s*=\s*(["']).*?\1/, '');
    return xml.slice(0, own.start) + tag.replace('calcPr', 'calcPr fullCalcOnLoad="1"') + xml.slice(own.end);
  }
  // The schema fixes the order of the elements.
  const end = Math.max(
    ...['sheets', 'functionGroups', 'externalReferences', 'definedNames'].map(
      (name) => firstElement(xml, name)?.end ?? 0,
    ),
  );
  return `${xml.slice(0, end)}<${/<(\w+:)sheets\b/.exec(xml)?.[1] ?? ''}calcPr fullCalcOnLoad="1"/>${xml.slice(end)}`;
}

class SheetFiller {
  private readonly rows: Map<number, StoredRow>;
  private readonly prefix: string;
  /** By the table's column: a cell that shows how its values are stored. */
  private readonly models = new Map<number, StoredCell | undefined>();

  constructor(
    private readonly workbook: Workbook,
    private readonly sheet: SheetPlace,
    private readonly table: DelimitedTable,
    private readonly xml: string,
  ) {
    this.rows = new Map(Array.from(rowsOf(xml), (row) => [row.number, row]));
    this.prefix = /<(\w+:)?sheetData\b/.exec(xml)?.[1] ?? '';
  }

  fill(revision: Revision, firstAdded: number): string {
    const { table, sheet, xml, prefix } = this;
    const { added } = revision;
    const byRow = editsByRow(revision);
    const pieces: string[] = [];
    let at = 0;
    const put = (start: number, end: number, text: string): void => {
      pieces.push(xml.slice(at, start), text);
      at = end;
    };
    const writeRow = (number: number, edited: EditedCell[], more: (string | number)[]): void => {
      const row = this.rows.get(number);
      const stored = row ? cellsOf(xml, row) : [];
      const cells = new Map(stored.map(({ column, start, end }) => [column, xml.slice(start, end)]));
      // A cell that names no place would move with one that is put before it.
      for (const [column, text] of cells) {
        if (!/^<[^>]*\sr\s*=/.test(text))
          cells.set(column, text.replace(/^<[\w:]+/, `$& r="${cellName(column, number)}"`));
      }
      for (const cell of edited) {
        const column = sheet.left + cell.edit.column;
        cells.set(
          column,
          this.filled(
            cell,
            number,
            stored.find((own) => own.column === column),
          ),
        );
      }
      more.forEach((value, i) =>
        cells.set(firstAdded + i, cellXml(cellName(firstAdded + i, number), 0, value, prefix)),
      );
      const content = [...cells]
        .sort(([a], [b]) => a - b)
        .map(([, text]) => text)
        .join('');
      if (!row) {
        const start = this.startAfter(number);
        return put(start, start, `<${prefix}row r="${number}">${content}</${prefix}row>`);
      }
      // `spans` is a hint at the row's columns, which may no longer hold.
      const opening = xml.slice(row.start, row.from).replace(/\sspans="[^"]*"/, '');
      if (row.isClosed) put(row.start, row.to + 2, `${opening}>${content}</${prefix}row>`);
      else put(row.start, stored.at(-1)?.end ?? row.from, opening + content);
    };

    // In each row of the header, since a blank in an upper one would take the name on its left.
    for (const header of added.length > 0 ? table.reading.headerLines : [])
      writeRow(
        header,
        [],
        added.map(({ name }) => name),
      );
    for (let row = 0; row < table.rowCount; row++) {
      const more = added
        .map((column) => column.textAt(row) ?? '')
        .map((text) => (Number.isFinite(numberOf(text)) ? numberOf(text) : text));
      if (byRow.has(row) || added.some((column) => column.textAt(row) !== undefined))
        writeRow(table.cells.line(row), byRow.get(row) ?? [], more);
    }
    return pieces.join('') + xml.slice(at);
  }

  /** Where a row that the sheet lacks belongs. A table ends on a row that the sheet has. */
  private startAfter(number: number): number {
    let next = this.rows.get(++number);
    while (!next) next = this.rows.get(++number);
    return next.start;
  }

  private filled({ edit, index }: EditedCell, number: number, own: StoredCell | undefined): string {
    const cell = edit.cellAt(index);
    const text = typeof cell === 'string' ? cell : this.table.cells.text(cell.copyOf, edit.column);
    const model = this.modelOf(edit.column);
    const copied = typeof cell === 'string' ? undefined : this.storedAt(cell.copyOf, edit.column);
    const format = this.formatOf(copied ?? model);
    // A hole keeps its colour and borders, unless its format would show the fill wrongly.
    const style =
      own && own.style !== 0 && this.formatOf(own).id === format.id
        ? own.style
        : ((copied ?? model ?? own)?.style ?? 0);
    const value =
      copied?.type === 'n' && copied.value !== ''
        ? Number(copied.value)
        : this.valueOf(text, (copied ?? model)?.type ?? 'n', format);
    return cellXml(cellName(this.sheet.left + edit.column, number), style, value, this.prefix);
  }

  private valueOf(text: string, type: string, { kind }: NumberFormat): string | number | boolean {
    if (type === 'b' && /^(true|false)$/i.test(text)) return /^t/i.test(text);
    if (type !== 'n' && type !== 'd') return text;
    const asTime = (): number =>
      /^\d{4}-/.test(text) ? serialOf(momentOf(text), this.workbook.is1904) : (1000 * parseDuration(text, 3600)) / DAY;
    return [kind === 'number' ? NaN : asTime(), numberOf(text)].find(Number.isFinite) ?? text;
  }

  private formatOf(cell: StoredCell | undefined): NumberFormat {
    return this.workbook.formats[cell?.style ?? 0] ?? GENERAL;
  }

  private storedAt(row: number, column: number): StoredCell | undefined {
    const stored = this.rows.get(this.table.cells.line(row));
    return stored && cellsOf(this.xml, stored).find((cell) => cell.column === this.sheet.left + column);
  }

  /** Of the column's first values, one with the commonest style and type. */
  private modelOf(index: number): StoredCell | undefined {
    if (this.models.has(index)) return this.models.get(index);
    const { holes, type } = this.table.columns[index];
    const alike = new Map<string, StoredCell[]>();
    for (let row = 0, seen = 0; row < this.table.rowCount && seen < 50; row++) {
      const cell = indexIn(holes, row) < 0 ? this.storedAt(row, index) : undefined;
      if (!cell || cell.isRich) continue;
      const key = `${cell.style} ${cell.type}`;
      alike.set(key, [...(alike.get(key) ?? []), cell]);
      seen++;
    }
    // Among dates, a bare serial is no model, however many there are.
    const isDated = ([cell]: StoredCell[]): number => Number(type === 'date' && this.formatOf(cell).kind !== 'number');
    const model = [...alike.values()].sort((a, b) => isDated(b) - isDated(a) || b.length - a.length).at(0)?.[0];
    this.models.set(index, model);
    return model;
  }
}
