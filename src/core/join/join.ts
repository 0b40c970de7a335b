// A left join that never multiplies rows.
import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import type { Reporter } from '../base/reporter';
import { quoted } from '../base/wording';
import { firstRowsOf } from '../structure/grouping';
import { changeTable } from '../table/change-table';
import type { AddedColumn } from '../table/changes';
import { findColumn, freeName } from '../table/find-column';
import type { Column, Table } from '../table/types';
import { blankIn, carriedCells, guardedIn } from './carried-cells';
import { detectKeys, namedKeys } from './choose-keys';
import { checkDateKeys } from './date-keys';
import { combined, type KeyCodes, type KeyPair, type Sides } from './keys';

export interface JoinOptions {
  on?: readonly string[];
  columns?: readonly string[];
}

export interface Join {
  table: Table;
  pairs: KeyPair[];
  codes: KeyCodes;
  /** The second table's columns, with their names in the result. */
  added: { column: Column; name: string; /** The codes of the keys whose rows disagree in it. */ disputed: number[] }[];
}

export function joinTables(tables: Sides<Table>, options: JoinOptions, { warn }: Reporter): Join {
  const { left, right } = tables;
  const pairs = options.on?.length ? namedKeys(tables, options.on) : detectKeys(tables);
  for (const pair of pairs) checkDateKeys(pair, warn);
  const columns = options.columns?.length
    ? [...new Set(options.columns.map((name) => findColumn(right, name)))]
    : right.columns.filter((column) => pairs.every((pair) => pair.right !== column));
  if (columns.length === 0)
    throw new InputError(`${right.name} has no column to add besides its keys. Set ${option('on')} to fewer.`);

  const codes = combined(pairs);
  const firstRows = firstRowsOf({ codes: codes.right, count: codes.known });
  const [names, blank] = [namesFor(tables, columns, warn), blankIn(left)];
  const added: Join['added'] = [];
  const newColumns = columns.map((column, place): AddedColumn => {
    const { texts, holdsNumbers, isGuarded } = carriedCells(tables, column);
    if (isGuarded)
      warn(`In ${quoted(names[place])}, text that a spreadsheet would run as a formula has an apostrophe before it.`);
    const disputed = disputedKeys(column, texts, codes.right, firstRows);
    for (const code of disputed) texts[firstRows[code]] = '';
    added.push({ column, name: names[place], disputed });
    const textAt = (row: number): string => {
      const code = codes.left[row];
      return (code >= 0 && code < codes.known && texts[firstRows[code]]) || blank;
    };
    return { name: names[place], holdsNumbers, textAt };
  });
  return { table: changeTable(left, { added: newColumns }), pairs, codes, added };
}

/** A missing value disagrees with a known one, since it may stand for "no longer". */
function disputedKeys(column: Column, texts: string[], codes: Int32Array, firstRows: Int32Array): number[] {
  const values = 'values' in column ? column.values : 'codes' in column ? column.codes : undefined;
  const disputed = new Set<number>();
  codes.forEach((code, row) => {
    if (code < 0) return;
    const first = firstRows[code];
    if (texts[row] !== texts[first] && !(values && values[row] === values[first])) disputed.add(code);
  });
  return [...disputed];
}

/** A name that the first table has too is followed by that of the second file. */
function namesFor({ left, right }: Sides<Table>, columns: Column[], warn: Reporter['warn']): string[] {
  const own = left.columns.map(({ name }) => name);
  const taken = [...own, ...columns.map(({ name }) => name)];
  const stem = right.name.replace(/^.*[\\/]/, '').replace(/(?<=.)\..*$/, '');
  return columns.map((column) => {
    const name = guardedIn(left, column.name);
    if (!own.includes(name)) return name;
    const free = freeName(`${name}_${stem}`, taken);
    taken.push(free);
    warn(`Both tables have a column ${quoted(name)}. That of ${right.name} was added as ${quoted(free)}.`);
    return free;
  });
}
