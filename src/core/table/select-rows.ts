import { extent } from 'd3-array';
import { range } from '../math/random';
import { baseOf, revisionOf } from './revision';
import type { Column, Labels, Table } from './types';

/** The table with only these rows. Its columns keep the types and forms that the whole gave them. */
export function selectRows(table: Table, rows: Int32Array): Table {
  const cells = table.cells.only(rows);
  const placeOf = new Int32Array(table.rowCount).fill(-1);
  rows.forEach((row, place) => (placeOf[row] = place));
  const renumber = (list: Int32Array): Int32Array =>
    list
      .map((row) => placeOf[row])
      .filter((place) => place >= 0)
      .sort();
  const pick = (values: Float64Array): Float64Array => new Float64Array(rows.length).map((_, i) => values[rows[i]]);

  const columns = table.columns.map((whole): Column => {
    const holes = renumber(whole.holes);
    const markers = new Map<string, number>();
    for (const row of holes) {
      const marker = cells.text(row, whole.index).trim();
      markers.set(marker, (markers.get(marker) ?? 0) + 1);
    }
    const column = { ...whole, holes, markers };
    switch (column.type) {
      case 'number': {
        const values = pick(column.values);
        const [min = Infinity, max = -Infinity] = extent(values);
        return { ...column, values, min, max, mistyped: renumber(column.mistyped), limits: renumber(column.limits) };
      }
      case 'date':
        return { ...column, values: pick(column.values), mistyped: renumber(column.mistyped) };
      case 'text':
        return { ...column, distinct: cells.labels(column.index, holes).levels.length };
      case 'empty':
        return column;
      default:
        return { ...column, ...labelsAt(column, rows) };
    }
  });
  // A column with no value left has nothing to be typed by.
  const typed = columns.map(({ index, name, holes, markers }, i): Column =>
    holes.length === rows.length ? { type: 'empty', index, name, holes, markers } : columns[i],
  );
  const before = revisionOf(table);
  const fileRows = before.rows ? rows.map((row) => before.rows?.[row] ?? row) : rows;
  const revised = { from: baseOf(table), by: { ...before, rows: fileRows, isFiltered: true } };
  return { ...table, rowCount: rows.length, columns: typed, cells, revised, selectedFrom: { table, rows } };
}

export function labelsAt(whole: Labels, rows: Int32Array): Labels {
  const newCodes = new Int32Array(whole.levels.length).fill(-1);
  const levels: string[] = [];
  const codes = rows.map((row) => {
    const code = whole.codes[row];
    if (code < 0) return -1;
    if (newCodes[code] < 0) newCodes[code] = levels.push(whole.levels[code]) - 1;
    return newCodes[code];
  });
  return { codes, levels };
}

/** As many of the first rows as hold so many cells. A table that has no more is given as it is. */
export function firstRowsWith(table: Table, cellCount: number): Table {
  const rowCount = Math.ceil(cellCount / table.columns.length);
  return rowCount < table.rowCount ? selectRows(table, range(rowCount)) : table;
}
