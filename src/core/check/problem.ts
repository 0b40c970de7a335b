import type { ProblemKind } from './kinds';

/** Something that is probably wrong in a cell, a row or a column. */
export interface Problem {
  kind: ProblemKind;
  /** From 0. Unset for a problem of a whole column. */
  row?: number;
  /** Unset for a problem of a whole row. */
  column?: number;
  /** As the table has it, trimmed unless the spaces are the problem. Empty for a whole row. */
  value: string;
  /** The log odds that it is wrong. */
  score: number;
  /** What the cell probably should say, as its column would write it. '' is a missing value. */
  suggestion?: string;
  /** No other repair comes close. */
  isSuggestionSure?: boolean;
  /** It takes a person to tell what to change, as with a repeated key, so cleaning leaves the cell. */
  needsJudgement?: boolean;
  /** For a value that is listed once for its whole column: the rows that have it. */
  rows?: Int32Array;
  /** One sentence, with the evidence. */
  reason: string;
}

/** Odds of 20 to 1. */
export const SURE = 3;
/** The highest score of what the data alone can never settle. */
export const NOT_SURE = SURE - 0.1;

export function isSure({ score }: Problem): boolean {
  return score >= SURE;
}

export function rowsOf({ row, rows }: Problem): readonly number[] | Int32Array {
  return row === undefined ? (rows ?? []) : [row];
}

/** What cleaning writes into the problem's cell unasked: a sure repair, or else a missing value. Undefined leaves it. */
export function defaultRepair(problem: Problem): string | undefined {
  if (!isSure(problem) || problem.row === undefined) return undefined;
  const repair = acceptedRepair(problem);
  return repair === undefined || problem.isSuggestionSure ? repair : '';
}

/** The same for a problem that the user has accepted, with its suggestion. */
export function acceptedRepair({ column, row, rows, needsJudgement, suggestion }: Problem): string | undefined {
  return column === undefined || (row ?? rows) === undefined || needsJudgement ? undefined : (suggestion ?? '');
}

/** The entries of `fix` that name no problem. */
export const FIX_LEVELS = ['sure', 'all', 'none'];

/** What the levels among these entries of `fix` write for a problem that no entry names. */
export function repairByLevel(fix: readonly string[], problem: Problem): string | undefined {
  if (fix.includes('all')) return problem.row === undefined ? undefined : acceptedRepair(problem);
  return fix.includes('sure') ? defaultRepair(problem) : undefined;
}
