import { group } from 'd3-array';
import { once } from '../base/once';
import { option } from '../base/option-names';
import { counted, formatCount, listed, quoted } from '../base/wording';
import { range } from '../math/random';
import { indexIn } from '../math/sorted';
import type { Warn } from '../table/origin';
import type { Table } from '../table/types';
import { inColumnStyle } from './cell-texts';
import { malformed, readColumnEntry } from './entries';
import type { ColumnMends } from './mends';
import { rowFingerprint } from './row-fingerprint';
import { formatSetEntry, parseSetEntry, type SetEntry } from './set-entry';

/** Lays the entries of `set` over all other mends. Gives the rows that they name. */
export function setCells(table: Table, entries: readonly string[], mends: ColumnMends[], warn: Warn): Set<number> {
  const { table: whole = table, rows: selected } = table.selectedFrom ?? {};
  const parsed = entries.map(parsedOrRefused);
  const findRow = rowFinder(whole, parsed);
  const named = new Set<number>();
  const [refused, moved] = [[] as string[], new Set<string>()];
  for (const entry of parsed) {
    const { column, rest = '' } = readColumnEntry(table, 'set', '=', entry.cell, warn) ?? {};
    if (!column) continue;
    const number = findRow(entry);
    if (number === undefined) {
      refused.push(`${quoted(column.name)} in row ${formatCount(entry.row)}`);
      continue;
    }
    if (number !== entry.row) moved.add(`row ${formatCount(entry.row)} is now row ${formatCount(number)}`);
    const row = selected ? indexIn(selected, number - 1) : number - 1;
    const about = `${option('set')} names row ${formatCount(number)}`;
    if (number > whole.rowCount) warn(`${about}, but ${table.name} has ${counted(whole.rowCount, 'row')}.`);
    else if (row < 0) warn(`${about}, which ${option('where')} leaves out.`);
    else {
      mends[column.index].set(row, { text: inColumnStyle(column, rest), by: 'set', reason: 'It was set by hand.' });
      named.add(row);
    }
  }
  if (refused.length > 0)
    warn(
      `Left out ${counted(refused.length, 'edit')} of a row that is no longer the same: ${listed(refused)}. Make the edit again if it is still needed.`,
    );
  if (moved.size > 0) warn(`An edit went to the one row that has the same cells as before: ${listed([...moved])}.`);
  return named;
}

/** The entries, each with the fingerprint that its row has in this table unless it has one. */
export function guardedEntries(table: Table, entries: readonly string[]): string[] {
  const whole = table.selectedFrom?.table ?? table;
  return entries.map(parsedOrRefused).flatMap((entry) => {
    if (entry.fingerprint) return formatSetEntry(entry);
    return entry.row > whole.rowCount
      ? []
      : formatSetEntry({ ...entry, fingerprint: rowFingerprint(whole, entry.row - 1) });
  });
}

function parsedOrRefused(text: string): SetEntry {
  const entry = parseSetEntry(text);
  if (!entry) throw malformed('set', text);
  return entry;
}

/** Gives the number of an entry's row: its own, or that of the only row with its fingerprint, or none. */
function rowFinder(table: Table, entries: SetEntry[]): (entry: SetEntry) => number | undefined {
  const wanted = new Set(entries.map(({ fingerprint }) => fingerprint));
  const rowsWith = once(() =>
    group(range(table.rowCount), (row) => {
      const fingerprint = rowFingerprint(table, row);
      return wanted.has(fingerprint) ? fingerprint : '';
    }),
  );
  return ({ row, fingerprint }) => {
    if (!fingerprint || (row <= table.rowCount && rowFingerprint(table, row - 1) === fingerprint)) return row;
    const rows = rowsWith().get(fingerprint);
    return rows?.length === 1 ? rows[0] + 1 : undefined;
  };
}
