import { group } from 'd3-array';
import { findNonRecords } from '../structure/blanks/non-records';
import { changeTable } from '../table/change-table';
import type { ColumnEdit } from '../table/changes';
import { isBlank } from '../table/holes';
import type { Column, DateColumn, NumberColumn, Table } from '../table/types';
import { isSure, type Problem } from './problem';

/** A problem as a detector gives it. Unless it says otherwise, its value is the cell's text. */
export type Found = Omit<Problem, 'value'> & { value?: string };

/** The problems so far. Each detector learns from the table without those that came before it. */
export class Findings {
  private readonly ofCells = new Map<number, Problem & { row: number; column: number }>();
  private readonly others: Problem[] = [];
  /** Headings, footnotes and padding. */
  private readonly isNoRecord: Uint8Array;

  constructor(readonly table: Table) {
    this.isNoRecord = new Uint8Array(table.rowCount);
    for (const { rows } of findNonRecords(table)) for (const row of rows) this.isNoRecord[row] = 1;
  }

  isRecord(row: number): boolean {
    return this.isNoRecord[row] === 0;
  }

  /** It takes the place of an earlier problem of its cell. */
  add(found: Found): void {
    const { row, column } = found;
    if (row !== undefined && !this.isRecord(row)) return;
    if (row === undefined || column === undefined) this.others.push({ value: '', ...found });
    else if (!isBlank(this.table.columns[column], row)) {
      const value = found.value ?? this.table.cells.text(row, column).trim();
      this.ofCells.set(this.placeOf(row, column), { ...found, row, column, value });
    }
  }

  at(row: number, column: number): Problem | undefined {
    return this.ofCells.get(this.placeOf(row, column));
  }

  remove(row: number, column: number): void {
    this.ofCells.delete(this.placeOf(row, column));
  }

  /** The rows in which a column has a problem. */
  rowsIn(column: number): number[] {
    const rows: number[] = [];
    for (const problem of this.ofCells.values()) if (problem.column === column) rows.push(problem.row);
    return rows;
  }

  /** How many cells have a sure problem. */
  sureCount(): number {
    return [...this.ofCells.values()].filter(isSure).length;
  }

  /** A column of `mended`, with NaN where a problem has been found since. */
  trusted({ index, values }: NumberColumn | DateColumn): Float64Array {
    const copy = values.map((value) => (Number.isFinite(value) ? value : NaN));
    for (const row of this.rowsIn(index)) copy[row] = NaN;
    return copy;
  }

  /** The table with the sure repairs made, and nothing in the other doubtful cells and in the `blanked` rows. */
  mended(blanked: readonly number[] = []): Table {
    const byColumn = group(this.ofCells.values(), ({ column }) => column);
    const edits = this.table.columns.flatMap(({ index: column }: Column): ColumnEdit[] => {
      const texts = new Map<number, string>();
      for (const { rows = [], needsJudgement } of this.others.filter((problem) => problem.column === column))
        for (const row of needsJudgement ? [] : rows) texts.set(row, '');
      for (const problem of byColumn.get(column) ?? [])
        texts.set(problem.row, isSure(problem) && problem.isSuggestionSure ? (problem.suggestion ?? '') : '');
      for (const row of blanked) texts.set(row, '');
      const rows = Int32Array.from(texts.keys()).sort();
      return rows.length > 0 ? [{ column, rows, cellAt: (index) => texts.get(rows[index]) ?? '' }] : [];
    });
    return edits.length > 0 ? changeTable(this.table, { edits }) : this.table;
  }

  /** The surest first. Equally sure ones come in the table's order. */
  sorted(): Problem[] {
    return [...this.ofCells.values(), ...this.others].sort(
      (a, b) => b.score - a.score || (a.row ?? -1) - (b.row ?? -1) || (a.column ?? -1) - (b.column ?? -1),
    );
  }

  private placeOf(row: number, column: number): number {
    return row * this.table.columns.length + column;
  }
}
