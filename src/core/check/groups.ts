import { groups } from 'd3-array';
import { counted, listed, shortened } from '../base/wording';
import type { ProblemKind } from './kinds';
import { isSure, type Problem } from './problem';
import { plainSelectorsOf, type ColumnNames } from './selectors';

/** Problems that one decision settles. They are of one kind, and in one column. */
export interface ProblemGroup {
  kind: ProblemKind;
  column?: number;
  /** "femal, Female, F → female: 41 cells". It does not name the column. */
  title: string;
  /** Together they select these problems and no others. */
  selectors: string[];
  /** The surest first. */
  problems: Problem[];
}

const NOUNS: Record<ProblemKind, [singular: string, plural: string]> = {
  'missing-code': ['code for a missing value', 'codes for a missing value'],
  variant: ['variant of a label', 'variants of labels'],
  pattern: ['cell breaks the pattern', 'cells break the pattern'],
  dependency: ['cell differs from other rows with its key', 'cells differ from other rows with their key'],
  formula: ['cell does not fit its formula or order', 'cells do not fit their formula or order'],
  implausible: ['implausible value', 'implausible values'],
  spike: ['spike', 'spikes'],
  stuck: ['stuck value', 'stuck values'],
  'drop-out': ['false zero', 'false zeros'],
  'repeated-time': ['repeated time', 'repeated times'],
  'absent-time': ['finding of absent times', 'findings of absent times'],
  'repeated-row': ['repeated row', 'repeated rows'],
  'repeated-key': ['disagreement between rows of one key', 'disagreements between rows of one key'],
  'near-duplicate': ['near-duplicate text', 'near-duplicate texts'],
};

/** With more labels than this to mend, a column's variants are one group. */
const MOST_LABELS_APART = 6;

export function cellCountOf(problems: readonly Problem[]): number {
  return problems.reduce((count, { rows }) => count + (rows?.length ?? 1), 0);
}

/** For problems that come the surest first. Groups with sure problems lead, and among those the larger. */
export function groupProblems(table: ColumnNames, problems: readonly Problem[]): ProblemGroup[] {
  const found = groups(problems, ({ kind, column }) => `${kind} ${column}`).flatMap(([, own]) => groupsOf(table, own));
  const sureIn = (group: ProblemGroup): number => group.problems.filter(isSure).length;
  return found.sort((a, b) => sureIn(b) - sureIn(a) || b.problems.length - a.problems.length);
}

function groupsOf(table: ColumnNames, problems: Problem[]): ProblemGroup[] {
  const [{ kind, column }] = problems;
  const byRepair = groups(problems, ({ suggestion }) => suggestion);
  const valuesOf = (own: Problem[]): string[] => [...new Set(own.map(({ value }) => value.trim()))];
  // A selector goes by the value, so each value must have one repair.
  const isByValue = byRepair.flatMap(([, own]) => valuesOf(own)).length === valuesOf(problems).length;
  if (!['variant', 'missing-code'].includes(kind) || byRepair.length > MOST_LABELS_APART || !isByValue) {
    const selectors = plainSelectorsOf(table, problems[0]).slice(0, 2).slice(-1);
    const title = kind === 'absent-time' ? 'absent times' : counted(problems.length, ...NOUNS[kind]);
    return [{ kind, column, title, selectors, problems }];
  }
  return byRepair.map(([suggestion, own]) => {
    const values = [...new Set(own.map(({ value }) => (value === value.trim() ? shortened(value) : `"${value}"`)))];
    const shown = values.length > 4 ? listed(values, 3) : values.join(', ');
    return {
      kind,
      column,
      title: `${shown} → ${suggestion ? shortened(suggestion) : 'missing'}: ${counted(cellCountOf(own), 'cell')}`,
      selectors: [...new Set(own.map((problem) => plainSelectorsOf(table, problem)[2]))],
      problems: own,
    };
  });
}
