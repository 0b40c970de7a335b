import { isBlank } from '../table/holes';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';

/** For each row, the first that says the same in these columns: itself, unless it is a copy. Missing values are alike. */
export function firstCopies(table: Table, columns: readonly Column[] = table.columns): Int32Array {
  const hashes = new Int32Array(table.rowCount);
  const comparers = columns.map((column) => {
    const codes = 'values' in column ? bitsOf(column.values) : labelsOf(table, column).codes;
    for (let row = 0; row < hashes.length; row++) {
      const mixed = Math.imul(hashes[row] ^ codes[row], 0x9e3779b1);
      hashes[row] = mixed ^ (mixed >>> 15);
    }
    return (a: number, b: number): boolean =>
      codes[a] === codes[b] && (!('values' in column) || readAlike(table, column, a, b));
  });
  const byHash = new Map<number, number>();
  /** The distinct row before this one that has its hash. */
  const earlier = new Int32Array(table.rowCount);
  return hashes.map((hash, row) => {
    earlier[row] = byHash.get(hash) ?? -1;
    for (let other = earlier[row]; other >= 0; other = earlier[other])
      if (comparers.every((isSame) => isSame(row, other))) return other;
    byHash.set(hash, row);
    return row;
  });
}

function bitsOf(values: Float64Array): Int32Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  return new Int32Array(values.length).map((_, row) =>
    values[row] ? Math.imul(words[2 * row], 31) ^ words[2 * row + 1] : 0,
  );
}

/** 1.0 is 1, but $1 is not €1. */
function readAlike({ cells }: Table, column: Column, a: number, b: number): boolean {
  if (isBlank(column, a) || isBlank(column, b)) return isBlank(column, a) && isBlank(column, b);
  const [first, second] = [a, b].map((row) => cells.text(row, column.index).trim());
  return first === second || (first.length < 16 && Number(first) === Number(second));
}
