import { packTexts } from '../base/packed-texts';
import type { CellProblem } from '../view/grid';
import { Marks } from './marks';

/** A problem as the grid underlines it: in a cell of each of its rows, or without a column in the rows as a whole. */
export interface Underline extends CellProblem {
  rows: ArrayLike<number>;
  column?: number;
}

/** The problems of a table by cell. */
export class GridProblems {
  /** To step through and to filter by. A whole row counts as its first cell. */
  readonly marks: Marks;
  private readonly byRow = new Map<number, Underline[]>();

  constructor(rowCount: number, underlines: readonly Underline[]) {
    for (const underline of underlines) {
      for (const row of Array.from(underline.rows)) this.byRow.set(row, [...(this.byRow.get(row) ?? []), underline]);
    }
    const cells = [...this.byRow]
      .filter(([row]) => row < rowCount)
      .sort(([a], [b]) => a - b)
      .flatMap(([row, own]) => [...new Set(own.map(({ column = 0 }) => column))].map((column) => [row, column]));
    const [rows, columns] = [0, 1].map((part) => Int32Array.from(cells, (cell) => cell[part]));
    this.marks = new Marks({
      rowCount,
      rows,
      columns,
      textIndexes: new Int32Array(cells.length),
      texts: packTexts([]),
    });
  }

  /** Without a column, that of the whole row. */
  at(row: number, column?: number): CellProblem | undefined {
    const found = this.byRow.get(row)?.find((underline) => underline.column === column);
    return found && { isSure: found.isSure, text: found.text };
  }
}
