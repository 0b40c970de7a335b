// Options name problems as KIND, KIND:COLUMN or KIND:COLUMN=VALUE, which stay true when rows move.
// "(sure)" or "(likely)" at the end narrows one to that certainty.
import { UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { listed, quoted } from '../base/wording';
import { isProblemKind, PROBLEM_KINDS } from './kinds';
import { isSure, type Problem } from './problem';

/** All that a selector needs of a table. */
export interface ColumnNames {
  readonly columns: readonly { name: string }[];
}

export function withCertainty(selector: string, isSure: boolean): string {
  return `${selector}${selector.includes(':') ? ' ' : ':'}(${isSure ? 'sure' : 'likely'})`;
}

/** From the widest to the narrowest. */
export function plainSelectorsOf({ columns }: ColumnNames, { kind, column, value }: Problem): string[] {
  if (column === undefined) return [kind];
  const ofColumn = `${kind}:${columns[column].name}`;
  return [kind, ofColumn, `${ofColumn}=${value.trim()}`];
}

/** All that select it. */
export function selectorsOf(table: ColumnNames, problem: Problem): string[] {
  const plain = plainSelectorsOf(table, problem);
  return [...plain, ...plain.map((selector) => withCertainty(selector, isSure(problem)))];
}

/** `name` is the option that has the entries. One about a column or value that the table lacks selects nothing. */
export function selecting(
  table: ColumnNames,
  name: string,
  entries: readonly string[] = [],
): (problem: Problem) => boolean {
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
