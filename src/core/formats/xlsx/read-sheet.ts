import { quoted } from '../../base/wording';
import { damaged } from '../limits';
import { GENERAL } from './number-formats';
import {
  cellName,
  cellsOf,
  MOST_COLUMNS,
  MOST_ROWS,
  rangeOf,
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

/** A sheet's texts, and the rectangle that holds them. */
export interface Sheet extends SheetEntry, Range {
  texts: SheetTexts;
  /** By `placeOf`: the cells that a formula computes. */
  computed: Map<number, Formula>;
  merged: Range[];
  /** What was marked with Format as Table. `bottom` is the last row before its totals. */
  tables: (Range & { hasHeader: boolean })[];
  /** Whether some cell is stored as a number, which then has a decimal point. */
  hasFractions: boolean;
}

const OPEN_ROW = /<(\w+:)?row[\s>]/;

export const placeOf = (row: number, column: number): number => row * MOST_COLUMNS + column;

function tablesOn({ zip }: Workbook, path: string): Sheet['tables'] {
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
  return new SheetReader(workbook, entry, workbook.zip.read(entry.path, `sheet ${quoted(entry.name)}`)).read();
}

class SheetReader {
  private readonly sheet: Sheet;
  /** A character for each byte, so that an offset holds for both. */
  private readonly xml: string;
  private readonly usual: UsualCell;
  /** By style: whether it leaves a number as it is. */
  private readonly arePlain: boolean[];
  /** The array formulas that reach this row. Each stands only in its first cell. */
  private arrays: Range[] = [];
  private readonly shared = new Map<string, Formula>();
  private readonly hasChain: boolean;
  private row = 0;
  private column = -1;
  private nextPlaced = 0;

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
    };
  }

  read(): Sheet {
    const { xml, sheet } = this;
    let end = 0;
    for (const row of rowsOf(xml)) {
      if (!(row.number >= 1 && row.number <= MOST_ROWS)) this.refuse(`has a row ${row.number}`);
      this.readRow(row);
      end = row.to;
    }
    const rest = xml.slice(end);
    if (OPEN_ROW.test(rest) || !/worksheet\s*>|<(\w+:)?worksheet[^<]*\/>/.test(rest.slice(-2000)))
      this.refuse(`is cut short${this.row > 0 ? ` after row ${this.row}` : ''}`);
    sheet.merged = Array.from(elements(rest, 'mergeCell'), ({ attributes }) =>
      rangeOf(attribute(attributes, 'ref') ?? ''),
    );
    return sheet;
  }

  private readRow({ number, from, to }: StoredRow): void {
    const { usual, sheet, arePlain } = this;
    this.row = number;
    this.column = -1;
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
    if (cell.formula?.range) arrays.push(rangeOf(cell.formula.range));
    if (arrays.length > 0 && arrays.some(({ left, right }) => column >= left && column <= right))
      cell.formula ??= { text: '' };
    const text = textOf(cell, this.workbook, sheet.name, row);
    if (text === '') return;
    if (cell.formula) {
      const { text: own, sharedAs } = cell.formula;
      if (sharedAs !== undefined && own !== '') this.shared.set(sharedAs, { text: own, row, column });
      sheet.computed.set(placeOf(row, column), this.shared.get(sharedAs ?? '') ?? { text: own, row, column });
    }
    sheet.hasFractions ||= cell.type === 'n' && text.includes('.');
    sheet.texts.add(row, column, text);
    this.extend(column);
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
