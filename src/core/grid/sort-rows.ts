import { structureOf } from '../structure/structure';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';

/** Collating more labels than this takes seconds, so they go by their lower-case letters alone. */
const MOST_COLLATED = 50_000;
const DIGIT_BITS = 16;

/**
 * `rows` in the order of a column. Ties keep their order, and holes and values of another type come last either way.
 * `isBackwards` takes the words of a text from the last to the first.
 */
export function sortRows(
  table: Table,
  rows: Int32Array,
  column: Column,
  isDescending: boolean,
  isBackwards = false,
): Int32Array {
  const values = 'values' in column ? column.values : ranksOf(table, column, isBackwards);
  const known = rows.filter((row) => !Number.isNaN(values[row]));
  // Adding zero makes -0 and 0 one key.
  const keys = new Float64Array(known.length).map((_, i) => (isDescending ? -values[known[i]] : values[known[i]]) + 0);
  const sorted = new Int32Array(rows.length);
  sorted.set(ascendingOrder(keys).map((i) => known[i]));
  sorted.set(
    rows.filter((row) => Number.isNaN(values[row])),
    known.length,
  );
  return sorted;
}

/** Each row's label as its place in the column's own order, or else in the alphabet, where 2 comes before 10. */
function ranksOf(table: Table, column: Column, isBackwards: boolean): Float64Array {
  const { codes, levels } = labelsOf(table, column);
  const order =
    ('codes' in column ? structureOf(table).orderOf(column) : undefined) ??
    alphabetical(isBackwards ? levels.map(backwards) : levels);
  const ranks = new Float64Array(levels.length).fill(levels.length);
  order.forEach((code, rank) => (ranks[code] = rank));
  return new Float64Array(codes.length).map((_, row) => (codes[row] < 0 ? NaN : ranks[codes[row]]));
}

function backwards(text: string): string {
  return (text.match(/[\p{L}\p{N}]+/gu) ?? []).reverse().join(' ');
}

function alphabetical(levels: string[]): number[] {
  const codes = [...levels.keys()];
  if (levels.length <= MOST_COLLATED) {
    const { compare } = new Intl.Collator('en', { numeric: true });
    return codes.sort((a, b) => compare(levels[a], levels[b]));
  }
  const keys = levels.map((level) => level.toLowerCase());
  return codes.sort((a, b) => (keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b])));
}

/** A stable radix sort on the bits of the keys, which it overwrites. It is some ten times quicker than comparing. */
function ascendingOrder(keys: Float64Array): Int32Array {
  const words = new Int32Array(keys.buffer);
  // With the sign bit flipped, and all bits of a negative number, doubles sort as unsigned integers do.
  for (let i = 0; i < words.length; i += 2) {
    const sign = words[i + 1] >> 31;
    words[i] ^= sign;
    words[i + 1] ^= sign | (1 << 31);
  }
  const digits = new Uint16Array(keys.buffer);
  let order: Int32Array = new Int32Array(keys.length).map((_, i) => i);
  let next: Int32Array = new Int32Array(keys.length);
  for (let digit = 0; digit < 4; digit++) {
    const starts = new Int32Array((1 << DIGIT_BITS) + 1);
    for (let i = 0; i < keys.length; i++) starts[digits[4 * i + digit] + 1]++;
    for (let value = 1; value < starts.length; value++) starts[value] += starts[value - 1];
    for (let i = 0; i < keys.length; i++) next[starts[digits[4 * order[i] + digit]]++] = order[i];
    [order, next] = [next, order];
  }
  return order;
}
