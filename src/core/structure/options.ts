import { UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { findColumn } from '../table/find-column';
import type { Column, Table } from '../table/types';

const NONE = 'none';

export function isNone(entry: string): boolean {
  return entry.trim().toLowerCase() === NONE;
}

/** Whether a list of column names says "none", and the table has no column of that name. */
export function saysNone(table: Table, names: readonly string[]): boolean {
  return says(NONE, table, names);
}

/** As the time: no column says when, but the order of the rows may. */
export const ROWS = 'rows';

export function saysRows(table: Table, names: readonly string[]): boolean {
  return says(ROWS, table, names);
}

function says(word: string, table: Table, names: readonly string[]): boolean {
  return names.length === 1 && names[0].toLowerCase() === word && !table.columns.some(({ name }) => name === names[0]);
}

/** What an option of the form COLUMN=..., COLUMN=none or none asks for. */
export interface Given {
  entries: { column: Column; text: string }[];
  /** Whether Quern is still to look for this finding in a column. */
  isOpen(column: Column): boolean;
}

/** `form` shows a right entry, for the message about a wrong one. */
export function columnEntries(table: Table, name: string, form: string, list: readonly string[]): Given['entries'] {
  return list.map((entry) => {
    // A column's own name may hold the sign.
    const known = table.columns.find((column) => entry.startsWith(`${column.name}=`));
    const split = known ? known.name.length : entry.indexOf('=');
    const text = entry.slice(split + 1).trim();
    if (split <= 0 || text === '') throw new UsageError(`${option(name)} takes ${form}, not ${quoted(entry)}.`);
    return { column: known ?? findColumn(table, entry.slice(0, split)), text };
  });
}

/** The same for an option that also takes "none". */
export function readGiven(table: Table, name: string, form: string, list: readonly string[] = []): Given {
  const isOff = list.some(isNone);
  const all = columnEntries(
    table,
    name,
    form,
    list.filter((entry) => !isNone(entry)),
  );
  const named = new Set(all.map(({ column }) => column));
  return {
    entries: all.filter(({ text }) => text.toLowerCase() !== NONE),
    isOpen: (column) => !isOff && !named.has(column),
  };
}
