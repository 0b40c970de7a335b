import { groups, sum } from 'd3-array';
import { counted, listedNames } from '../../base/wording';
import { describeLines } from '../../table/describe-lines';
import type { Column, Table } from '../../table/types';
import { MEANINGS, type ColumnBlanks, type NonRecords } from './meaning';

const NON_RECORDS: Record<NonRecords['kind'], [one: string, many: string]> = {
  heading: ['a section heading or a note', 'section headings or notes'],
  footnote: ['a footnote', 'footnotes'],
  padding: ['padding below the data', 'padding below the data'],
};

/** "Lines 2 and 9 are section headings or notes". */
export function describeNonRecords(table: Table, { kind, rows }: NonRecords): string {
  const lines = describeLines(table, rows);
  const [one, many] = NON_RECORDS[kind];
  return `L${lines.slice(1)} ${rows.length === 1 ? `is ${one}` : `are ${many}`}`;
}

/** Columns whose blanks mean the same for the same reason. */
export interface SharedBlanks extends Pick<ColumnBlanks, 'meaning' | 'evidence'> {
  columns: Column[];
  count: number;
}

export function groupBlanks(found: Iterable<[Column, ColumnBlanks]>): SharedBlanks[] {
  return groups(found, ([, { meaning, evidence }]) => `${meaning} ${evidence}`).map(([, own]) => ({
    meaning: own[0][1].meaning,
    evidence: own[0][1].evidence,
    columns: own.map(([column]) => column),
    count: sum(own, ([, { rows }]) => rows.length),
  }));
}

/** '32 blanks in "debit" and "credit" are the other one of a set: no row has both ...'. */
export function describeBlanks({ meaning, evidence, columns, count }: SharedBlanks): string {
  const verb = meaning === 'nothing-to-say' ? ['means there was', 'mean there was'] : ['is', 'are'];
  const names = listedNames(columns);
  return `${counted(count, 'blank')} in ${names} ${verb[Number(count !== 1)]} ${MEANINGS[meaning]}: ${evidence}`;
}
