import { IntList } from '../../math/int-list';
import type { CellStore } from '../typed/cell-store';
import { MOST_ROWS, type Range } from './sheet-cells';

/** A cell is four integers. One that is a string has its index for a start, and no end. */
const COLUMN = 0;
const START = 1;
const END = 2;
const PREVIOUS = 3;
const CELL_SIZE = 4;
const NO_END = -1;
/** About the shortest XML of a cell with a place and a value. */
const BYTES_OF_CELL = 24;
/** More empty rows than this are no part of a table. */
export const LONGEST_GAP = 1000;

/** The texts of a sheet's filled cells, in any order. Most are numbers, which stay where they are in its XML. */
export class SheetTexts {
  private readonly cells: IntList;
  /** By row number: the cell that was added last, which leads to the others. 0 is none. */
  private readonly lastCells = new Int32Array(MOST_ROWS + 1);
  private readonly strings: string[] = [];

  constructor(private readonly xml: Buffer) {
    this.cells = new IntList(CELL_SIZE * Math.ceil(1 + xml.length / BYTES_OF_CELL));
    this.cells.length = CELL_SIZE;
  }

  /** More than the texts of most sheets take. Memory that is never written to costs nothing. */
  get roomyBytes(): number {
    return this.xml.length >> 1;
  }

  addStretch(row: number, column: number, start: number, end: number): void {
    const { cells, lastCells } = this;
    cells.reserve(CELL_SIZE);
    const { values, length: cell } = cells;
    values[cell + COLUMN] = column;
    values[cell + START] = start;
    values[cell + END] = end;
    values[cell + PREVIOUS] = lastCells[row];
    lastCells[row] = cell;
    cells.length += CELL_SIZE;
  }

  /** Takes the place of an earlier text of the cell. */
  add(row: number, column: number, text: string): void {
    this.addStretch(row, column, this.strings.push(text) - 1, NO_END);
  }

  /** How many texts were added. */
  get count(): number {
    return this.cells.length / CELL_SIZE - 1;
  }

  has(row: number): boolean {
    return this.lastCells[row] > 0;
  }

  clear(row: number): void {
    this.lastCells[row] = 0;
  }

  columnsIn(row: number): number[] {
    const { values } = this.cells;
    const columns: number[] = [];
    for (let cell = this.lastCells[row]; cell > 0; cell = values[cell + PREVIOUS]) columns.push(values[cell + COLUMN]);
    return columns;
  }

  at(row: number, column: number): string | undefined {
    const { values } = this.cells;
    let cell = this.lastCells[row];
    while (cell > 0 && values[cell + COLUMN] !== column) cell = values[cell + PREVIOUS];
    if (!(cell > 0)) return undefined;
    const [start, end] = [values[cell + START], values[cell + END]];
    return end === NO_END ? this.strings[start] : this.xml.toString('latin1', start, end);
  }

  /** The rows from `top` to `bottom`, less those in the middle of a long empty stretch. */
  rowsToLayOut(top: number, bottom: number): Int32Array {
    const rows = new IntList();
    for (let row = top, filled = top; row <= bottom; row++) {
      if (this.has(row)) filled = row;
      if (row - filled <= LONGEST_GAP) rows.push(row);
    }
    return rows.toArray();
  }

  layOut(rows: Int32Array, { left, right }: Range, store: CellStore): void {
    const { values } = this.cells;
    const ofColumns = new Int32Array(right - left + 1);
    for (const row of rows) {
      for (let cell = this.lastCells[row]; cell > 0; cell = values[cell + PREVIOUS]) {
        const column = values[cell + COLUMN];
        if (column >= left && column <= right) ofColumns[column - left] ||= cell;
      }
      for (let place = 0; place < ofColumns.length; place++) {
        // Cell 0 is an empty stretch.
        const cell = ofColumns[place];
        if (values[cell + END] === NO_END) store.add(this.strings[values[cell + START]]);
        else store.addBytes(this.xml, values[cell + START], values[cell + END]);
        ofColumns[place] = 0;
      }
      store.endRow(row);
    }
  }
}
