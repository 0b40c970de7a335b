import { InputError } from '../base/errors';
import { matrixValues } from '../base/memory';
import { counted, formatCount, listedNames } from '../base/wording';
import type { Matrix } from '../math/matrix';
import { momentsOf } from '../math/moments';
import { Random } from '../math/random';
import type { Column, Table } from '../table/types';
import type { Bars, Positions } from '../view/plot-spec';
import type { ValueColumn } from './choose-columns';

const LONGEST_TEXT = 200;

/** Some rows of a table, and what the plot must say about the others. */
export interface Rows {
  rows: Int32Array;
  notes: string[];
}

/** The rows with a finite value in each column. Throws if there is none. */
export function completeRows(table: Table, columns: ValueColumn[]): Rows {
  const isFaulty = new Uint8Array(table.rowCount);
  for (const { values } of columns) {
    for (let row = 0; row < values.length; row++) if (!Number.isFinite(values[row])) isFaulty[row] = 1;
  }
  const rows = new Int32Array(table.rowCount);
  let count = 0;
  for (let row = 0; row < rows.length; row++) if (isFaulty[row] === 0) rows[count++] = row;
  if (count === 0) {
    const names = listedNames(columns);
    throw new InputError(
      `No row of ${table.name} has a finite value in ${columns.length > 1 ? 'each of ' : ''}${names}.`,
    );
  }
  return { rows: rows.slice(0, count), notes: leftOut(table.rowCount - count) };
}

export function leftOut(count: number, noun = 'row', reason = 'without a finite value'): string[] {
  return count > 0 ? [`${counted(count, noun)} ${reason} left out.`] : [];
}

/** No more than `most` of the rows, picked at random. `use` completes "A random sample of 10 of the 20 rows is". */
export function sampled({ rows, notes }: Rows, most: number, seed = 1, use = 'shown'): Rows {
  if (rows.length <= most) return { rows, notes };
  return {
    rows: new Random(seed).sample(rows.length, most).map((index) => rows[index]),
    notes: [...notes, `A random sample of ${formatCount(most)} of the ${formatCount(rows.length)} rows is ${use}.`],
  };
}

export function valuesAt(values: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

export function positionsAt(columns: { values: Float64Array }[], rows: Int32Array): Positions {
  const [x, y, z] = columns.map(({ values }) => valuesAt(values, rows));
  return { x, y, z };
}

export function linesAt(table: Table, rows: Int32Array): Int32Array {
  const lines = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) lines[i] = table.cells.line(rows[i]);
  return lines;
}

/** The cells as written, each on one line. */
export function textsAt(table: Table, column: Column, rows: Int32Array): string[] {
  return Array.from(rows, (row) =>
    table.cells.text(row, column.index).slice(0, LONGEST_TEXT).replace(/\s+/g, ' ').trim(),
  );
}

/** The rows as a matrix of centred columns, and each of unit variance if `standardize`. */
export function centredMatrix(columns: ValueColumn[], rows: Int32Array, standardize: boolean): Matrix {
  const width = columns.length;
  const values = matrixValues(rows.length, width);
  columns.forEach((column, place) => {
    const picked = valuesAt(column.values, rows);
    const { mean, deviation } = momentsOf(picked);
    const unit = (standardize && deviation) || 1;
    for (let i = 0; i < rows.length; i++) values[i * width + place] = (picked[i] - mean) / unit;
  });
  return { rows: rows.length, width, values };
}

/** Without the columns that are mostly holes, each of which would cost most of the rows. */
export function wellFilled(columns: ValueColumn[], least: number): ValueColumn[] {
  const filled = columns.filter(({ holes, values }) => holes.length <= values.length / 2);
  return filled.length >= least ? filled : columns;
}

/** Positions on lines that are not joined to each other. */
export function separateLines(lines: (readonly [x: number, y: number])[][]): Positions {
  const along = (axis: 0 | 1): Float64Array =>
    Float64Array.from(lines.flatMap((line) => [...line.map((point) => point[axis]), NaN]));
  return { x: along(0), y: along(1) };
}

/** For bars that stand for these rows each. */
export function membersOf(table: Table, cells: Int32Array[]): Bars['members'] {
  let end = 0;
  const ends = Int32Array.from(cells, ({ length }) => (end += length));
  const lines = new Int32Array(end);
  cells.forEach((rows, bar) => lines.set(linesAt(table, rows), ends[bar] - rows.length));
  return { lines, ends };
}
