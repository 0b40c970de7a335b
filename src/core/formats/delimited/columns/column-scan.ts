import { ByteDictionary } from '../../../io/byte-dictionary';
import { IntList } from '../../../math/int-list';
import type { DecimalMark } from '../../../values/number-style';
import type { DataRows } from '../scan/data-rows';
import type { NumberBlock } from './number-block';
import { PlainNumberReader } from './plain-numbers';

const scratch = new Float64Array(1);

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
  protected readonly firstRows = new IntList(4);
  private dictionary?: ByteDictionary;
  private emptyId = -1;
  private rescan?: ColumnScan;

  /** Without a decimal mark, no cell is read as a number. */
  constructor(
    readonly cells: DataRows,
    readonly column: number,
    readonly decimalMark?: DecimalMark,
  ) {
    this.numbers = new PlainNumberReader(decimalMark ?? '.');
  }

  /** Rows must come in order. A `block` that holds these rows reads most numbers faster. */
  readRows(from = 0, to = this.cells.records.length, block?: NumberBlock): this {
    if (block && this.values) {
      const others = block.read(this.column, this.numbers, this.values.subarray(from));
      this.plainCount += to - from - others.length;
      for (let i = 0; i < others.length; i++) {
        if (others[i] >= 0) this.readCell(from + others[i]);
        else if (this.emptyId >= 0) this.addRow(from + ~others[i], this.emptyId);
        else this.readCell(from + ~others[i]);
      }
    } else for (let row = from; row < to; row++) this.readCell(row);
    return this;
  }

  get isMostlyPlain(): boolean {
    return this.plainCount > this.cells.records.length / 2;
  }

  /** The same column, with an id for every cell. */
  withoutNumbers(): ColumnScan {
    return this.plainCount === 0 ? this : (this.rescan ??= new ColumnScan(this.cells, this.column).readRows());
  }

  /** By id. */
  *texts(): Generator<string> {
    for (let id = 0; id < this.counts.length; id++) yield this.textOf(id);
  }

  /** Trimmed, and in one Unicode form. */
  textOf(id: number): string {
    const text = this.cells.text(this.firstRows.values[id], this.column).trim();
    return /[^ -~]/.test(text) ? text.replace(/\0+$/, '').normalize() : text;
  }

  private readCell(row: number): void {
    const { records, fields } = this.cells;
    fields.locate(records[row], this.column);
    const isNumber =
      this.decimalMark !== undefined && this.numbers.readInto(scratch, 0, fields.bytes, fields.start, fields.end);
    if (isNumber) {
      this.values ??= new Float64Array(records.length).fill(NaN, 0, row);
      this.plainCount++;
    } else this.addOther(row);
    if (this.values) this.values[row] = isNumber ? scratch[0] : NaN;
  }

  private addOther(row: number): void {
    const { bytes, start, end } = this.cells.fields;
    const id = (this.dictionary ??= new ByteDictionary()).intern(bytes, start, end);
    if (id === this.counts.length) {
      this.counts.push(0);
      this.firstRows.push(row);
    }
    if (start === end) this.emptyId = id;
    this.addRow(row, id);
  }

  protected addRow(row: number, id: number): void {
    this.counts.values[id]++;
    this.otherRows.push(row);
    this.otherIds.push(id);
  }
}
