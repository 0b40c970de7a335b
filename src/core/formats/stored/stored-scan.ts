import type { DecimalMark } from '../../values/number-style';
import { ColumnScan } from '../delimited/columns/column-scan';
import type { DataRows } from '../delimited/scan/data-rows';
import type { StoredColumn } from './stored-column';
import { readPlain, tallyDecimals } from './tally-decimals';

/** A Map holds no more. */
const MOST_REMEMBERED = 2 ** 24 - 1;

/** Finds in stored values what `ColumnScan` would find in their texts, without making a text for each. */
export class StoredScan extends ColumnScan {
  private readonly idOfText = new Map<string, number>();
  private asTexts?: StoredScan;

  /**
   * To read a column of numbers as such, `cells` must have all its rows. With `mayShare`, `values` can be the
   * column's own array, which nothing may then change.
   */
  constructor(
    cells: DataRows,
    column: number,
    private readonly stored: StoredColumn,
    decimalMark?: DecimalMark,
    mayShare = false,
  ) {
    super(cells, column, decimalMark);
    if (stored.numbers && decimalMark) this.takeNumbers(stored.numbers, mayShare);
    else this.takeTexts();
    this.idOfText.clear();
  }

  override withoutNumbers(): ColumnScan {
    return this.plainCount === 0 ? this : (this.asTexts ??= new StoredScan(this.cells, this.column, this.stored));
  }

  private takeNumbers(numbers: Float64Array, mayShare: boolean): void {
    const rest = tallyDecimals(numbers, this.numbers, this.stored.decimals);
    let values = mayShare ? numbers : numbers.slice();
    let holeId = -1;
    this.otherRows.reserve(rest.length);
    this.otherIds.reserve(rest.length);
    for (let i = 0; i < rest.length; i++) {
      const row = rest[i];
      if (Number.isNaN(numbers[row])) this.addRow(row, holeId < 0 ? (holeId = this.idOf('', row)) : holeId);
      else {
        if (values === numbers) values = numbers.slice();
        values[row] = NaN;
        this.addRow(row, this.idOf(String(numbers[row]), row));
      }
    }
    this.plainCount = numbers.length - rest.length;
    if (this.plainCount > 0) this.values = values;
  }

  private takeTexts(): void {
    const { records } = this.cells;
    const { keys } = this.stored;
    // By key + 1: the id + 1, or 0 while there is none.
    const known = new Int32Array((keys?.count ?? 0) + 1);
    for (let row = 0; row < records.length; row++) {
      const slot = keys ? keys.ofRows[records[row] - 1] + 1 : 0;
      if (known[slot] > 0) {
        this.addRow(row, known[slot] - 1);
        continue;
      }
      const text = this.cells.text(row, this.column).trim();
      const value = this.decimalMark ? readPlain(this.numbers, text) : NaN;
      if (Number.isNaN(value)) {
        const id = this.idOf(text, row);
        if (keys) known[slot] = id + 1;
        this.addRow(row, id);
      } else {
        (this.values ??= new Float64Array(records.length).fill(NaN))[row] = value;
        this.plainCount++;
      }
    }
  }

  private idOf(text: string, row: number): number {
    let id = this.idOfText.get(text);
    if (id === undefined) {
      id = this.counts.length;
      // A text that is left out gets another id each time, and labels of one text are merged later.
      if (id < MOST_REMEMBERED) this.idOfText.set(text, id);
      this.counts.push(0);
      this.firstRows.push(row);
    }
    return id;
  }
}
