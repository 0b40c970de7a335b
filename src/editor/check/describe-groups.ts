// What the pane is told about the groups of problems, and what has been decided.
import { counted, formatCount, listed, quoted } from '../../core/base/wording';
import type { ProblemKind } from '../../core/check/kinds';
import { acceptedRepair } from '../../core/check/problem';
import { rowNamedIn } from '../../core/grid/reason-lines';
import type { CheckedTable } from '../../jobs/job';
import type { PaneCell, PaneGroup } from '../../protocol';
import { canAccept, Decisions, ROW_OPTIONS } from './decisions';
import { describeProblem, type Finding, type ReviewGroup } from './review';

const ROW_EFFECTS: Partial<Record<ProblemKind, string>> = {
  'repeated-row': 'drops each row that repeats an earlier one',
  'absent-time': 'adds a row for each absent time',
};

/** "makes 3 cells missing", for what some cells become. */
function effectOf(texts: readonly (string | undefined)[]): string[] {
  const blanked = texts.filter((text) => text === '').length;
  const written = texts.filter((text): text is string => Boolean(text));
  const what = new Set(written).size === 1 ? quoted(written[0]) : 'new values';
  return [
    ...(written.length > 0 ? [`writes ${what} into ${counted(written.length, 'cell')}`] : []),
    ...(blanked > 0 ? [`makes ${counted(blanked, 'cell')} missing`] : []),
  ];
}

/** That of the surest problem, with its place if the others have their own. */
function reasonOf({ lines, unit }: CheckedTable, { problems }: ReviewGroup): string {
  const [{ reason, row }] = problems;
  const isShared = row === undefined || problems.every((other) => other.reason === reason);
  return isShared ? reason : `${unit} ${lines[row]}: ${reason}`;
}

export function canEdit({ kind, column, problems }: ReviewGroup): boolean {
  return (
    column !== undefined && !(kind in ROW_OPTIONS) && problems.every(({ row, rows }) => (row ?? rows) !== undefined)
  );
}

export function describeGroup(table: CheckedTable, group: ReviewGroup, decisions: Decisions): PaneGroup {
  const { id, title, kind, column, isSure, isIgnored, problems, findings } = group;
  const repairs = findings.map((finding) => (isIgnored ? undefined : decisions.repairOf(finding)));
  const decided = repairs.filter((repair) => repair !== undefined);
  const open = findings.filter((_, index) => !repairs[index]).map(({ problem }) => acceptedRepair(problem));
  const describe = (texts: (string | undefined)[]): string => ROW_EFFECTS[kind] ?? listed(effectOf(texts));
  const suggestions = new Set(problems.map(({ suggestion = '' }) => suggestion));
  return {
    ...{ id, title, isSure, isIgnored, count: findings.length, reason: reasonOf(table, group) },
    column: column === undefined ? undefined : table.columns[column].name,
    accept:
      (!isIgnored && open.length > 0 && canAccept(group) && describe(open).replace('new values', 'suggestions')) ||
      undefined,
    decided:
      decided.length === 0
        ? undefined
        : `${decided.some(({ edit }) => edit) ? 'Edited' : 'Accepted'}: ${describe(decided.map(({ text }) => text))}`,
    edit: !isIgnored && canEdit(group) ? (suggestions.size === 1 ? [...suggestions][0] : '') : undefined,
  };
}

export function describeCell(table: CheckedTable, finding: Finding, decisions?: Decisions): PaneCell {
  const { problem, row } = finding;
  const repair = decisions?.repairOf(finding);
  return {
    ...{ row, column: problem.column, value: problem.value, suggestion: problem.suggestion },
    place: row === undefined ? undefined : `${table.unit} ${table.lines[row]}`,
    leadsTo: row ?? rowNamedIn(problem.reason),
    text: describeProblem(problem).text,
    becomes: repair?.text,
    isEdited: repair?.edit !== undefined,
  };
}

/** What Accept All Sure would add to the decisions; undefined if nothing. */
export function describeAllSure(table: CheckedTable, groups: ReviewGroup[], decisions: Decisions): string | undefined {
  const after = new Decisions(table, decisions.acceptAllSure(groups));
  const gained = groups
    .filter(({ isSure, isIgnored }) => isSure && !isIgnored)
    .flatMap(({ findings }) => findings)
    .filter((finding) => !decisions.repairOf(finding) && after.repairOf(finding));
  const texts = gained.map((finding) => after.repairOf(finding)?.text);
  const [blanked, written] = [texts.filter((text) => text === '').length, texts.filter(Boolean).length];
  const effects = [
    ...(written > 0 ? [`corrects ${counted(written, 'cell')}`] : []),
    ...(blanked > 0 ? [`makes ${written > 0 ? formatCount(blanked) : counted(blanked, 'cell')} missing`] : []),
    ...new Set(gained.flatMap(({ problem }) => ROW_EFFECTS[problem.kind] ?? [])),
  ];
  return effects.length > 0 ? listed(effects) : undefined;
}
