import { packTexts } from '../core/base/packed-texts';
import { IntList } from '../core/math/int-list';
import { baseOf, fileColumnsOf, revisionOf } from '../core/table/revision';
import type { Table } from '../core/table/types';
import type { Annotations, Explanations } from '../operations/operation';

/** Ties the explanations of edited cells to their places in the saved table. */
export class Annotator {
  private readonly spans = new IntList();
  private readonly rows = new IntList();
  private readonly columns = new IntList();
  private readonly textIndexes = new IntList();
  private readonly indexOfText = new Map<string, number>();

  /** By the file's column, the table's. */
  private readonly columnOf: Map<number, number>;

  constructor(
    private readonly explanations: Explanations,
    table: Table,
  ) {
    this.columnOf = new Map(fileColumnsOf(baseOf(table), revisionOf(table)).map((inFile, own) => [inFile, own]));
  }

  readonly onWritten = (fileColumn: number, index: number, start: number, end: number): void =>
    this.add(this.columnOf.get(fileColumn) ?? -1, index, start, end);

  private add(column: number, index: number, start: number, end: number): void {
    const explained = this.explanations.columns.get(column);
    if (!explained) return;
    const text = explained.textAt(index);
    if (!this.indexOfText.has(text)) this.indexOfText.set(text, this.indexOfText.size);
    this.textIndexes.push(this.indexOfText.get(text) ?? 0);
    this.rows.push(explained.rows[index]);
    this.columns.push(column);
    this.spans.push(start);
    this.spans.push(end);
  }

  finish(): Annotations {
    const { rowCount, columns } = this.explanations;
    // A workbook has no text to point into, but its cells are marked all the same.
    if (this.rows.length === 0) {
      const cells = [...columns].flatMap(([column, { rows }]) =>
        Array.from(rows, (row, index) => [row, column, index]),
      );
      for (const [, column, index] of cells.sort((a, b) => a[0] - b[0])) this.add(column, index, 0, 0);
    }
    return {
      spans: this.spans.toArray(),
      textIndexes: this.textIndexes.toArray(),
      texts: packTexts([...this.indexOfText.keys()]),
      cells: { rowCount, rows: this.rows.toArray(), columns: this.columns.toArray() },
      isHighlighted: true,
      isEditedSource: true,
    };
  }
}
