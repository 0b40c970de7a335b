// The copies of a long file, row beside row.
import { InputError } from '../base/errors';
import { quoted } from '../base/wording';
import { groupingOfCells } from '../structure/grouping';
import { COPY_COLUMN, ROW_COLUMN, type Imputations } from '../table/imputations';
import type { Table } from '../table/types';

export interface Unstacking {
  /** For each row of a copy, the first row of the long file that stands for it. */
  rows: Int32Array;
  /** Turns a column of the long file into one that is as observed, and one for each copy. */
  unstack(values: Float64Array): { values: Float64Array; copies: Float64Array[] };
}

/** Rows are matched by their id, or else by their place. A filter may have left a row out of some copies. */
export function unstacking(table: Table, { original, copies }: Imputations): Unstacking {
  const idColumn = table.columns.find(({ name }) => name === ROW_COLUMN);
  const parts = [...(original ? [original] : []), ...copies];
  if (!idColumn && parts.some(({ length }) => length !== parts[0].length))
    throw new InputError(
      `The imputations in ${table.name} differ in length, and it has no column ${quoted(ROW_COLUMN)} to match their rows by.`,
    );
  const ids = idColumn && groupingOfCells(table, idColumn);
  const placed = (rows: Int32Array = new Int32Array()): Int32Array => {
    const rowOf = new Int32Array(ids?.count ?? parts[0].length).fill(-1);
    rows.forEach((row, place) => {
      const id = ids ? ids.codes[row] : place;
      if (id < 0 || rowOf[id] >= 0)
        throw new InputError(
          `On ${table.origin.unit} ${table.cells.line(row)} of ${table.name}, ${quoted(ROW_COLUMN)} is missing or is repeated within its ${quoted(COPY_COLUMN)}.`,
          { line: table.cells.line(row) },
        );
      rowOf[id] = row;
    });
    return rowOf;
  };
  const [asItWas, filled] = [placed(original), copies.map(placed)];
  const rows = asItWas.map((row, id) => (row >= 0 ? row : (filled.find((rowOf) => rowOf[id] >= 0)?.[id] ?? -1)));
  const unstack: Unstacking['unstack'] = (all) => {
    const own = filled.map((rowOf) => Float64Array.from(rowOf, (row) => (row < 0 ? NaN : all[row])));
    // Without the row as it was, a value counts as observed if all copies agree on it.
    const agreed = (id: number): number => {
      const found = new Set(filled.flatMap((rowOf) => (rowOf[id] < 0 ? [] : all[rowOf[id]])));
      return found.size === 1 ? [...found][0] : NaN;
    };
    return { values: Float64Array.from(asItWas, (row, id) => (row < 0 ? agreed(id) : all[row])), copies: own };
  };
  return { rows, unstack };
}
