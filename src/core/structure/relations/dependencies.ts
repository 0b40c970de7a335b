import { maxIndex } from 'd3-array';
import type { Column, Table } from '../../table/types';
import { groupingOf, groupValues, type Grouping } from '../grouping';
import { isQuantity, type RoleOf } from '../roles/role';
import { knownAt, spreadRows } from '../sample';

/** Each value of `key` goes with one value of `column`, as a product does with its price. */
export interface Dependency {
  key: Column;
  column: Column;
  /** Rows that differ from the first with their key. */
  exceptions: number;
}

/** The chance that a table without any dependency is said to have one. */
const FALSE_ALARMS = 1e-5;
const MOST = { keys: 40, pairs: 200, searchedRows: 50_000, exceptions: 0.01, dependencies: 200 };

/** `isOpen` tells the columns that may be looked up. */
export function findDependencies(table: Table, roleOf: RoleOf, isOpen: (column: Column) => boolean): Dependency[] {
  const columns = table.columns.filter((column) => isOpen(column) && mayRepeat(table, column));
  const keys = keyCandidates(table, roleOf);
  const needed = Math.log((keys.length * columns.length) / FALSE_ALARMS);
  const found: Dependency[] = [];
  for (const key of keys) {
    // A quantity that is itself looked up would only lead back to its key.
    if (key.type === 'number' && isQuantity(roleOf(key)) && found.some(({ column }) => column === key)) continue;
    const pairs = pairsOf(table, key);
    const isAmount = key.type === 'number' && key.max - key.min > 1 && isQuantity(roleOf(key));
    for (const column of pairs.length > 0 ? columns : []) {
      if (column === key || found.length >= MOST.dependencies || !agreesOnPairs(table, column, pairs)) continue;
      const { exceptions, evidence } = weigh(groupingOf(table, key), groupingOf(table, column));
      if (evidence <= needed) continue;
      // "No claim where the payout is 0" rests on one amount alone, and is a condition.
      if (isAmount && weigh(withoutCommonest(groupingOf(table, key)), groupingOf(table, column)).evidence <= needed / 2)
        continue;
      found.push({ key, column, exceptions });
    }
  }
  return found;
}

export function dependencyOf(table: Table, key: Column, column: Column): Dependency {
  return { key, column, exceptions: weigh(groupingOf(table, key), groupingOf(table, column)).exceptions };
}

function withoutCommonest({ codes, count }: Grouping): Grouping {
  const sizes = new Int32Array(count);
  for (const code of codes) if (code >= 0) sizes[code]++;
  const commonest = maxIndex(sizes);
  return { codes: codes.map((code) => (code === commonest ? -1 : code)), count };
}

export function mayRepeat({ rowCount }: Table, column: Column): boolean {
  if (column.type === 'empty') return false;
  if (column.type === 'number') return column.max > column.min;
  const distinct = column.type === 'text' ? column.distinct : column.type === 'date' ? 2 : column.levels.length;
  return distinct > 1 && distinct <= 0.85 * (rowCount - column.holes.length);
}

/** Keys and codes first, then labels, dates and whole numbers. */
export function keyCandidates(table: Table, roleOf: RoleOf): Column[] {
  const rankOf = (column: Column): number => {
    if (!mayRepeat(table, column) || (column.type === 'number' && column.style.decimals > 1)) return -1;
    if (column.holes.length > table.rowCount / 2) return -1;
    const role = roleOf(column);
    if (role === 'key' || role === 'code') return 0;
    if (!('values' in column)) return role === 'identifier' ? -1 : 1;
    const sample = knownAt(column.values, spreadRows(table.rowCount, 100));
    return sample.every(Number.isInteger) && role !== 'row-number' && role !== 'identifier' ? 2 : -1;
  };
  return [...new Set([...table.columns.slice(0, 100), ...table.columns.slice(-20)])]
    .map((column) => ({ column, rank: rankOf(column) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST.keys)
    .map(({ column }) => column);
}

/** Some pairs of rows with the same key, as a flat list. They are far apart, since neighbours agree for other reasons. */
export function pairsOf(table: Table, key: Column): number[] {
  const rows = spreadRows(table.rowCount, Math.min(MOST.searchedRows, 1000 + 8 * Math.sqrt(table.rowCount)) | 0);
  const values = 'values' in key ? key.values : groupingOf(table, key).codes;
  const { codes, count } = groupValues(
    Float64Array.from(rows, (row) => (values[row] === -1 && !('values' in key) ? NaN : values[row])),
  );
  const firsts = new Int32Array(count).fill(-1);
  const pairs: number[] = [];
  for (let i = 0; i < rows.length; i++) {
    if (codes[i] < 0) continue;
    if (firsts[codes[i]] < 0) firsts[codes[i]] = rows[i];
    else pairs.push(firsts[codes[i]], rows[i]);
  }
  const stride = Math.ceil(pairs.length / 2 / MOST.pairs);
  return pairs.filter((_, at) => (at >> 1) % stride === 0);
}

/** The quick refusal, which most columns get after a few pairs. */
function agreesOnPairs(table: Table, column: Column, pairs: number[]): boolean {
  const values = 'values' in column ? column.values : 'codes' in column ? column.codes : undefined;
  const isHole = (value: number): boolean => ('values' in column ? Number.isNaN(value) : value < 0);
  const textAt = (row: number): string => table.cells.text(row, column.index).trim();
  let [differences, compared] = [0, 0];
  for (let at = 0; at < pairs.length; at += 2) {
    const [a, b] = [pairs[at], pairs[at + 1]];
    if (
      values ? isHole(values[a]) || isHole(values[b]) : column.markers.has(textAt(a)) || column.markers.has(textAt(b))
    )
      continue;
    compared++;
    if ((values ? values[a] !== values[b] : textAt(a) !== textAt(b)) && ++differences > 3 + compared / 20) return false;
  }
  // In a column that is nearly all one value, pairs agree whatever the key.
  return compared > 0 && !(values && isNearlyConstant(values, pairs, differences));
}

/** Whether rows with different keys agree about as often as those with the same. */
function isNearlyConstant(values: ArrayLike<number>, pairs: number[], differences: number): boolean {
  let unrelated = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    unrelated += +(values[pairs[at]] !== values[pairs[(7 * at + (pairs.length >> 1)) % pairs.length]]);
  }
  return unrelated <= 4 * differences;
}

/**
 * On the whole table. `evidence` is minus the log of the chance that each key's rows would agree if the values were
 * dealt at random, and 0 if there are too many exceptions or too few repeats.
 */
function weigh(keys: Grouping, values: Grouping): { exceptions: number; evidence: number } {
  const firsts = new Int32Array(keys.count).fill(-1);
  const [sizes, counts] = [new Int32Array(keys.count), new Int32Array(values.count)];
  let [known, repeats, exceptions] = [0, 0, 0];
  for (let row = 0; row < keys.codes.length; row++) {
    const [key, value] = [keys.codes[row], values.codes[row]];
    if (key < 0 || value < 0) continue;
    known++;
    counts[value]++;
    if (sizes[key]++ === 0) firsts[key] = value;
    else {
      repeats++;
      exceptions += +(value !== firsts[key]);
    }
  }
  const chances = new Map<number, number>();
  const logChance = (size: number): number => {
    if (!chances.has(size)) chances.set(size, logChanceOfAgreeing(counts, known, size));
    return chances.get(size) ?? 0;
  };
  const expected = repeats * (1 - Math.exp(logChance(2)));
  if (repeats < 0.15 * known || exceptions > MOST.exceptions * expected) return { exceptions, evidence: 0 };
  const terms = Array.from(sizes, (size) => (size > 1 ? -logChance(size) : 0));
  return { exceptions, evidence: terms.reduce((sum, term) => sum + term, 0) - 2 * exceptions * Math.log(known) };
}

/** That `size` draws from these counts are all the same. */
function logChanceOfAgreeing(counts: Int32Array, total: number, size: number): number {
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  return size * Math.log(most / total) + Math.log(counts.reduce((sum, count) => sum + (count / most) ** size, 0));
}
