// Functional dependencies that hold but for errors. Errors are scattered over the keys, one here and one there, while a key
// that really has two values has the second again and again.
import { sum } from 'd3-array';
import { correlation } from '../../math/correlation';
import { logFactorial } from '../../math/log-factorial';
import { finiteOf } from '../../math/moments';
import { Random } from '../../math/random';
import { isMonotonic } from '../../math/sorted';
import { groupingOfCells } from '../../structure/grouping';
import { readGiven } from '../../structure/options';
import { keyCandidates, mayRepeat, pairsOf } from '../../structure/relations/dependencies';
import { isQuantity, namesRows } from '../../structure/roles/role';
import { structureOf } from '../../structure/structure';
import { findColumn } from '../../table/find-column';
import type { Column, Table } from '../../table/types';
import { NOT_SURE } from '../problem';
import { countVotes, hasMajority, type Vote, type Votes } from './votes';

export interface Rule extends Votes {
  /** The rows of a key are reports on one thing, each from another source. */
  isAboutOneThing: boolean;
  /** The log odds that an outvoted row of this key is wrong. */
  scoreOf(vote: Vote): number;
}

/** The chance that a table without any dependency is said to have one. */
const FALSE_ALARMS = 1e-4;
/** Exceptions, as a share of what chance would give. */
const MOST_EXCEPTIONS = { dependency: 0.2, reports: 0.7 };
const FEWEST = { reportedColumns: 2, reportedKeys: 8 };

function votesOf(table: Table, key: Column, column: Column): Votes {
  return countVotes(key, groupingOfCells(table, key), column, groupingOfCells(table, column));
}

export function findRules(table: Table): Rule[] {
  const structure = structureOf(table);
  const { entries, isOpen } = readGiven(table, 'lookups', 'COLUMN=KEY', structure.options.lookups);

  const given = entries.map(({ column, text }): Rule => {
    const scoreOf = (vote: Vote): number =>
      hasMajority(vote) ? 1.5 + 2 * Math.log(vote.count / Math.max(1, vote.secondCount)) : -Infinity;
    return { ...votesOf(table, findColumn(table, text), column), isAboutOneThing: false, scoreOf };
  });

  const columns = table.columns.filter((column) => isOpen(column) && mayRepeat(table, column));
  const keys = keyCandidates(table, structure.roleOf);
  const needed = Math.log((keys.length * columns.length) / FALSE_ALARMS);
  const found: Rule[] = [];
  for (const key of keys) {
    const pairs = pairsOf(table, key);
    const all = columns
      .filter((column) => column !== key && mayAgree(table, column, pairs))
      .map((column) => votesOf(table, key, column))
      .filter((votes) => evidenceFor(votes) > needed);
    const isAmount = key.type === 'number' && isQuantity(structure.fullRoleOf(key));
    const rules = all.map((votes) =>
      disagreementOf(votes) <= MOST_EXCEPTIONS.dependency ? dependencyOf(votes, isAmount) : undefined,
    );
    // All other dependencies then follow from this key's.
    if (!isAmount && key.type !== 'date' && areReports(table, key, all))
      return [...given, ...all.map((votes, i) => reportsOf(votes, rules[i]))];
    found.push(...rules.filter((rule) => rule !== undefined));
  }
  return [...given, ...found];
}

/** The quick refusal: pairs of rows with the same key agree no more than others. */
function mayAgree({ cells }: Table, column: Column, pairs: number[]): boolean {
  const values = 'values' in column ? column.values : 'codes' in column ? column.codes : undefined;
  const at = (place: number): number | string => values?.[pairs[place]] ?? cells.text(pairs[place], column.index);
  const isKnown = (value: number | string): boolean =>
    'codes' in column ? value !== -1 : value !== '' && !Number.isNaN(value);
  const differing = (partnerOf: (place: number) => number): number => {
    let [count, compared] = [0, 0];
    for (let place = 0; place < pairs.length; place += 2) {
      const [a, b] = [at(place), at(partnerOf(place))];
      if (isKnown(a) && isKnown(b)) [count, compared] = [count + +(a !== b), compared + 1];
    }
    return count / compared;
  };
  const random = new Random(0);
  return differing((place) => place + 1) < 0.85 * differing(() => random.below(pairs.length));
}

function disagreementOf({ exceptions, repeats, chance }: Votes): number {
  return exceptions / repeats / chance;
}

/** Minus the log of the chance that the rows would agree so well if their values were dealt at random. */
function evidenceFor({ votes, shares, repeats, exceptions }: Votes): number {
  const agreeing = sum(votes, ({ value, count }) => (count > 1 ? -(count - 1) * Math.log(shares[value]) : 0));
  return agreeing - (logFactorial(repeats) - logFactorial(exceptions) - logFactorial(repeats - exceptions));
}

function dependencyOf(all: Votes, isAmount: boolean): Rule {
  const { shares, chance } = all;
  const votes = all.votes.filter(({ size }) => size > 1);
  const rateIn = (some: Vote[]): number =>
    (sum(some, ({ size, count }) => size - count) + 0.5) / (sum(some, ({ size }) => size - 1) + 1);
  const isMixedAt = (rate: number, { size, count, value, second, secondCount }: Vote): boolean => {
    const isBeyond = (seen: number, expected: number): boolean =>
      seen > Math.max(1, expected) && seen * Math.log(expected) - expected - logFactorial(seen) < Math.log(0.01);
    const ofSecond = Math.max(0.05, shares[second] / (1 - shares[value]));
    return (
      count === secondCount ||
      isBeyond(secondCount, size * rate * ofSecond) ||
      isBeyond(size - count, 1.5 * size * rate)
    );
  };
  let rate = rateIn(votes);
  for (let round = 0; round < 2; round++) rate = rateIn(votes.filter((vote) => !isMixedAt(rate, vote)));
  const isMixed = (vote: Vote): boolean => isMixedAt(rate, vote);
  const mixed = votes.filter((vote) => vote.size > 2 && isMixed(vote)).length;
  // Keys with the column's commonest value would agree in any case.
  const commonest = shares.indexOf(shares.reduce((a, b) => Math.max(a, b)));
  const telling = votes.filter((vote) => vote.value !== commonest && !isMixed(vote)).length;
  const ofRule =
    Math.min(2.5, Math.log(chance / rate / 16)) +
    Math.min(1.5, 1.3 * Math.log((telling + 0.5) / 6)) +
    Math.min(1, -1.5 * Math.log((mixed + 0.2) / (telling + mixed + 1) / 0.04)) -
    (isAmount ? (risesWith(all) ? 6 : 1) : 0);
  // Keys that really have two values will sometimes have the second only once.
  const scattered = sum(votes, (vote) => (isMixed(vote) ? 0 : vote.size - vote.count));
  const most = Math.log((scattered + 1) / (0.7 * mixed + 0.01));
  const scoreOf = (vote: Vote): number =>
    isMixed(vote) || !hasMajority(vote) || vote.count < 2 * vote.secondCount
      ? -Infinity
      : Math.min(most, ofRule + Math.min(1, Math.log((vote.count - 1) / 4)));
  return { ...all, isAboutOneThing: false, scoreOf };
}

/** An engine's size nearly settles its cylinders, but by a trend. Numbers that only name things are in order, or unrelated. */
function risesWith({ key, column, values }: Votes): boolean {
  if (!('values' in key) || isMonotonic(finiteOf(key.values), false)) return false;
  return !('values' in column)
    ? values.count <= 12
    : Math.abs(correlation(key.values.map(Math.asinh), column.values.map(Math.asinh))) > 0.5;
}

/** Whether the key decides, or nearly decides, every column but the rows' numbers and one that names the source. */
function areReports(table: Table, key: Column, all: Votes[]): boolean {
  const structure = structureOf(table);
  const agreed = all.filter((votes) => disagreementOf(votes) <= MOST_EXCEPTIONS.reports).map(({ column }) => column);
  const free = table.columns.filter(
    (column) =>
      column !== key && !agreed.includes(column) && column.type !== 'empty' && !namesRows(structure.roleOf(column)),
  );
  if (
    agreed.length < FEWEST.reportedColumns ||
    groupingOfCells(table, key).count < FEWEST.reportedKeys ||
    free.length > 1
  )
    return false;
  // The rows of a panel differ because time has passed.
  return free.every((source) => {
    if (source.type !== 'label' || structure.roleOf(source) === 'ordered') return false;
    const { repeats, exceptions } = votesOf(table, key, source);
    return exceptions >= 0.95 * repeats;
  });
}

function reportsOf(votes: Votes, dependency: Rule | undefined): Rule {
  const scoreOf = (vote: Vote): number => {
    const byVote = 0.2 + Math.log(vote.count / Math.max(0.5, vote.secondCount));
    return Math.max(dependency?.scoreOf(vote) ?? -Infinity, Math.min(NOT_SURE, byVote));
  };
  return { ...votes, isAboutOneThing: true, scoreOf };
}
