import { option } from '../base/option-names';
import { counted, formatCount } from '../base/wording';
import { indexIn } from '../math/sorted';
import type { Warn } from '../table/origin';
import type { Table } from '../table/types';
import { inColumnStyle } from './cell-texts';
import { malformed, readColumnEntry } from './entries';
import type { ColumnMends } from './mends';

/** Lays entries of the form ROW:COLUMN=VALUE over all other mends. Gives the rows that they name. */
export function setCells(table: Table, entries: readonly string[], mends: ColumnMends[], warn: Warn): Set<number> {
  const { table: whole = table, rows: selected } = table.selectedFrom ?? {};
  const named = new Set<number>();
  for (const entry of entries) {
    const match = /^\s*([1-9]\d*)\s*:(.*=.*)$/s.exec(entry);
    if (!match) throw malformed('set', entry);
    const { column, rest = '' } = readColumnEntry(table, 'set', '=', match[2], warn) ?? {};
    if (!column) continue;
    const number = Number(match[1]);
    const row = selected ? indexIn(selected, number - 1) : number - 1;
    const about = `${option('set')} names row ${formatCount(number)}`;
    if (number > whole.rowCount) warn(`${about}, but ${table.name} has ${counted(whole.rowCount, 'row')}.`);
    else if (row < 0) warn(`${about}, which ${option('where')} leaves out.`);
    else {
      mends[column.index].set(row, { text: inColumnStyle(column, rest), by: 'set', reason: 'It was set by hand.' });
      named.add(row);
    }
  }
  return named;
}
