import { bisectLeft } from 'd3-array';
import { unpackText, type PackedTexts } from '../base/packed-texts';
import type { GridQueries, Place } from '../view/grid';

/** Cells of a table that have something to say, such as fills. The three lists run in step, row by row. */
export interface CellMarks {
  /** Of the table that was marked. */
  rowCount: number;
  rows: Int32Array;
  columns: Int32Array;
  textIndexes: Int32Array;
  texts: PackedTexts;
}

export class Marks {
  /** Where each row's marks start in the lists, and last their length. */
  private readonly starts: Int32Array;

  constructor(private readonly marks: CellMarks) {
    this.starts = new Int32Array(marks.rowCount + 1);
    for (const row of marks.rows) this.starts[row + 1]++;
    for (let row = 0; row < marks.rowCount; row++) this.starts[row + 1] += this.starts[row];
    // The keys of a JSON row come in any order.
    const { rows, columns, textIndexes } = marks;
    for (let next = 1; next < rows.length; next++) {
      for (let at = next; at > 0 && rows[at - 1] === rows[at] && columns[at - 1] > columns[at]; at--) {
        for (const list of [columns, textIndexes]) list.subarray(at - 1, at + 1).reverse();
      }
    }
  }

  countByColumn(columnCount: number): Int32Array {
    const counts = new Int32Array(columnCount);
    for (const column of this.marks.columns) counts[column]++;
    return counts;
  }

  countIn(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  countAmong(rows: Int32Array, column: number): number {
    let count = 0;
    for (const row of rows) if (this.countIn(row) > 0 && this.indexAt(row, column) >= 0) count++;
    return count;
  }

  textAt(row: number, column: number): string | undefined {
    const index = this.indexAt(row, column);
    return index < 0 ? undefined : unpackText(this.marks.texts, this.marks.textIndexes[index]);
  }

  /** The next or previous mark among the rows shown, wrapping round. */
  step(shown: Int32Array, from: Place, step: 1 | -1): GridQueries['mark']['answer'] {
    const columnsIn = (row: number): Int32Array => this.marks.columns.subarray(this.starts[row], this.starts[row + 1]);
    let [total, before] = [0, 0];
    for (let position = 0; position < shown.length; position++) {
      const row = shown[position];
      if (position < from.position) before += this.countIn(row);
      if (position === from.position) before += bisectLeft(columnsIn(row), from.column + Number(step > 0));
      total += this.countIn(row);
    }
    if (total === 0) return undefined;
    const wanted = (before - Number(step < 0) + total) % total;
    let [position, passed] = [0, 0];
    while (passed + this.countIn(shown[position]) <= wanted) passed += this.countIn(shown[position++]);
    return { position, column: columnsIn(shown[position])[wanted - passed], ordinal: wanted + 1, total };
  }

  /** Where a cell's mark is in the lists, or -1. */
  private indexAt(row: number, column: number): number {
    const { columns } = this.marks;
    const index = bisectLeft(columns, column, this.starts[row], this.starts[row + 1]);
    return index < this.starts[row + 1] && columns[index] === column ? index : -1;
  }
}
