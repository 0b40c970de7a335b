import type { Uri } from 'vscode';
import { withFlags } from '../core/base/option-names';
import type { Values } from '../core/base/option-values';
import { counted } from '../core/base/wording';
import { changeOptions } from '../operations/check-options';
import type { Survey } from '../operations/operation';
import { notify, showFailure, withLabels } from './messages';
import { Panel } from './panel/panel';
import { chooseSheet } from './prompts/choose-sheet';
import { confirmBlanks } from './prompts/confirm-blanks';
import { confirmReading } from './prompts/confirm-reading';
import { askForOptions } from './prompts/flow';
import { settleDoubt } from './prompts/settle-doubt';
import type { Request } from './request';
import { deliver, type Delivery } from './results/deliver';
import { columnBeside } from './results/placement';
import { showDiffOf, showReportOf } from './results/report';
import { textUriOf, type Result } from './results/result';
import { isTooLargeToOpenUnasked, opensAsTable, showResult } from './results/show';
import type { Services } from './services';
import { storeRequest } from './stored-request';
import { keptWorker, runWithProgress, type Finished } from './worker-job';

/** A notification has room for few buttons. */
const MOST_REMEDIES = 2;

/** What a command resolves to. */
export interface Summary {
  /** The result document. A result that is only a panel has none. */
  uri?: Uri;
  summary: string;
  count?: number;
  notes: string[];
  warnings: string[];
}

/** Runs a request and shows its result. Rejects if it fails. */
export async function runRequest(
  services: Services,
  request: Request,
  delivery: Delivery = {},
): Promise<Summary | undefined> {
  // A panel goes on with the worker that has read its table.
  const worker = request.operation.isViewOnly && !delivery.output ? keptWorker(services) : undefined;
  const { finished, result } = await deliver(services, request, delivery, (destination) =>
    runWithProgress(services, request, destination, worker),
  ).catch(async (error: unknown) => {
    await worker?.stop();
    throw error;
  });
  const { outcome, document, notes, warnings } = finished;
  if (!outcome || (document && !result)) return undefined;
  services.memory.requests.set('last', storeRequest(request));
  if (!result) Panel.open(services, request, finished, worker);
  // A table says it all itself, and a notification would cover its rows.
  else if (delivery.output || !opensAsTable(result)) announce(services, request, finished, result, delivery);
  return {
    uri: result && textUriOf(result),
    summary: withFlags(outcome.summary),
    count: outcome.count,
    notes: notes.map(withFlags),
    warnings: warnings.map(withFlags),
  };
}

/**
 * Asks for options, runs, and shows a failure as a message. `start` is where the prompts begin.
 * The options named in `settled` are neither asked for nor remembered.
 */
export async function runWithPrompts(
  services: Services,
  request: Request,
  start: 'first' | 'all' | 'none' = 'first',
  delivery: Delivery = {},
  settled: string[] = [],
): Promise<Summary | undefined> {
  try {
    if (start === 'all' || (start === 'first' && request.operation.ask)) {
      const survey = await surveyOf(services, request, start === 'all');
      const ask = survey.sheets ? chooseSheet : survey.closeCall ? confirmReading : settleDoubt;
      const reading = start === 'first' ? await ask(request, survey) : {};
      if (!reading) return undefined;
      // Another reading needs another survey.
      if (Object.keys(reading).length > 0)
        return await runWithPrompts(services, changed(request, reading), start, delivery, settled);
      const asked = await askForOptions(request, survey, start === 'all', settled);
      const options = asked && start === 'first' ? await confirmBlanks({ ...request, options: asked }, survey) : asked;
      if (!options) return undefined;
      request = { ...request, options };
    }
    const summary = await runRequest(services, request, delivery);
    services.memory.remember(request, settled);
    return summary;
  } catch (error) {
    showFailure(services, error, request, {
      with: (changes) => runWithPrompts(services, changed(request, changes), 'none', delivery, settled),
      afterAsking: () => runWithPrompts(services, request, 'all', delivery, settled),
    });
    return undefined;
  }
}

function changed(request: Request, changes: Values): Request {
  return { ...request, options: changeOptions(request.operation, request.options, changes) };
}

async function surveyOf(services: Services, request: Request, isMending: boolean): Promise<Survey> {
  const surveying = runWithProgress(services, request, undefined).then(({ survey = {} }) => survey);
  // The user has come to mend what made the survey fail.
  return isMending ? surveying.catch(() => ({})) : surveying;
}

function announce(
  services: Services,
  request: Request,
  finished: Finished,
  result: Result,
  { output }: Delivery,
): void {
  const { operation, target } = request;
  const { outcome, warnings } = finished;
  // By the time of a click, the result may have been saved or replaced.
  const now = (): Result => services.memory.results.get(result.id) ?? result;
  const isUnopened = !output && isTooLargeToOpenUnasked(result);
  const actions: Record<string, () => unknown> = {};
  if (isUnopened) actions.Open = () => showResult(now(), columnBeside(target.uris[0]));
  if (result.hasView) actions[operation.viewButton ?? 'Show Chart'] = () => showReportOf(services, now());
  if (result.hasDiff) actions['Compare with Source'] = () => showDiffOf(now());
  for (const { label, options } of outcome?.remedies?.slice(0, MOST_REMEDIES) ?? [])
    actions[label] = () => runWithPrompts(services, changed(request, options), 'none');
  if (warnings.length > 0 || outcome?.count === 0)
    actions['Change Options'] = () => runWithPrompts(services, request, 'all');
  if (warnings.length > 1 || Object.keys(actions).length < 3) actions['Details'] = () => services.log.show(true);
  const more = warnings.length > 1 ? `(${counted(warnings.length - 1, 'more warning')} in the details.)` : undefined;
  const message = [outcome?.summary, result.saved && !output && `Saved as ${result.name}.`, warnings.at(0), more]
    .filter(Boolean)
    .join(' ');
  notify(warnings.length > 0 ? 'warning' : 'information', withLabels(message, operation), actions);
}
