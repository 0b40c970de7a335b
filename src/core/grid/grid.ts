import { quantile } from 'd3-array';
import type { Excerpt } from '../table/excerpt';
import { filterRows } from '../table/filter/filter-rows';
import { parseFilter } from '../table/filter/filter-text';
import { exampleFor } from '../table/filter/filter-value';
import { findColumn } from '../table/find-column';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import type { Arrangement, GridCell, GridColumn, GridQueries, GridRow, Place, Profile, Stretch } from '../view/grid';
import { GridBlanks } from './blanks';
import { Marks, type CellMarks } from './marks';
import { GridProblems, type Underline } from './problems';
import { profileOf, rankLabels } from './profile';
import { cellShower, sampledRows, type CellShower } from './show-cell';
import { sortRows } from './sort-rows';

const MOST_LABELS = 200;
/** Cells read to size the columns, however wide the table. */
const MEASURED_CELLS = 20_000;

const lengthOf = ({ text, pad = '' }: GridCell): number => text.length + pad.length;

/** A table as the table editor pages through it. It knows only `Table` and `Cells`, and so no format. */
export class Grid {
  private readonly marks?: Marks;
  private readonly blanks: GridBlanks;
  private readonly showers = new Map<Column, CellShower>();
  private problems?: GridProblems;
  private filtered?: { key: string; rows: Int32Array };
  private sorted?: { key: string; rows: Int32Array };

  constructor(
    readonly table: Table,
    marks?: CellMarks,
    /** The name of a column that sorts by its last word. */
    private readonly readsBackwards?: string,
  ) {
    this.marks = marks && new Marks(marks);
    this.blanks = new GridBlanks(table);
  }

  /** In place of any earlier ones. */
  underline(underlines: readonly Underline[]): void {
    this.problems = new GridProblems(this.table.rowCount, underlines);
    this.filtered = this.sorted = undefined;
  }

  columns(): GridColumn[] {
    const { columns, rowCount } = this.table;
    const marked = this.marks?.countByColumn(columns.length);
    const sample = sampledRows(rowCount);
    const stride = Math.ceil((sample.length * columns.length) / MEASURED_CELLS);
    const measured = sample.filter((_, i) => i % stride === 0);
    return columns.map((column) => ({
      name: column.name,
      type: column.type,
      length: quantile(measured, column.type === 'text' ? 0.99 : 1, (row) => lengthOf(this.showerOf(column)(row))) ?? 0,
      marked: marked?.[column.index] ?? 0,
      example: 'values' in column ? exampleFor(column) : undefined,
    }));
  }

  /** The rows that are shown, in the file's order. */
  filter({ where, onlyMarked }: Arrangement): Int32Array {
    const key = JSON.stringify([where, onlyMarked]);
    if (this.filtered?.key !== key) {
      const marks = this.marks ?? this.problems?.marks;
      const rows = filterRows(this.table, parseFilter(where));
      this.filtered = { key, rows: onlyMarked && marks ? rows.filter((row) => marks.countIn(row) > 0) : rows };
    }
    return this.filtered.rows;
  }

  /** The row at each position. */
  arrange(arrangement: Arrangement): Int32Array {
    const { where, onlyMarked, sort } = arrangement;
    const rows = this.filter(arrangement);
    if (!sort) return rows;
    const key = JSON.stringify([where, onlyMarked, sort]);
    if (this.sorted?.key !== key) {
      const column = findColumn(this.table, sort.column);
      const isBackwards = column.name === this.readsBackwards;
      this.sorted = { key, rows: sortRows(this.table, rows, column, sort.isDescending, isBackwards) };
    }
    return this.sorted.rows;
  }

  excerpt(arrangement: Arrangement, positions: Stretch = [0, Infinity], columns: Stretch = [0, Infinity]): Excerpt {
    const { table } = this;
    return { table, rows: this.arrange(arrangement).subarray(...positions), columns: table.columns.slice(...columns) };
  }

  rows({ rows, columns }: Excerpt): GridRow[] {
    return Array.from(rows, (row) => ({
      row,
      line: this.table.cells.line(row),
      problem: this.problems?.at(row),
      cells: columns.map((column) => ({
        ...this.cellAt(column, row),
        mark: this.marks?.textAt(row, column.index),
        problem: this.problems?.at(row, column.index),
      })),
    }));
  }

  profile(arrangement: Arrangement, column: Column): Profile {
    const rows = this.filter(arrangement);
    const profile = profileOf(column, rows, this.table.rowCount, this.showerOf(column));
    return {
      ...profile,
      otherBlanks: this.blanks.among(column, rows),
      marked: this.marks?.countAmong(rows, column.index),
    };
  }

  labels(column: Column, text: string): GridQueries['labels']['answer'] {
    const wanted = text.normalize().toLowerCase();
    const all = rankLabels(labelsOf(this.table, column)).filter(({ label }) => label.toLowerCase().includes(wanted));
    return { labels: all.slice(0, MOST_LABELS), total: all.length };
  }

  stepToMark(arrangement: Arrangement, from: Place, step: 1 | -1): GridQueries['mark']['answer'] {
    return (this.marks ?? this.problems?.marks)?.step(this.arrange(arrangement), from, step);
  }

  private cellAt(column: Column, row: number): GridCell {
    const cell = this.showerOf(column)(row);
    const why = cell.kind === 'hole' ? this.blanks.whyAt(column, row) : undefined;
    return why ? { ...cell, kind: 'blank', why } : cell;
  }

  private showerOf(column: Column): CellShower {
    const shower = this.showers.get(column) ?? cellShower(this.table, column);
    this.showers.set(column, shower);
    return shower;
  }
}
