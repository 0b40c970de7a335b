import { shortened } from '../../core/base/wording';
import { groupProblems, type ProblemGroup } from '../../core/check/groups';
import { isSure, rowsOf, type Problem } from '../../core/check/problem';
import { selecting, plainSelectorsOf, withCertainty } from '../../core/check/selectors';
import type { Underline } from '../../core/grid/problems';
import type { CellProblem } from '../../core/view/grid';
import type { CheckedTable, FoundProblem } from '../../jobs/job';
import { hashOf } from '../sources/hash';

/** Its problems are all sure or all likely, so that no click accepts a guess together with a certainty. */
export interface ReviewGroup extends ProblemGroup {
  /** The same after the table is checked again. */
  id: string;
  isSure: boolean;
  isIgnored: boolean;
  problems: FoundProblem[];
  /** In the order of the file. */
  findings: Finding[];
}

/** One of a group's cells or rows, or its column. */
export interface Finding {
  problem: FoundProblem;
  row?: number;
}

/** The sure groups first, and the ignored last. */
export function reviewGroups(table: CheckedTable, ignored: readonly string[]): ReviewGroup[] {
  const ignores = selecting(table, 'ignore', ignored);
  const byCertainty = [true, false].map((sure) => table.problems.filter((problem) => isSure(problem) === sure));
  const selectors = byCertainty.map(
    (problems) => new Set(problems.flatMap((problem) => plainSelectorsOf(table, problem))),
  );
  return [false, true].flatMap((isIgnored) =>
    byCertainty.flatMap((problems, side) => {
      const isSure = side === 0;
      const own = problems.filter((problem) => ignores(problem) === isIgnored);
      return groupProblems(table, own).map((group) => ({
        ...{ ...group, isSure, isIgnored, findings: findingsOf(group.problems) },
        id: hashOf(JSON.stringify([isSure, isIgnored, group.selectors])),
        selectors: group.selectors.map((one) => (selectors[1 - side].has(one) ? withCertainty(one, isSure) : one)),
      }));
    }),
  );
}

function findingsOf(problems: FoundProblem[]): Finding[] {
  return problems
    .flatMap((problem): Finding[] =>
      rowsOf(problem).length > 0 ? Array.from(rowsOf(problem), (row) => ({ problem, row })) : [{ problem }],
    )
    .sort((a, b) => (a.row ?? -1) - (b.row ?? -1));
}

export function describeProblem(problem: Problem): CellProblem {
  const { reason, suggestion } = problem;
  const advice = suggestion ? ` Suggestion: ${shortened(suggestion, 200)}` : '';
  return { isSure: isSure(problem), text: `${isSure(problem) ? 'Sure' : 'Likely'}: ${reason}${advice}` };
}

export function underlinesOf(groups: readonly ReviewGroup[]): Underline[] {
  return groups
    .flatMap(({ isIgnored, problems }) => (isIgnored ? [] : problems))
    .map((problem) => ({ ...describeProblem(problem), rows: rowsOf(problem), column: problem.column }));
}
