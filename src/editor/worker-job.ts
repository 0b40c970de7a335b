import { ProgressLocation, window } from 'vscode';
import { withFlags } from '../core/base/option-names';
import { spellView } from '../core/view/spell-view';
import type { Destination, Job, JobEvent, JobResult } from '../jobs/job';
import { KeptWorker } from '../jobs/kept-worker';
import { inputsOf } from './inputs';
import { inert, withLabels } from './messages';
import { describeRequest, type Request } from './request';
import type { Services } from './services';
import { setting } from './settings';

export interface Finished extends JobResult {
  notes: string[];
  warnings: string[];
}

export interface Watcher {
  /** Runs the job, in place of a thread of its own. It can write no file. */
  worker?: KeptWorker;
  signal?: AbortSignal;
  onProgress?(step: string, share: number | undefined): void;
}

/** A job that ends sooner than this shows no progress notification. */
const QUIET_MS = 400;

/** A worker for one view, which must stop it when it closes. */
export function keptWorker({ host }: Services): KeptWorker {
  return new KeptWorker(() => host.startViewThread());
}

/** Runs a request in a worker, and logs what it says. Without a destination it only surveys the input. */
export async function runInWorker(
  services: Services,
  request: Request,
  destination: Destination | undefined,
  watcher: Watcher = {},
): Promise<Finished> {
  const said: Finished = { notes: [], warnings: [] };
  const onEvent = (event: JobEvent): void => {
    if (event.type === 'progress') return watcher.onProgress?.(event.step, event.share);
    (event.type === 'note' ? said.notes : said.warnings).push(event.text);
    if (destination) services.log[event.type === 'note' ? 'info' : 'warn'](withFlags(event.text));
  };
  if (destination) services.log.info(`${describeRequest(request)} ${JSON.stringify(request.options)}`);
  const job: Job = {
    operation: request.operation.id,
    options: request.options,
    ...(await inputsOf(services.host, request)),
    isSurvey: destination === undefined,
    destination: destination ?? { kind: 'panel' },
    threads: Math.floor(setting('threads')) || undefined,
  };
  const control = {
    onEvent,
    signal: AbortSignal.any([services.shutdown, ...(watcher.signal ? [watcher.signal] : [])]),
  };
  const result = await (watcher.worker?.call<JobResult>({ kind: 'job', job }, control) ??
    services.host.runJob(job, control));
  if (result.outcome) services.log.info(withFlags(result.outcome.summary));
  if (result.outcome?.view)
    result.outcome.view = spellView(result.outcome.view, (text) => withLabels(text, request.operation));
  return { ...result, ...said };
}

/** The same, with a notification that shows progress and can cancel. */
export async function runWithProgress(
  services: Services,
  request: Request,
  destination: Destination | undefined,
  worker?: KeptWorker,
): Promise<Finished> {
  const cancel = new AbortController();
  let latest: [step: string, share?: number] = ['Starting'];
  let show: Watcher['onProgress'];
  const onProgress: Watcher['onProgress'] = (step, share) => {
    latest = [step, share];
    show?.(step, share);
  };
  const job = runInWorker(services, request, destination, { worker, signal: cancel.signal, onProgress });

  const timer = setTimeout(() => {
    const look = { location: ProgressLocation.Notification, title: inert(describeRequest(request)), cancellable: true };
    void window.withProgress(look, (progress, token) => {
      token.onCancellationRequested(() => cancel.abort());
      show = (step, share) =>
        progress.report({ message: inert(share === undefined ? step : `${step}, ${Math.floor(100 * share)}%`) });
      show(latest[0], latest[1]);
      return job.catch(() => undefined);
    });
  }, QUIET_MS);
  return job.finally(() => clearTimeout(timer));
}
