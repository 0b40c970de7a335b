import { ByteDictionary } from '../io/byte-dictionary';
import { IntList } from '../math/int-list';
import type { Cells } from './cells';
import { PlainNumberReader } from './numbers';
import type { DecimalMark } from './types';

/** The first look at a column: plain numbers are read, and every other cell gets the id of its text. */
export class ColumnScan {
  /** Plain numbers, NaN elsewhere. Absent until the first one. */
  values?: Float64Array;
  plainCount = 0;
  readonly numbers: PlainNumberReader;
  /** The rows of the other cells, and the id of each. */
  readonly otherRows = new IntList(4);
  readonly otherIds = new IntList(4);
  /** By id: how many cells have that text, and the first row that has. */
  readonly counts = new IntList(4);
  private readonly firstRows = new IntList(4);
  private dictionary?: ByteDictionary;

  /** Without a decimal mark, no cell is read as a number. */
  constructor(
    readonly cells: Cells,
    readonly column: number,
    readonly decimalMark?: DecimalMark,
  ) {
    this.numbers = new PlainNumberReader(decimalMark ?? '.');
  }

  /** Rows must come in order. */
  readRows(from = 0, to = this.cells.records.length): this {
    const { fields, records } = this.cells;
    const { column, numbers } = this;
    const readsNumbers = this.decimalMark !== undefined;
    for (let row = from; row < to; row++) {
      fields.locate(records[row], column);
      const value = readsNumbers ? numbers.read(fields.bytes, fields.start, fields.end) : NaN;
      if (Number.isNaN(value)) this.addOther(row);
      else {
        this.values ??= new Float64Array(records.length).fill(NaN, 0, row);
        this.plainCount++;
      }
      if (this.values) this.values[row] = value;
    }
    return this;
  }

  /** Trimmed, and in one Unicode form. */
  textOf(id: number): string {
    const text = this.cells.text(this.firstRows.values[id], this.column).trim();
    return /[^ -~]/.test(text) ? text.replace(/\0+$/, '').normalize() : text;
  }

  private addOther(row: number): void {
    const { bytes, start, end } = this.cells.fields;
    const id = (this.dictionary ??= new ByteDictionary()).intern(bytes, start, end);
    if (id === this.counts.length) {
      this.counts.push(0);
      this.firstRows.push(row);
    }
    this.counts.values[id]++;
    this.otherRows.push(row);
    this.otherIds.push(id);
  }
}
