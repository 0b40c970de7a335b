import { ViewColumn } from 'vscode';
import { UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { quoted } from '../../core/base/wording';
import { selecting, plainSelectorsOf } from '../../core/check/selectors';
import type { CheckedTable } from '../../jobs/job';
import { findOperation } from '../../operations';
import { listOf } from '../../operations/column-entries';
import type { CheckRequest } from '../../protocol';
import { areSame } from '../options';
import { openTabs } from '../results/placement';
import { uriOfResult } from '../results/result';
import { showResult } from '../results/show';
import type { Services } from '../services';
import { ignoredIn, setIgnored } from '../sources/ignored';
import { checkStretch } from '../table/check-request';
import { startOperation } from '../table/start';
import { cleanedResultOf, cleanWith, isCleaning } from './cleaning';
import { canAccept, Decisions } from './decisions';
import { canEdit, describeCell } from './describe-groups';
import type { Finding, ReviewGroup } from './review';
import type { TableCheck } from './table-check';

const MOST_CELLS = 1000;

function refuseStale(): never {
  throw new UsageError('That problem is no longer listed, since the table has changed.');
}

/** Does what the pane of problems asks. */
export async function answerCheck(services: Services, check: TableCheck, request: CheckRequest): Promise<unknown> {
  if (request.act === 'start') return check.start();
  if (request.act === 'cancel') return check.cancel();
  if (request.act === 'show' || request.act === 'fill') return useCleaned(services, check, request.act);

  const { source, groups, table = refuseStale() } = check;
  const decisions = check.decisions(table);
  const clean = async (options: Values): Promise<void> => {
    if (!areSame(options, decisions.options))
      await cleanWith(
        services,
        source,
        { ...options, set: await check.guarded(listOf(options.set)) },
        listedCells(check, table),
      );
  };
  if (request.act === 'rerun')
    return void (await cleanWith(services, source, decisions.options, listedCells(check, table)));
  if (request.act === 'acceptSure') return clean(decisions.acceptAllSure(groups));
  if (request.act === 'restoreAll') return changeIgnored(services, check, table, [], decisions.options);

  const group = groups.find(({ id }) => id === request.group) ?? refuseStale();
  const ignored = ignoredIn(services, source);
  switch (request.act) {
    case 'cells':
      return group.findings
        .slice(...checkStretch('the cells', request.cells, MOST_CELLS))
        .map((finding) => describeCell(table, finding, group.isIgnored ? undefined : decisions));
    case 'accept':
      if (group.isIgnored || !canAccept(group)) throw new UsageError('These problems have no repair to accept.');
      return clean(decisions.accept(group));
    case 'undo':
      return clean(request.cell ? decisions.withoutEdits(chosenIn(group, request), true) : decisions.undo(group));
    case 'edit':
      if (group.isIgnored || !canEdit(group)) throw new UsageError('These problems have no cells to edit.');
      if (typeof request.text !== 'string') throw new UsageError('The replacement must be text.');
      return clean(decisions.edit(chosenIn(group, request), request.text.trim()));
    case 'ignore': {
      const chosen = chosenIn(group, request);
      const added = request.cell ? plainSelectorsOf(table, chosen[0].problem).slice(-1) : group.selectors;
      const options = request.cell ? decisions.withoutEdits(chosen) : decisions.forget(group);
      return changeIgnored(services, check, table, [...ignored, ...added], options);
    }
    case 'restore': {
      const others = ignored.filter((entry) => !group.problems.some(selecting(table, 'ignore', [entry])));
      return changeIgnored(services, check, table, others, decisions.options);
    }
    default:
      throw new UsageError(`The check has no act ${quoted(String((request as { act?: unknown }).act))}.`);
  }
}

/** The one cell that a request names, or else all of the group's. */
function chosenIn({ findings }: ReviewGroup, { cell }: { cell?: { row?: number; value: string } }): Finding[] {
  if (!cell) return findings;
  return [findings.find(({ row, problem }) => row === cell.row && problem.value === cell.value) ?? refuseStale()];
}

/** The cleaned result is made again only if that changes it. */
async function changeIgnored(
  services: Services,
  check: TableCheck,
  table: CheckedTable,
  ignored: string[],
  options: Values,
): Promise<void> {
  const { source } = check;
  const before = check.decisions(table);
  const [wasIgnored, isIgnored] = [ignoredIn(services, source), ignored].map((list) =>
    selecting(table, 'ignore', list),
  );
  const isMoved = ({ problem }: Finding): boolean => wasIgnored(problem) !== isIgnored(problem);
  const isRepaired = check.groups.some(({ findings }) => findings.some((one) => before.repairOf(one) && isMoved(one)));
  setIgnored(services, source, ignored);
  const hasResult = cleanedResultOf(services, source) !== undefined || isCleaning(services, source);
  if (hasResult && (isRepaired || !areSame(options, before.options)))
    await cleanWith(services, source, options, listedCells(check, table));
}

/** Picks the entries of `set` that are about a cell which has a problem now. */
function listedCells({ groups }: TableCheck, table: CheckedTable): (entries: string[]) => string[] {
  return (set) => {
    const decisions = new Decisions(table, { set });
    return groups.flatMap(({ findings }) => findings.flatMap((finding) => decisions.repairOf(finding)?.edit ?? []));
  };
}

async function useCleaned(services: Services, { source }: TableCheck, act: 'show' | 'fill'): Promise<void> {
  const result = cleanedResultOf(services, source);
  if (!result) throw new UsageError('No cleaned table is open.');
  const uri = uriOfResult(result);
  if (act === 'fill') return startOperation(services, findOperation('impute'), { uri, where: '' });
  const open = openTabs().find((tab) => services.results.find(tab.uri)?.id === result.id);
  await showResult(result, open?.tab.group.viewColumn ?? ViewColumn.Active);
}
