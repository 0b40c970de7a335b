// Keys without a match that are probably other spellings of one.
import { group } from 'd3-array';
import { editsBetween } from '../check/cells/edit-distance';
import { changesMeaning, folded } from '../check/cells/spelling';
import { firstRowsOf } from '../structure/grouping';
import type { Column, Table } from '../table/types';
import type { KeyPair, Sides } from './keys';

const MOST = { keys: 1000, comparisons: 2e6, length: 200 };
/** Shorter keys are one keystroke apart by chance. */
const SHORTEST_MISTYPED = 4;

export interface NearMatch {
  column: string;
  own: string;
  other: string;
}

const loosely = (text: string): string => folded(text).replace(/^0+(?=\d+$)/, '');

/** Those that differ from just one key of the second table in case, accents, spaces, leading zeros or one keystroke. */
export function nearMatches(tables: Sides<Table>, { left, right, codes }: KeyPair): NearMatch[] {
  const { known, count } = codes;
  if (count === known || left.type === 'date' || right.type === 'date') return [];
  const textsAt = ({ cells }: Table, { index }: Column, rows: Int32Array): string[] =>
    Array.from(rows, (row) => cells.text(row, index).trim());
  const unmatched = firstRowsOf({ codes: codes.left, count }).subarray(known, known + MOST.keys);
  const others = textsAt(tables.right, right, firstRowsOf({ codes: codes.right, count: known }));
  const areNumbers = left.type === 'number' && right.type === 'number';
  const byLooseKey = group(others, areNumbers ? (text) => text.replace(/^0+(?=\d+$)/, '') : loosely);
  const oneKeystrokeFrom = (key: string): string[] =>
    [...byLooseKey].flatMap(([other, spellings]) => {
      const edits = Math.max(key.length, other.length) >= SHORTEST_MISTYPED && editsBetween(key, other, 1);
      return edits && !changesMeaning(key, other, edits) ? spellings : [];
    });
  return textsAt(tables.left, left, unmatched).flatMap((own, place) => {
    const isAffordable = !areNumbers && own.length <= MOST.length && (place + 1) * known <= MOST.comparisons;
    const near =
      byLooseKey.get(loosely(own)) ??
      (isAffordable ? oneKeystrokeFrom(loosely(own)).filter((other) => !numbersOtherwise(own, other)) : []);
    return near.length === 1 ? { column: left.name, own, other: near[0] } : [];
  });
}

/** "Shop A" is no slip for "Shop B", which shows only while the words are apart. */
function numbersOtherwise(own: string, other: string): boolean {
  const [one, two] = [own.toLowerCase(), other.toLowerCase()];
  const edits = editsBetween(one, two, 1);
  return edits !== undefined && changesMeaning(one, two, edits);
}
