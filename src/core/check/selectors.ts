// Options name problems as KIND, KIND:COLUMN or KIND:COLUMN=VALUE, which stay true when rows move.
import { UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { listed, quoted } from '../base/wording';
import type { Table } from '../table/types';
import { isProblemKind, PROBLEM_KINDS } from './kinds';
import type { Problem } from './problem';

/** From the widest to the narrowest. */
export function selectorsOf({ columns }: Table, { kind, column, value }: Problem): string[] {
  if (column === undefined) return [kind];
  const ofColumn = `${kind}:${columns[column].name}`;
  return [kind, ofColumn, `${ofColumn}=${value.trim()}`];
}

/** `name` is the option that has the entries. One about a column or value that the table lacks selects nothing. */
export function selecting(table: Table, name: string, entries: readonly string[] = []): (problem: Problem) => boolean {
  const wanted = new Set(entries.map((entry) => entry.trim()));
  for (const entry of wanted) {
    const [kind] = entry.split(':');
    if (!isProblemKind(kind)) {
      const kinds = listed(Object.keys(PROBLEM_KINDS), Infinity);
      throw new UsageError(`${option(name)} knows no problem ${quoted(kind)}. The kinds are ${kinds}.`);
    }
  }
  return (problem) => wanted.size > 0 && selectorsOf(table, problem).some((selector) => wanted.has(selector));
}
