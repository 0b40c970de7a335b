// Columns of which a row fills one: debit or credit, or an amount under one of several heads.
import { listed, quoted } from '../../base/wording';
import { isBlank } from '../../table/holes';
import type { Column, Table } from '../../table/types';
import { spreadRows } from '../sample';
import { surprise } from './evidence';
import type { Rival } from './meaning';

const SAMPLED = 2000;
/** Of the rows that chance would give two values, this share may have them. */
const MOST_EXCEPTIONS = 0.1;
/** Log odds that two neighbours, or any two columns, exclude each other. `bare` is for a table with no full column, and so no ledger. */
const PRIORS = { neighbours: -0.7, bare: -1.9, apart: -6 };
const MOST_APART = 60;
/** Two columns that are both mostly blank seldom meet anyway, and a set covers most rows. */
const LEAST_COVER = 0.6;

interface Filled {
  column: Column;
  /** For each sampled row, 1 if it has a value other than 0. */
  flags: Uint8Array;
  count: number;
}

/** For each column that belongs to such a set. */
export function findExclusiveSets(table: Table): Map<Column, Rival> {
  const found = new Map<Column, Rival>();
  const holey = table.columns.filter(({ holes, type }) => holes.length > 0 && type !== 'empty');
  if (!holey.some(({ holes }) => holes.length >= 0.4 * table.rowCount)) return found;
  const rows = spreadRows(table.rowCount, SAMPLED);
  const filled = holey.map((column): Filled => {
    const has = (row: number): boolean => !isBlank(column, row) && !('values' in column && column.values[row] === 0);
    const flags = new Uint8Array(rows.length);
    let count = 0;
    for (let i = 0; i < rows.length; i++) count += flags[i] = Number(has(rows[i]));
    return { column, flags, count };
  });

  const offer = (members: Filled[], prior: number): void => {
    const set = growSet(members);
    if (!set) return;
    const names = set.columns.map(({ name }) => quoted(name));
    const which = names.length === 2 ? `both ${listed(names)}` : `more than one of ${listed(names, 4)}`;
    const evidence = `${set.exceptions > 0 ? 'hardly any' : 'no'} row has ${which}`;
    const rival: Rival = { meaning: 'other-of-set', score: set.surprise + prior, evidence };
    for (const column of set.columns)
      if (rival.score > (found.get(column)?.score ?? -Infinity)) found.set(column, rival);
  };
  const isAlike = (a: Filled, b: Filled): boolean => (a.column.type === 'number') === (b.column.type === 'number');
  filled.forEach((first, at) => {
    let end = at + 1;
    while (
      end < Math.min(filled.length, at + MOST_APART) &&
      isAlike(first, filled[end]) &&
      areNeighbours(table, filled, end)
    )
      end++;
    offer(filled.slice(at, end), holey.length < table.columns.length ? PRIORS.neighbours : PRIORS.bare);
    for (const other of filled.length <= MOST_APART ? filled.slice(at + 1) : [])
      if (isAlike(first, other)) offer([first, other], PRIORS.apart - Math.log(filled.length));
  });
  return found;
}

/** A head under which nothing was booked parts no set. */
function areNeighbours({ columns }: Table, filled: Filled[], at: number): boolean {
  return columns.slice(filled[at - 1].column.index + 1, filled[at].column.index).every(({ type }) => type === 'empty');
}

/** The first of these columns, as far as each is filled only where those before it are not. */
function growSet([first, ...others]: Filled[]):
  { columns: Column[]; surprise: number; exceptions: number } | undefined {
  const total = first.flags.length;
  const set = { columns: [first.column], surprise: 0, exceptions: 0 };
  const taken = first.flags.slice();
  let covered = first.count;
  for (const { column, flags, count } of others) {
    let both = 0;
    for (let i = 0; i < total; i++) both += taken[i] & flags[i];
    if (count === 0 || both > (MOST_EXCEPTIONS * count * covered) / total) break;
    set.columns.push(column);
    set.surprise += surprise(count - both, count, total - covered, total);
    set.exceptions += both;
    for (let i = 0; i < total; i++) taken[i] |= flags[i];
    covered += count - both;
  }
  return set.columns.length > 1 && covered >= LEAST_COVER * total ? set : undefined;
}
