import { groupingOfCells } from '../structure/grouping';
import type { Column, Table } from '../table/types';

/** For each row, the first that says the same in these columns: itself, unless it is a copy. Missing values are alike. */
export function firstCopies(table: Table, columns: readonly Column[] = table.columns): Int32Array {
  const groupings = columns.map((column) => groupingOfCells(table, column));
  const hashes = new Int32Array(table.rowCount);
  for (const { codes } of groupings) {
    for (let row = 0; row < hashes.length; row++) {
      const mixed = Math.imul(hashes[row] ^ codes[row], 0x9e3779b1);
      hashes[row] = mixed ^ (mixed >>> 15);
    }
  }
  const byHash = new Map<number, number>();
  /** The distinct row before this one that has its hash. */
  const earlier = new Int32Array(table.rowCount);
  return hashes.map((hash, row) => {
    earlier[row] = byHash.get(hash) ?? -1;
    for (let other = earlier[row]; other >= 0; other = earlier[other])
      if (groupings.every(({ codes }) => codes[row] === codes[other])) return other;
    byHash.set(hash, row);
    return row;
  });
}
