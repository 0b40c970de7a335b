import { ProgressLocation, window } from 'vscode';
import { withFlags } from '../core/base/option-names';
import type { Values } from '../core/base/option-values';
import { spellView } from '../core/view/spell-view';
import type { Destination, Job, JobEvent, JobResult } from '../jobs/job';
import { KeptWorker } from '../jobs/kept-worker';
import { changeOptions } from '../operations/check-options';
import { inspect } from '../operations/inspect';
import { inert, withLabels } from './messages';
import { readingIn } from './options';
import { describeRequest, type Request } from './request';
import type { Services } from './services';
import { threadCount } from './settings';
import { inputAt, inputsOf } from './sources/inputs';
import { describeMisfit, findMisfits, isAboutInput, withoutCorrections, type Misfit } from './sources/misfits';
import { noteSheets, optionsOf } from './sources/reading';

export interface Finished extends JobResult {
  /** All that it ran with. */
  options: Values;
  notes: string[];
  warnings: string[];
}

export interface JobControls {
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

/**
 * Runs a request in a worker, with its file's reading as it is now, and logs what it says. Without a destination it
 * only surveys the input. A correction that no longer fits the table is left out, with a warning.
 */
export async function runInWorker(
  services: Services,
  request: Request,
  destination: Destination | undefined,
  controls: JobControls = {},
): Promise<Finished> {
  await services.sources.recognize(request.target.uris[0]);
  const options = await optionsOf(services, request);
  try {
    return await runJob(services, { ...request, options }, destination, controls);
  } catch (error) {
    const misfits = isAboutInput(error) ? await misfitsOf(services, request, options, controls.signal) : [];
    if (misfits.length === 0) throw error;
    const fitting = changeOptions(request.operation, {}, withoutCorrections(options, misfits));
    const finished = await runJob(services, { ...request, options: fitting }, destination, controls);
    return { ...finished, warnings: [...misfits.map(describeMisfit), ...finished.warnings] };
  }
}

/** Options that the request itself has were asked for by name, and must fail. */
async function misfitsOf(
  services: Services,
  request: Request,
  options: Values,
  signal?: AbortSignal,
): Promise<Misfit[]> {
  const reading = readingIn(inspect, options);
  const suspects = Object.keys(reading).filter((name) => !(name in request.options));
  const worker = keptWorker(services);
  const read = async (options: Values): Promise<unknown> => {
    const input = await inputAt(services.host, request.target.uris[0], options);
    return worker.call({ kind: 'open', input, subject: { options } }, { signal });
  };
  return findMisfits(reading, suspects, read).finally(() => worker.stop());
}

async function runJob(
  services: Services,
  request: Request,
  destination: Destination | undefined,
  controls: JobControls,
): Promise<Finished> {
  const said: Finished = { options: request.options, notes: [], warnings: [] };
  const onEvent = (event: JobEvent): void => {
    if (event.type === 'progress') return controls.onProgress?.(event.step, event.share);
    (event.type === 'note' ? said.notes : said.warnings).push(event.text);
    if (destination) services.log[event.type === 'note' ? 'info' : 'warn'](withFlags(event.text));
  };
  if (destination) services.log.info(`${describeRequest(request)} ${JSON.stringify(request.options)}`);
  const input = await services.results.findIntact(request.target.uris[0]);
  const caution = input && request.operation.cautionAfter?.(services.results.lineOf(input).map((one) => one.request));
  if (caution) onEvent({ type: 'warning', text: caution });
  const job: Job = {
    operation: request.operation.id,
    options: request.options,
    ...(await inputsOf(services.host, request)),
    isSurvey: destination === undefined,
    destination: destination ?? { kind: 'panel' },
    threads: threadCount(),
  };
  const control = {
    onEvent,
    signal: AbortSignal.any([services.shutdown, ...(controls.signal ? [controls.signal] : [])]),
  };
  const result = await (controls.worker?.call<JobResult>({ kind: 'job', job }, control) ??
    services.host.runJob(job, control));
  noteSheets(services, request.target, result.sheets);
  if (result.outcome) services.log.info(withFlags(result.outcome.summary));
  if (result.outcome?.view)
    result.outcome.view = spellView(result.outcome.view, (text) => withLabels(text, request.operation));
  return { ...result, ...said };
}

/** The same, with a notification that shows progress and can cancel. */
export function runWithProgress(
  services: Services,
  request: Request,
  destination: Destination | undefined,
  { worker, signal }: Omit<JobControls, 'onProgress'> = {},
): Promise<Finished> {
  return withProgressNotice(describeRequest(request), (cancel, onProgress) =>
    runInWorker(services, request, destination, {
      worker,
      onProgress,
      signal: signal ? AbortSignal.any([signal, cancel]) : cancel,
    }),
  );
}

export async function withProgressNotice<Result>(
  title: string,
  work: (signal: AbortSignal, onProgress: NonNullable<JobControls['onProgress']>) => Promise<Result>,
): Promise<Result> {
  const cancel = new AbortController();
  let latest: [step: string, share?: number] = ['Starting'];
  let show: JobControls['onProgress'];
  const job = work(cancel.signal, (step, share) => {
    latest = [step, share];
    show?.(step, share);
  });

  const timer = setTimeout(() => {
    const look = { location: ProgressLocation.Notification, title: inert(title), cancellable: true };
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
