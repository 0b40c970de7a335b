import { commands, TabInputCustom } from 'vscode';
import { InputError } from '../../core/base/errors';
import { locateProblems, subjectOf } from '../check/locate';
import { nameOf } from '../request';
import { columnApartFrom, columnOfTab } from '../results/placement';
import type { Result } from '../results/result';
import { refuseGone } from '../sources/inputs';
import { turnToSheetOf } from '../sources/reading';
import { restoreRequest } from '../state/stored-request';
import { keptWorker } from '../worker-job';
import type { RowAction } from './row-action';

/** Shows the cell of a row of Check Table's result: in the source's text if only that is open, else in its table. */
export function openProblemAction(result: Result): RowAction | undefined {
  if (result.request.operation !== 'check') return undefined;
  const run: RowAction['run'] = async (services, problem, from) => {
    const request = restoreRequest(result.request);
    const [uri] = request.target.uris;
    await refuseGone(uri);
    const viewColumn = columnApartFrom(from, uri);
    if (columnOfTab(uri) === undefined || columnOfTab(uri, TabInputCustom) !== undefined) {
      turnToSheetOf(services, request);
      return services.tables.showCell(uri, viewColumn, subjectOf(problem));
    }
    const worker = keptWorker(services);
    const [found] = await locateProblems(services, worker, result, [problem]).finally(() => worker.stop());
    if (!found) throw new InputError(`${nameOf(uri)} no longer has that cell. Check it again.`);
    await commands.executeCommand('vscode.open', uri, { selection: found.range, viewColumn });
  };
  return { title: 'Go to cell', columns: ['problem', 'problem'], run };
}
