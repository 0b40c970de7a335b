import type { Uri } from 'vscode';
import { InputError } from '../core/base/errors';
import { withFlags } from '../core/base/option-names';
import type { Values } from '../core/base/option-values';
import { counted } from '../core/base/wording';
import { changeOptions } from '../operations/check-options';
import type { Survey } from '../operations/operation';
import { isView } from '../operations/recipe/flow';
import { offerCleaning } from './check/clean-first';
import { notify, showFailure, withLabels } from './messages';
import { changesBetween, optionsWhere, readingIn } from './options';
import { Panel } from './panel/panel';
import { chooseSheet } from './prompts/choose-sheet';
import { confirmBlanks } from './prompts/confirm-blanks';
import { confirmReading } from './prompts/confirm-reading';
import { askForOptions } from './prompts/flow';
import { settleDoubt } from './prompts/settle-doubt';
import type { Request } from './request';
import { deliver } from './results/deliver';
import { columnBeside } from './results/placement';
import { showDiffOf, showReportOf } from './results/report';
import { textUriOf, type Delivery, type Result } from './results/result';
import { isTooLargeToOpenUnasked, opensAsTable, showResult } from './results/show';
import type { Services } from './services';
import { withSelectionsFound } from './sources/inputs';
import { applyChanges, optionsOf, withSheets } from './sources/reading';
import { originOf } from './sources/source-state';
import { restoreRequest, storeRequest } from './state/stored-request';
import type { OpenWork } from './steps/open-work';
import { RecipeWork } from './steps/recipe-work';
import { requestOf } from './steps/step-request';
import { ResultWork, stepFor } from './steps/result-work';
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
  const { replacing, keepsFocus } = delivery;
  const again = (now: Result, signal: AbortSignal): Promise<Ran> => {
    const work = services.works.remaking(now);
    return work
      ? runAsStep(services, work, now, request, signal)
      : run(services, request, { replacing: now, keepsFocus }, signal);
  };
  return summaryOf(
    await (replacing ? services.reruns.run(replacing, request, again) : run(services, request, delivery)),
  );
}

export function summaryOf({ finished, result }: Ran = {}): Summary | undefined {
  if (!finished?.outcome) return undefined;
  return {
    uri: result && textUriOf(result),
    summary: withFlags(finished.outcome.summary),
    count: finished.outcome.count,
    notes: finished.notes?.map(withFlags) ?? [],
    warnings: finished.warnings.map(withFlags),
  };
}

interface Ran {
  finished?: Pick<Finished, 'outcome' | 'warnings'> & { notes?: string[] };
  result?: Result;
}

/** Changes the step that made a result, and so runs the later ones too. A further change need not wait for that. */
async function runAsStep(
  services: Services,
  work: OpenWork,
  made: Result,
  request: Request,
  signal: AbortSignal,
): Promise<Ran> {
  const id = stepFor(work, made, request);
  // Its source may have changed, even if its options have not.
  const ending = work.changeStep(id, request, true);
  await Promise.race([ending, new Promise((resolve) => signal.addEventListener('abort', resolve))]);
  if (signal.aborted) return {};
  if (work.run?.failure) throw new InputError(work.run.failure.message);
  const result = work instanceof ResultWork && !made.isStep ? work.result : work.resultOf(id);
  return result ? { result, finished: await services.results.detailsOf(result) } : {};
}

async function run(services: Services, given: Request, delivery: Delivery, signal?: AbortSignal): Promise<Ran> {
  const request = await withSelectionsFound(given);
  const origin = originOf(services, request);
  // A panel goes on with the worker that has read its table.
  const worker = request.operation.isViewOnly && !delivery.output ? keptWorker(services) : undefined;
  const { finished, result } = await deliver(services, request, delivery, async (destination) => ({
    ...(await runWithProgress(services, request, destination, { worker, signal })),
    ...(await origin),
  })).catch(async (error: unknown) => {
    await worker?.stop();
    throw error;
  });
  services.memory.requests.set('last', storeRequest({ ...request, step: undefined }));
  if (!result) {
    const linked = await services.works.addView(request, finished.outcome);
    Panel.open(services, linked, finished, { source: finished.source, time: Date.now() }, worker);
    return { finished };
  }
  if (result.parent && !delivery.replacing && !delivery.output && opensAsTable(result)) {
    const work = services.works.ofResult(result);
    work.remember(work.work.steps.slice(0, -1));
  }
  // A table says it all itself, and a notification would cover its rows.
  if (delivery.output || !opensAsTable(result)) announce(services, finished, result, delivery);
  return { finished, result };
}

export interface Prompting extends Delivery {
  /** Where the prompts begin. */
  start?: 'first' | 'all' | 'none';
  /** What the user has chosen so far. It reaches the file's entry only when the run begins. */
  changes?: Values;
  /** Options that are neither asked for nor remembered. */
  settled?: string[];
  /** The user has been told of the table's problems, and has decided. */
  knowsProblems?: boolean;
  /** Takes the request in place of running it. */
  asStep?(request: Request): Promise<void>;
}

/** Asks for options, runs, and shows a failure as a message. */
export async function runWithPrompts(
  services: Services,
  request: Request,
  { start = 'first', changes = {}, settled = [], knowsProblems = false, ...delivery }: Prompting = {},
): Promise<Summary | undefined> {
  const goOn = (from: Prompting['start'], more: Values = {}): Promise<Summary | undefined> => {
    // The corrections so far were meant for the other sheet.
    const stale = 'sheet' in more ? readingIn(request.operation, changes) : {};
    const kept = optionsWhere(changes, (name) => !(name in stale));
    const prompting = { start: from, changes: { ...kept, ...more }, settled, knowsProblems };
    return runWithPrompts(services, request, { ...delivery, ...prompting });
  };
  const drafted = (): Request => ({
    ...request,
    options: { ...changeOptions(request.operation, request.options, changes), ...changes },
  });
  try {
    if (start === 'all' || (start === 'first' && request.operation.ask)) {
      const survey = await surveyOf(services, drafted(), start === 'all');
      const options = await optionsOf(services, drafted());
      const shown = { ...request, operation: withSheets(services, request), options };
      if (start === 'first' && survey.problems && !survey.sheets && !knowsProblems) {
        // Cleaning reads the file by its entry, which must have the corrections so far.
        [request, changes] = [applyChanges(services, request, changes), {}];
        const next = await offerCleaning(services, request, survey.problems);
        knowsProblems = true;
        if (next !== request)
          return next && (await runWithPrompts(services, next, { ...delivery, settled, knowsProblems }));
      }
      const ask = survey.sheets ? chooseSheet : survey.uncertainReading ? confirmReading : settleDoubt;
      const reading = start === 'first' ? await ask(shown, survey) : {};
      if (!reading) return undefined;
      // Another reading needs another survey.
      if (Object.keys(reading).length > 0) return await goOn(start, reading);
      const asked = await askForOptions(shown, survey, start === 'all', settled);
      if (!asked) return undefined;
      if (asked.sheet !== options.sheet) {
        changes = { ...changes, ...changesBetween(options, asked) };
        return await goOn('all', { sheet: asked.sheet });
      }
      const confirmed = start === 'first' ? await confirmBlanks({ ...shown, options: asked }, survey) : asked;
      if (!confirmed) return undefined;
      changes = { ...changes, ...changesBetween(options, confirmed) };
    }
    [request, changes] = [applyChanges(services, request, changes), {}];
    const summary = delivery.asStep
      ? void (await delivery.asStep(request))
      : await runRequest(services, request, delivery);
    services.memory.remember(request, settled);
    return summary;
  } catch (error) {
    const shown = { ...request, options: await optionsOf(services, drafted()) };
    showFailure(services, error, shown, { with: (more) => goOn('none', more), afterAsking: () => goOn('all') });
    return undefined;
  }
}

async function surveyOf(services: Services, request: Request, isMending: boolean): Promise<Survey> {
  const surveying = runWithProgress(services, request, undefined).then(({ survey = {} }) => survey);
  // The user has come to mend what made the survey fail.
  return isMending ? surveying.catch(() => ({})) : surveying;
}

function announce(services: Services, { outcome, warnings }: Finished, result: Result, { output }: Delivery): void {
  // By the time of a click, the result may have been saved or replaced, and its source renamed.
  const now = (): Result => services.memory.results.get(result.id) ?? result;
  const request = (): Request => restoreRequest(now().request);
  const { operation } = request();
  const isUnopened = !output && isTooLargeToOpenUnasked(result);
  const actions: Record<string, () => unknown> = {};
  if (isUnopened) actions.Open = () => showResult(now(), columnBeside(request().target.uris[0]));
  if (result.hasView) actions[operation.viewButton ?? 'Show Chart'] = () => showReportOf(services, now());
  if (result.hasDiff) actions['Compare with Source'] = () => showDiffOf(now());
  for (const { label, options } of outcome?.remedies?.slice(0, MOST_REMEDIES) ?? [])
    actions[label] = () => runWithPrompts(services, request(), { start: 'none', changes: options });
  if (warnings.length > 0 || outcome?.count === 0)
    actions['Change Options'] = () => runWithPrompts(services, request(), { start: 'all' });
  if (warnings.length > 1 || Object.keys(actions).length < 3) actions['Details'] = () => services.log.show(true);
  const more = warnings.length > 1 ? `(${counted(warnings.length - 1, 'more warning')} in the details.)` : undefined;
  const message = [outcome?.summary, result.saved && !output && `Saved as ${result.name}.`, warnings.at(0), more]
    .filter(Boolean)
    .join(' ');
  notify(warnings.length > 0 ? 'warning' : 'information', withLabels(message, operation), actions);
}

/** The same for an operation that is new. On a recipe's table it adds a step there. */
export function startWithPrompts(
  services: Services,
  request: Request,
  prompting: Prompting = {},
): Promise<Summary | undefined> {
  const work = services.works.showing(request.target.uris[0]);
  const after = work?.shown?.step;
  if (!(work instanceof RecipeWork) || after === undefined) return runWithPrompts(services, request, prompting);
  const pinned = requestOf(work.work, { ...request, operation: request.operation.id }, work.resultOf(after));
  // A view is added when its panel opens.
  const asStep = isView({ operation: request.operation.id })
    ? undefined
    : (asked: Request) => work.addStep(after, asked);
  return runWithPrompts(services, pinned, { ...prompting, knowsProblems: true, asStep });
}
