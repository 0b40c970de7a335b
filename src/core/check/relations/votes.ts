// How far the rows of each key agree in another column.
import { rowsOfGroups, type Grouping } from '../../structure/grouping';
import type { Column } from '../../table/types';

/** The rows of one key that have a value. */
export interface Vote {
  size: number;
  /** The commonest value, how many rows have it, and one of them. */
  value: number;
  count: number;
  row: number;
  /** The same of the second commonest. */
  second: number;
  secondCount: number;
}

export interface Votes {
  key: Column;
  column: Column;
  keys: Grouping;
  values: Grouping;
  /** By key. */
  votes: Vote[];
  /** By value, its share of the column. */
  shares: Float64Array;
  /** The rows that follow another with their key, and those of them that are outvoted. */
  repeats: number;
  exceptions: number;
  /** How often two rows differ if their keys do. */
  chance: number;
}

const rowsOf = new WeakMap<Grouping, Int32Array[]>();

export function rowsByKey(keys: Grouping): Int32Array[] {
  if (!rowsOf.has(keys)) rowsOf.set(keys, rowsOfGroups(keys));
  return rowsOf.get(keys) as Int32Array[];
}

export function countVotes(key: Column, keys: Grouping, column: Column, values: Grouping): Votes {
  const [tally, totals] = [new Int32Array(values.count), new Float64Array(values.count)];
  let [repeats, exceptions, known] = [0, 0, 0];
  const votes = rowsByKey(keys).map((rows) => {
    const vote: Vote = { size: 0, value: -1, count: 0, row: -1, second: -1, secondCount: 0 };
    for (const row of rows) if (values.codes[row] >= 0) tally[values.codes[row]]++;
    for (const row of rows) {
      const value = values.codes[row];
      const count = value < 0 ? 0 : tally[value];
      if (count === 0) continue;
      tally[value] = 0;
      totals[value] += count;
      vote.size += count;
      if (count > vote.count) Object.assign(vote, { second: vote.value, secondCount: vote.count, value, count, row });
      else if (count > vote.secondCount) [vote.second, vote.secondCount] = [value, count];
    }
    known += vote.size;
    repeats += Math.max(0, vote.size - 1);
    exceptions += vote.size - vote.count;
    return vote;
  });
  const shares = totals.map((total) => total / known);
  const chance = 1 - shares.reduce((total, share) => total + share ** 2, 0);
  return { key, column, keys, values, votes, shares, repeats, exceptions, chance };
}

export function hasMajority({ count, secondCount, size }: Vote): boolean {
  return 2 * count >= size && count > secondCount;
}
