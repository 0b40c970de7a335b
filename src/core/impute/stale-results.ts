import { extent } from 'd3-array';
import { range } from '../math/random';
import { placesInFile } from '../table/revision';
import type { Column, Table } from '../table/types';

/** The table without the results of formulas that took a missing value for 0; itself if there are none. */
export function withoutStaleResults(table: Table): Table {
  const stale = table.origin.staleResults?.().map((rows) => new Set(rows)) ?? [];
  if (stale.every(({ size }) => size === 0)) return table;
  const placeOf = placesInFile(table);
  const columns = table.columns.map((column): Column => {
    if (!('mistyped' in column)) return column;
    const rows = range(table.rowCount).filter((row) => {
      const place = placeOf(row, column.index);
      return place && stale[place[1]].has(place[0]) && !Number.isNaN(column.values[row]);
    });
    if (rows.length === 0) return column;
    const values = column.values.slice();
    for (const row of rows) values[row] = NaN;
    const [min = Infinity, max = -Infinity] = extent(values);
    const mistyped = Int32Array.from([...column.mistyped, ...rows]).sort();
    return { ...column, values, mistyped, ...(column.type === 'number' && { min, max }) };
  });
  if (columns.every((column, index) => column === table.columns[index])) return table;
  // Those results still show what the blanks mean, as a sum does that adds up without them.
  return { ...table, columns, selectedFrom: table.selectedFrom ?? { table, rows: range(table.rowCount) } };
}
