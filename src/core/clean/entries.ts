// Options whose entries name a column. Names and values may hold the signs that part them.
import { UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { editsBetween } from '../check/cells/edit-distance';
import { columnCalled } from '../table/find-column';
import type { Warn } from '../table/origin';
import type { Column, Table } from '../table/types';

const MOST_EDITS = 8;
const FORMS = {
  recode: 'COLUMN:OLD=NEW',
  valid: 'COLUMN=LOW..HIGH or COLUMN=a|b|c',
  rename: 'OLD=NEW',
  set: 'ROW:COLUMN=VALUE',
};

export function malformed(name: keyof typeof FORMS, entry: string): UsageError {
  return new UsageError(
    `${option(name)} takes ${FORMS[name]}, not ${quoted(entry)}. Put an entry that has a comma in double quotes.`,
  );
}

/** Each way to cut a text at a sign, the longest first part first. */
export function cutsAt(sign: string, text: string): [before: string, after: string][] {
  const parts = text.split(sign);
  return parts
    .slice(1)
    .map((_, at): [string, string] => [parts.slice(0, at + 1).join(sign), parts.slice(at + 1).join(sign)])
    .reverse();
}

/** The column before `sign` in a text that has it, and what follows. Undefined, with a warning, if the table has none. */
export function readColumnEntry(
  table: Table,
  name: string,
  sign: string,
  text: string,
  warn: Warn,
): { column: Column; rest: string } | undefined {
  const cuts = cutsAt(sign, text);
  for (const [before, rest] of cuts) {
    const column = columnCalled(table, before);
    if (column) return { column, rest: rest.trim() };
  }
  warn(aboutNoColumn(table, name, cuts[cuts.length - 1][0].trim()));
  return undefined;
}

export function aboutNoColumn(table: Table, name: string, wanted: string): string {
  const names = table.columns.map((column) => column.name);
  return `${option(name)} names ${quoted(wanted)}, which is no column of ${table.name}.${aboutNearest(wanted, names)}`;
}

export function aboutNoValue(name: string, column: Column, wanted: string, values: Iterable<string>): string {
  const nearest = aboutNearest(wanted, values);
  return `${option(name)} names ${quoted(wanted)}, which no cell of ${quoted(column.name)} has.${nearest}`;
}

/** A sentence to follow a message about a name that matched nothing, with a space before it. Empty if none is near. */
export function aboutNearest(wanted: string, candidates: Iterable<string>): string {
  const key = wanted.toLowerCase();
  let [nearest, fewest] = ['', Math.min(MOST_EDITS, Math.ceil(key.length / 2)) + 1];
  for (const candidate of candidates) {
    const edits = editsBetween(key, candidate.toLowerCase(), fewest - 1);
    if (edits) [nearest, fewest] = [candidate, edits.length];
    if (fewest === 0) break;
  }
  return nearest && ` The nearest is ${quoted(nearest)}.`;
}
