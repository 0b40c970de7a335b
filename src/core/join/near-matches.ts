// Keys without a match that are probably other spellings of one.
import { group } from 'd3-array';
import { once } from '../base/once';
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
  const keys = [...byLooseKey.keys()];
  const alphabet = once(() => [...new Set(keys.join(''))]);
  let comparisons = 0;
  const slipsOf = (own: string): string[] => {
    const key = loosely(own);
    if (areNumbers || key.length > MOST.length || comparisons > MOST.comparisons) return [];
    const candidates = known < 2 * key.length * alphabet().length ? keys : neighboursOf(key, alphabet());
    comparisons += candidates.length;
    return [...new Set(candidates.filter((other) => byLooseKey.has(other) && isSlip(key, other)))]
      .flatMap((other) => byLooseKey.get(other) ?? [])
      .filter((other) => !numbersOtherwise(own, other));
  };
  return textsAt(tables.left, left, unmatched).flatMap((own) => {
    const near = byLooseKey.get(loosely(own)) ?? slipsOf(own);
    return near.length === 1 ? { column: left.name, own, other: near[0] } : [];
  });
}

/** All that one deletion, swap, insertion or substitution makes of a text. */
function neighboursOf(text: string, alphabet: string[]): string[] {
  const neighbours: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    const [head, own, tail] = [text.slice(0, at), text.charAt(at), text.slice(at + 1)];
    neighbours.push(head + tail, head + tail.charAt(0) + own + tail.slice(1));
    for (const letter of alphabet) neighbours.push(head + letter + tail, head + letter + own + tail);
  }
  return neighbours;
}

function isSlip(key: string, other: string): boolean {
  const edits = Math.max(key.length, other.length) >= SHORTEST_MISTYPED ? editsBetween(key, other, 1) : undefined;
  return edits !== undefined && !changesMeaning(key, other, edits);
}

/** "Shop A" is no slip for "Shop B", which shows only while the words are apart. */
function numbersOtherwise(own: string, other: string): boolean {
  const [one, two] = [own.toLowerCase(), other.toLowerCase()];
  const edits = editsBetween(one, two, 1);
  return edits !== undefined && changesMeaning(one, two, edits);
}
