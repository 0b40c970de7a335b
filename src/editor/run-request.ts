import type { Uri } from 'vscode';
import { withFlags } from '../core/base/option-names';
import type { Values } from '../core/base/option-values';
import { counted } from '../core/base/wording';
import { changeOptions } from '../operations/check-options';
import type { Survey } from '../operations/operation';
import { notify, showFailure, withLabels } from './messages';
import { Panel } from './panel/panel';
import { confirmReading } from './prompts/confirm-reading';
import { askForOptions } from './prompts/flow';
import { nameOf, type Request } from './request';
import { deliver, type Delivered, type Delivery } from './results/deliver';
import { showDiff } from './results/diff';
import type { Services } from './services';
import { storeRequest } from './stored-request';
import { runWithProgress } from './worker-job';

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
  const delivered = await deliver(request, delivery, (destination) => runWithProgress(services, request, destination));
  const { finished, uri } = delivered;
  const { outcome, document, notes, warnings } = finished;
  if (!outcome || (document && !uri)) return undefined;
  services.memory.requests.set('last', storeRequest(request));
  if (uri) {
    services.results.add(uri, { request, outcome, text: document?.text });
    announce(services, request, { ...delivered, uri });
  } else Panel.open(services, request, finished);
  return {
    uri,
    summary: withFlags(outcome.summary),
    count: outcome.count,
    notes: notes.map(withFlags),
    warnings: warnings.map(withFlags),
  };
}

/** Asks for options, runs, and shows a failure as a message. `start` is where the prompts begin. */
export async function runWithPrompts(
  services: Services,
  request: Request,
  start: 'first' | 'all' | 'none' = 'first',
): Promise<Summary | undefined> {
  try {
    if (start === 'all' || (start === 'first' && request.operation.ask)) {
      const surveying = runWithProgress(services, request, undefined).then(({ survey = {} }) => survey);
      // The user has come to mend what made the survey fail.
      const survey: Survey = await (start === 'all' ? surveying.catch(() => ({})) : surveying);
      const reading = start === 'first' ? await confirmReading(request, survey) : {};
      if (!reading) return undefined;
      // Another reading needs another survey.
      if (Object.keys(reading).length > 0) return await runWithPrompts(services, changed(request, reading));
      const options = await askForOptions(request, survey, start === 'all');
      if (!options) return undefined;
      request = { ...request, options };
    }
    const summary = await runRequest(services, request);
    services.memory.remember(request);
    return summary;
  } catch (error) {
    showFailure(services, error, request, {
      with: (changes) => runWithPrompts(services, changed(request, changes), 'none'),
      afterAsking: () => runWithPrompts(services, request, 'all'),
    });
    return undefined;
  }
}

function changed(request: Request, changes: Values): Request {
  return { ...request, options: changeOptions(request.operation, request.options, changes) };
}

function announce(services: Services, request: Request, { finished, uri, open }: Delivered & { uri: Uri }): void {
  const { operation, target } = request;
  const { outcome, warnings } = finished;
  const actions: Record<string, () => unknown> = open ? { Open: open } : {};
  if (outcome?.view) actions[operation.viewButton ?? 'Show Chart'] = () => Panel.open(services, request, finished);
  if (outcome?.annotations?.isEditedSource && !open)
    actions['Compare with Source'] = () => showDiff(target.uris[0], uri);
  for (const { label, options } of outcome?.remedies?.slice(0, MOST_REMEDIES) ?? [])
    actions[label] = () => runWithPrompts(services, changed(request, options), 'none');
  if (warnings.length > 0 || outcome?.count === 0)
    actions['Change Options'] = () => runWithPrompts(services, request, 'all');
  if (warnings.length > 1 || Object.keys(actions).length < 3) actions['Details'] = () => services.log.show(true);
  const more = warnings.length > 1 ? `(${counted(warnings.length - 1, 'more warning')} in the details.)` : undefined;
  const message = [outcome?.summary, open && `Saved as ${nameOf(uri)}.`, warnings.at(0), more]
    .filter(Boolean)
    .join(' ');
  notify(warnings.length > 0 ? 'warning' : 'information', withLabels(message, operation), actions);
}
