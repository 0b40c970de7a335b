import { quoted } from '../../base/wording';
import { damaged } from '../limits';
import { GENERAL, type NumberFormat } from './number-formats';
import {
  cellName,
  cellsOf,
  isHiddenBy,
  lacksResult,
  MOST_COLUMNS,
  MOST_ROWS,
  rangeOf,
  RICH_VALUE,
  rowsOf,
  textOf,
  type Range,
  type StoredCell,
  type StoredRow,
} from './sheet-cells';
import { SheetTexts } from './sheet-texts';
import { UsualCell } from './usual-cell';
import { linksOf, type SheetEntry, type Workbook } from './workbook';
import { attribute, elements, firstElement } from './xml';

/** As it stands in the first of the cells that share it. */
export interface Formula {
  text: string;
  row: number;
  column: number;
}

/** A range that was marked with Format as Table. `bottom` is the last row before its totals. */
export interface MarkedTable extends Range {
  /** Of the part that describes it. */
  path: string;
  name: string;
  columnNames: string[];
  hasHeader: boolean;
  hasTotals: boolean;
}

/** A sheet's texts, and the rectangle that holds them. */
export interface Sheet extends SheetEntry, Range {
  texts: SheetTexts;
  /** By `placeOf`: the cells that a formula computes. */
  computed: Map<number, Formula>;
  merged: Range[];
  tables: MarkedTable[];
  /** By `placeOf`: the formulas that were saved without a result. */
  uncalculated: Set<number>;
  /** The texts that stand for what has none: a picture, or a formula with an error or without a result. */
  standIns: Set<string>;
  /** The rows that have formulas and nothing else. */
  formulaRows: number[];
  /** By column, how many of its numbers have a format of each kind other than plain. */
  formatCounts: Map<number, Partial<Record<NumberFormat['kind'], number>>>;
  hiddenRows: number[];
  hiddenColumns: { left: number; right: number }[];
  /** The rows with a link to another place in the workbook. */
  linkedRows: Set<number>;
  /** Whether some cell is stored as a number, which then has a decimal point. */
  hasFractions: boolean;
}

const OPEN_ROW = /<(\w+:)?row[\s>]/;

export const placeOf = (row: number, column: number): number => row * MOST_COLUMNS + column;

export const rowAndColumn = (place: number): [number, number] => [
  Math.floor(place / MOST_COLUMNS),
  place % MOST_COLUMNS,
];

export function tablesOn({ zip }: Workbook, path: string): MarkedTable[] {
  return linksOf(zip, path)
    .filter(({ type }) => type === 'table')
    .map((link) => {
      const xml = zip.read(link.path).toString();
      const attributes = firstElement(xml, 'table')?.attributes ?? '';
      const range = rangeOf(attribute(attributes, 'ref') ?? '');
      const totals = Number(attribute(attributes, 'totalsRowCount') ?? 0);
      return {
        ...{
          ...range,
          bottom: range.bottom - totals,
          path: link.path,
          name: attribute(attributes, 'displayName') ?? '',
        },
        ...{ hasHeader: attribute(attributes, 'headerRowCount') !== '0', hasTotals: totals > 0 },
        columnNames: Array.from(elements(xml, 'tableColumn'), (column) => attribute(column.attributes, 'name') ?? ''),
      };
    })
    .filter(({ top, bottom, left, right }) => bottom > top && left >= 0 && right >= left);
}

function hiddenColumnsIn(head: string): Sheet['hiddenColumns'] {
  return [...elements(head, 'col')]
    .filter(({ attributes }) => isHiddenBy(attributes))
    .map(({ attributes }) => ({
      left: Number(attribute(attributes, 'min')) - 1,
      right: Number(attribute(attributes, 'max')) - 1,
    }));
}

/** With `lastRow`, only the cells down to it. */
export function readSheet(workbook: Workbook, entry: SheetEntry, lastRow = MOST_ROWS): Sheet {
  return new SheetReader(workbook, entry, workbook.zip.read(entry.path, `sheet ${quoted(entry.name)}`)).read(lastRow);
}

class SheetReader {
  private readonly sheet: Sheet;
  /** A character for each byte, so that an offset holds for both. */
  private readonly xml: string;
  private readonly usual: UsualCell;
  /** By style: whether it leaves a number as it is. */
  private readonly arePlain: boolean[];
  /** The array formulas that reach this row. Each stands only in its first cell. */
  private arrays: (Range & { text: string })[] = [];
  private readonly shared = new Map<string, Formula>();
  private readonly hasChain: boolean;
  private row = 0;
  private column = -1;
  private nextPlaced = 0;
  /** Those with a text in this row. */
  private formulaCount = 0;

  constructor(
    private readonly workbook: Workbook,
    { name, path, isHidden }: SheetEntry,
    private readonly bytes: Buffer,
  ) {
    this.xml = bytes.toString('latin1');
    this.hasChain = workbook.zip.find('xl/calcChain.xml') !== undefined;
    this.usual = new UsualCell(bytes);
    const formats = workbook.formats.length > 0 ? workbook.formats : [GENERAL];
    this.arePlain = formats.map(({ kind, digits }) => kind === 'number' && !digits);
    this.sheet = {
      ...{ name, path, isHidden, top: MOST_ROWS + 1, left: MOST_COLUMNS, bottom: 0, right: -1, hasFractions: false },
      ...{ texts: new SheetTexts(bytes), computed: new Map(), merged: [], tables: tablesOn(workbook, path) },
      ...{ uncalculated: new Set(), standIns: new Set(), formulaRows: [], formatCounts: new Map() },
      ...{ hiddenRows: [], hiddenColumns: [], linkedRows: new Set() },
    };
  }

  read(lastRow: number): Sheet {
    const { xml, sheet } = this;
    let end = 0;
    for (const row of rowsOf(xml)) {
      if (!(row.number >= 1 && row.number <= MOST_ROWS)) this.refuse(`has a row ${row.number}`);
      if (row.number > lastRow) return sheet;
      if (end === 0) sheet.hiddenColumns = hiddenColumnsIn(xml.slice(0, row.start));
      if (row.isHidden) sheet.hiddenRows.push(row.number);
      const before = sheet.texts.count;
      this.readRow(row);
      if (this.formulaCount > 0 && this.formulaCount === sheet.texts.count - before) sheet.formulaRows.push(row.number);
      end = row.to;
    }
    const rest = xml.slice(end);
    if (OPEN_ROW.test(rest) || !/worksheet\s*>|<(\w+:)?worksheet[^<]*\/>/.test(rest.slice(-2000)))
      this.refuse(`is cut short${this.row > 0 ? ` after row ${this.row}` : ''}`);
    sheet.merged = Array.from(elements(rest, 'mergeCell'), ({ attributes }) =>
      rangeOf(attribute(attributes, 'ref') ?? ''),
    );
    for (const { attributes } of elements(rest, 'hyperlink')) {
      if (attribute(attributes, 'location')) sheet.linkedRows.add(rangeOf(attribute(attributes, 'ref') ?? '').top);
    }
    return sheet;
  }

  private readRow({ number, from, to }: StoredRow): void {
    const { usual, sheet, arePlain } = this;
    this.row = number;
    this.column = -1;
    this.formulaCount = 0;
    if (this.arrays.length > 0) this.arrays = this.arrays.filter(({ bottom }) => bottom >= number);
    for (let at = from; at < to;) {
      const next = usual.read(at);
      if (next < 0) {
        at = this.readUnusual(at, to);
        continue;
      }
      const { column, style, start, end, isShared } = usual;
      if (!isShared && arePlain[style] && usual.isShort && this.arrays.length === 0) {
        this.enter(column);
        if (end > start) {
          sheet.texts.addStretch(number, column, start, end);
          sheet.hasFractions ||= usual.hasPoint;
          this.extend(column);
        }
      } else {
        const [type, value] = [isShared ? 's' : 'n', this.xml.slice(start, end)];
        this.add({ column, style, type, value, formula: undefined, start: at, end: next });
      }
      at = next;
    }
  }

  /** Reads up to the next cell that may be usual, and tells where that is. */
  private readUnusual(from: number, rowEnd: number): number {
    const { xml } = this;
    if (this.nextPlaced <= from) this.nextPlaced = xml.indexOf('<c r="', from + 1) >>> 0;
    let to = Math.min(rowEnd, this.nextPlaced);
    let piece = xml.slice(from, to);
    if (/[\x80-\xff]|<!|row\b/.test(piece)) {
      // In a comment or CDATA, what looks like a cell is none.
      if (piece.includes('<!')) to = rowEnd;
      else if (OPEN_ROW.test(piece)) this.refuse(`has no end to row ${this.row}`);
      piece = this.bytes.toString('utf8', from, to);
    }
    for (const cell of cellsOf(piece, { from: 0, to: piece.length }, this.column + 1, this.refuseUnclosed))
      this.add(cell);
    return to;
  }

  private add(cell: StoredCell): void {
    const { sheet, row, arrays } = this;
    const { column } = cell;
    this.enter(column);
    // LibreOffice stores an error that was typed in as a formula of just that. Excel's own are in its chain of
    // calculations, and it would call a workbook damaged that lost one.
    if (cell.type === 'e' && cell.formula?.text === cell.value && !this.hasChain) cell.formula = undefined;
    if (cell.formula?.range) arrays.push({ ...rangeOf(cell.formula.range), text: cell.formula.text });
    const array = arrays.length > 0 ? arrays.find(({ left, right }) => column >= left && column <= right) : undefined;
    if (array) cell.formula ??= { text: array.text };
    const text = textOf(cell, this.workbook, sheet.name, row);
    if (cell.formula) {
      this.noteFormula(cell.formula, column);
      if (lacksResult(cell)) sheet.uncalculated.add(placeOf(row, column));
      if (text.startsWith('=')) sheet.standIns.add(text);
      if (text !== '') this.formulaCount++;
    } else if (cell.isRich) sheet.standIns.add(RICH_VALUE);
    if (text === '') return;
    if (cell.type === 'n' && !this.arePlain[cell.style]) this.countFormat(cell);
    sheet.hasFractions ||= cell.type === 'n' && text.includes('.');
    sheet.texts.add(row, column, text);
    this.extend(column);
  }

  private noteFormula({ text, sharedAs }: NonNullable<StoredCell['formula']>, column: number): void {
    const { row, shared, sheet } = this;
    if (sharedAs !== undefined && text !== '') shared.set(sharedAs, { text, row, column });
    sheet.computed.set(placeOf(row, column), shared.get(sharedAs ?? '') ?? { text, row, column });
    if (text.startsWith('HYPERLINK("#')) sheet.linkedRows.add(row);
  }

  private countFormat({ column, style }: StoredCell): void {
    const { formatCounts } = this.sheet;
    const { kind } = this.workbook.formats[style] ?? GENERAL;
    const counts = formatCounts.get(column) ?? {};
    counts[kind] = 1 + (counts[kind] ?? 0);
    formatCounts.set(column, counts);
  }

  private enter(column: number): void {
    if (column < 0 || column >= MOST_COLUMNS) {
      const place = this.column < 0 ? `in row ${this.row}` : `after ${cellName(this.column, this.row)}`;
      this.refuse(`has a cell outside its columns ${place}`);
    }
    this.column = column;
  }

  private extend(column: number): void {
    const { sheet, row } = this;
    if (column < sheet.left) sheet.left = column;
    if (column > sheet.right) sheet.right = column;
    if (row < sheet.top) sheet.top = row;
    if (row > sheet.bottom) sheet.bottom = row;
  }

  private readonly refuseUnclosed = (column: number): never =>
    this.refuse(`has no end to cell ${cellName(column, this.row)}`);

  private refuse(cause: string): never {
    throw damaged(this.workbook.name, `sheet ${quoted(this.sheet.name)} ${cause}`);
  }
}
