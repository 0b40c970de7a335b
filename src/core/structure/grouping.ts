import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';

/** Rows sorted into groups of equal value. */
export interface Grouping {
  /** For each row its group, counted in order of first appearance, or -1 where it has no value. */
  codes: Int32Array;
  count: number;
}

const groupings = new WeakMap<Column, Grouping>();
const groupingsOfCells = new WeakMap<Column, Grouping>();

export function groupingOf(table: Table, column: Column): Grouping {
  let grouping = groupings.get(column);
  if (grouping) return grouping;
  if ('values' in column) grouping = groupValues(column.values);
  else {
    const { codes, levels } = labelsOf(table, column);
    grouping = { codes, count: levels.length };
  }
  groupings.set(column, grouping);
  return grouping;
}

/** The same, but a cell that is no number or date in a column of them counts too, by its text. */
export function groupingOfCells(table: Table, column: Column): Grouping {
  if (!('mistyped' in column) || column.mistyped.length === 0) return groupingOf(table, column);
  let grouping = groupingsOfCells.get(column);
  if (grouping) return grouping;
  const { codes, count } = groupingOf(table, column);
  const texts = labelsOf(table, column);
  grouping = groupValues(
    Float64Array.from(codes, (code, row) => (code >= 0 ? code : texts.codes[row] < 0 ? NaN : count + texts.codes[row])),
  );
  groupingsOfCells.set(column, grouping);
  return grouping;
}

export function groupValues(values: Float64Array): Grouping {
  const codes = new Int32Array(values.length);
  const codeOf = new Map<number, number>();
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) codes[row] = -1;
    else if (row > 0 && value === values[row - 1]) codes[row] = codes[row - 1];
    else {
      const code = codeOf.get(value);
      codes[row] = code ?? codeOf.size;
      if (code === undefined) codeOf.set(value, codeOf.size);
    }
  }
  return { codes, count: codeOf.size };
}

/** The groups of rows that agree in both. */
export function crossed(first: Grouping, second: Grouping): Grouping {
  if (first.count * second.count <= first.codes.length) return crossedInGrid(first, second);
  const pairs = new Float64Array(first.codes.length);
  for (let row = 0; row < pairs.length; row++) {
    const [a, b] = [first.codes[row], second.codes[row]];
    pairs[row] = a < 0 || b < 0 ? NaN : a * second.count + b;
  }
  return groupValues(pairs);
}

/** Where all pairs fit into an array, that is several times quicker than a map. */
function crossedInGrid(first: Grouping, second: Grouping): Grouping {
  const [codes, grid] = [new Int32Array(first.codes.length), new Int32Array(first.count * second.count).fill(-1)];
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const [a, b] = [first.codes[row], second.codes[row]];
    const cell = a * second.count + b;
    codes[row] = a < 0 || b < 0 ? -1 : grid[cell] < 0 ? (grid[cell] = count++) : grid[cell];
  }
  return { codes, count };
}

/** Each group's rows, ascending. */
export function rowsOfGroups({ codes, count }: Grouping): Int32Array[] {
  const starts = new Int32Array(count + 1);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) starts[codes[row] + 1]++;
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
  const [rows, next] = [new Int32Array(starts[count]), starts.slice()];
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) rows[next[codes[row]]++] = row;
  return Array.from({ length: count }, (_, group) => rows.subarray(starts[group], starts[group + 1]));
}

export function firstRowsOf({ codes, count }: Grouping): Int32Array {
  const rows = new Int32Array(count);
  for (let row = codes.length - 1; row >= 0; row--) if (codes[row] >= 0) rows[codes[row]] = row;
  return rows;
}

export function sizesOf({ codes, count }: Grouping): Int32Array {
  const sizes = new Int32Array(count);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) sizes[codes[row]]++;
  return sizes;
}
