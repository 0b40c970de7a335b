import { counted, listedNames } from '../../base/wording';
import { IntList } from '../../math/int-list';
import { labelsOf } from '../../table/labels';
import type { Column, Table } from '../../table/types';
import type { BasketVisitor } from '../batches';
import type { LaidOut } from './types';

/** Pushes the items of a row of a table. */
export type RowReader = (row: number, items: IntList) => void;

/** Baskets of a table's rows: those that agree in the `keys` columns together, or else each row alone. A basket of skipped rows alone is none. */
export function groupRows(
  table: Table,
  keys: Column[],
  names: readonly string[],
  readRow: RowReader,
  isSkipped?: (row: number) => boolean,
): Omit<LaidOut, 'layout'> {
  const { rowCount, cells } = table;
  const { codes, basketCount } =
    keys.length > 0 ? basketCodes(table, keys) : { codes: undefined, basketCount: rowCount };
  // The rows of each basket as a chain, in the order of the file.
  const heads = new Int32Array(basketCount).fill(-1);
  const nextRows = new Int32Array(rowCount);
  const orphans: number[] = [];
  for (let row = rowCount - 1; row >= 0; row--) {
    if (isSkipped?.(row)) continue;
    const basket = codes ? codes[row] : row;
    if (basket < 0) orphans.push(row);
    else {
      nextRows[row] = heads[basket];
      heads[basket] = row;
    }
  }
  const firstRows = isSkipped ? heads.filter((row) => row >= 0) : heads;

  const forEach: (visit: BasketVisitor) => void = (visit) => {
    const items = new IntList();
    for (const first of firstRows) {
      items.length = 0;
      for (let row = first; row >= 0; row = nextRows[row]) readRow(row, items);
      visit(items.values, items.length, cells.line(first));
    }
  };
  const grouped = { stream: { names, forEach }, details: [], warnings: [] };
  if (keys.length === 0) return grouped;
  const leftOut = (row: number): string =>
    `${counted(orphans.length, 'row')} with no ${listedNames(keys)} had to be left out, the first on line ${cells.line(row)}.`;
  return {
    ...grouped,
    details: [`a basket for each ${listedNames(keys)}`],
    warnings: orphans.slice(-1).map(leftOut),
    basketColumn: keys.map(({ name }) => name),
    basketName: (basket) => keys.map(({ index }) => cells.text(firstRows[basket], index).trim()).join(' '),
  };
}

/** Each row's basket, numbered in order of first appearance; -1 where a key is missing. */
function basketCodes(table: Table, keys: Column[]): { codes: Int32Array; basketCount: number } {
  const [first, ...others] = keys.map((key) => labelsOf(table, key));
  let { codes } = first;
  let basketCount = first.levels.length;
  for (const other of others) {
    const basketOf = new Map<number, number>();
    codes = codes.map((code, row) => {
      if (code < 0 || other.codes[row] < 0) return -1;
      const pair = code * other.levels.length + other.codes[row];
      const basket = basketOf.get(pair) ?? basketOf.size;
      basketOf.set(pair, basket);
      return basket;
    });
    basketCount = basketOf.size;
  }
  return { codes, basketCount };
}
