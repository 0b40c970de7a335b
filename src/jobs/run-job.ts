import { realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { UsageError } from '../core/base/errors';
import { failureOf, JobError, stoppedError } from './failure';
import { finishFiles } from './finish-files';
import { identityOf } from './guard-sources';
import type { Assignment, Job, JobEvent, JobResult, WorkerMessage } from './job';

export interface JobControl {
  /** A thread from `startWorker`. It serves this one job. */
  worker: Worker;
  onEvent?(event: JobEvent): void;
  signal?: AbortSignal;
}

let jobsStarted = 0;

/**
 * Runs a job in a thread of its own, and rejects with a JobError.
 * When it settles the thread is gone, and each file is either complete or absent.
 */
export async function runJob(requested: Job, control: JobControl): Promise<JobResult> {
  const partialSuffix = `.${process.pid}-${++jobsStarted}.partial`;
  let files: string[] = [];
  let result: JobResult;
  try {
    const job = throughLinks(requested);
    files = filesWrittenBy(job);
    result = await resultOf({ job, files, partialSuffix }, control);
  } catch (error) {
    // This interrupts any loop, so algorithms need not look out for a cancel.
    await control.worker.terminate();
    await Promise.allSettled(files.map((file) => rm(file + partialSuffix, { force: true })));
    throw new JobError(failureOf(error));
  }
  // Windows cannot rename a file that the worker still has open.
  await control.worker.terminate();
  const warn = (text: string): void => control.onEvent?.({ type: 'warning', text });
  await finishFiles(files, partialSuffix, { signal: control.signal, warn });
  return result;
}

function resultOf(assignment: Assignment, { worker, onEvent, signal }: JobControl): Promise<JobResult> {
  return new Promise((succeed, fail) => {
    const cancel = (): void => fail(new JobError({ kind: 'cancelled', message: 'Cancelled.' }));
    worker.on('error', fail);
    if (signal?.aborted) return cancel();
    signal?.addEventListener('abort', cancel, { once: true });
    worker.on('exit', () => fail(stoppedError()));
    worker.on('message', (message: WorkerMessage) => {
      if (message.type === 'done') succeed(message.result);
      else if (message.type === 'failed') fail(new JobError(message.failure));
      else onEvent?.(message);
    });
    worker.postMessage(assignment);
  });
}

/** A rename would replace a link to a file, not the file. */
function throughLinks(job: Job): Job {
  const real = (path: string): string => (identityOf(path) === undefined ? path : realpathSync(path));
  const { destination, reportPath } = job;
  return {
    ...job,
    destination: destination.kind === 'file' ? { kind: 'file', path: real(destination.path) } : destination,
    reportPath: reportPath && real(reportPath),
  };
}

function filesWrittenBy({ destination, reportPath }: Job): string[] {
  const files = reportPath === undefined ? [] : [reportPath];
  if (destination.kind === 'file') files.push(destination.path);
  if (destination.kind === 'editor') files.push(destination.overflowPath);
  if (new Set(files.map((file) => resolve(file))).size < files.length) {
    throw new UsageError(`The result and the report cannot both be written to ${reportPath}.`);
  }
  return files;
}
