// What a check finds that a fill would learn from, or would overlook.
import { option } from '../../core/base/option-names';
import { oneThread } from '../../core/base/threads';
import { counted, formatCount, shortened } from '../../core/base/wording';
import type { CheckContext } from '../../core/check/context';
import { findProblems } from '../../core/check/find-problems';
import { cellCountOf, groupProblems } from '../../core/check/groups';
import { acceptedRepair, defaultRepair, isSure, type Problem } from '../../core/check/problem';
import { selecting } from '../../core/check/selectors';
import { countMissing } from '../../core/table/holes';
import { firstRowsWith } from '../../core/table/select-rows';
import type { Table } from '../../core/table/types';
import type { Survey, SurveyedProblems } from '../operation';

/** In cells. The fill waits for the check, so a larger table goes without the forests, and then by its first rows. */
const [FEW_CELLS, MOST_CELLS] = [20_000, 200_000];

const misleads = (problem: Problem): boolean =>
  defaultRepair(problem) !== undefined || (problem.kind === 'repeated-row' && isSure(problem));

async function problemsOf(
  table: Table,
  ignore: readonly string[] | undefined,
  context: CheckContext,
): Promise<Problem[]> {
  const isIgnored = selecting(table, 'ignore', ignore);
  return (await findProblems(table, context)).filter((problem) => !isIgnored(problem));
}

function outlined(table: Table, problems: Problem[]): SurveyedProblems[] {
  return groupProblems(table, problems).map(({ kind, title, column }) => ({
    ...{ kind, title },
    column: column === undefined ? undefined : table.columns[column].name,
  }));
}

/** Undefined if there is nothing to ask. Codes for missing are left to the reader's own question, if it has one. */
export async function surveyProblems(
  whole: Table,
  { ignore, isWhole, asksAboutCodes }: { ignore?: readonly string[]; isWhole: boolean; asksAboutCodes: boolean },
): Promise<Survey['problems']> {
  const table = firstRowsWith(whole, MOST_CELLS);
  const isQuick = table.rowCount * table.columns.length > FEW_CELLS;
  const problems = await problemsOf(table, ignore, { threads: oneThread, progress() {}, isQuick });
  const hasBlanks = !isWhole || countMissing(whole) > 0;
  const sure = problems.filter((problem) => misleads(problem) || (problem.kind === 'absent-time' && isSure(problem)));
  const leavesBlank = (problem: Problem): boolean =>
    problem.kind === 'absent-time' || (isSure(problem) ? defaultRepair : acceptedRepair)(problem) === '';
  const likely = problems.filter((problem) => !isSure(problem) && leavesBlank(problem));
  const reasons = hasBlanks ? sure.filter(misleads) : [...sure.filter(leavesBlank), ...likely];
  if (reasons.every(({ kind }) => asksAboutCodes && kind === 'missing-code')) return undefined;
  return {
    ...{ sure: outlined(table, sure), likely: outlined(table, likely) },
    hasBlanks: hasBlanks || asksAboutCodes,
    leavesBlanks: hasBlanks || sure.some(leavesBlank),
    extent: isWhole && table === whole ? undefined : `the first ${counted(table.rowCount, 'row')}`,
  };
}

/** Undefined if nothing would mislead. */
export async function warningOfProblems(
  whole: Table,
  ignore: readonly string[] | undefined,
  context: CheckContext,
): Promise<string | undefined> {
  // Without a blank the fill itself takes no time.
  const table = firstRowsWith(whole, countMissing(whole) > 0 ? MOST_CELLS : FEW_CELLS);
  const problems = (await problemsOf(table, ignore, { ...context, isQuick: true })).filter(misleads);
  if (problems.length === 0) return undefined;
  const count = cellCountOf(problems);
  const extent = table === whole ? '' : ` in the first ${counted(table.rowCount, 'row')}`;
  const groups = outlined(table, problems).map(({ title, column }) =>
    column ? `${shortened(column)}: ${title}` : title,
  );
  const more =
    groups.length > 2 ? `; and ${formatCount(groups.length - 2)} more ${groups.length > 3 ? 'groups' : 'group'}` : '';
  return (
    `${counted(count, 'sure problem')}${extent} may mislead the fill (${groups.slice(0, 2).join('; ')}${more}). ` +
    `Run clean first, or name what is right in ${option('ignore')}.`
  );
}
