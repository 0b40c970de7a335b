import { realpathSync, renameSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { Worker } from 'node:worker_threads';
import { UsageError } from '../core/errors';
import { attempt, failureOf, JobError } from './failure';
import type { Job, JobEvent, JobResult, WorkerData, WorkerMessage } from './job';

export interface JobControl {
  /** The built worker, dist/worker.js. */
  workerPath: string;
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
  try {
    const job = throughLinks(requested);
    files = filesWrittenBy(job);
    for (const file of files) refuseOverwritingInput(file, job);
    const result = await runWorker({ role: 'job', job, partialSuffix }, job.heapLimit, control);
    for (const file of files.filter((path) => identityOf(path + partialSuffix) !== undefined)) {
      attempt(`write ${file}`, () => renameSync(file + partialSuffix, file));
    }
    return result;
  } catch (error) {
    await Promise.allSettled(files.map((file) => rm(file + partialSuffix, { force: true })));
    throw new JobError(failureOf(error));
  }
}

async function runWorker(
  workerData: WorkerData,
  heapLimit: number | undefined,
  control: JobControl,
): Promise<JobResult> {
  const { workerPath, onEvent, signal } = control;
  const cancelled = new JobError({ kind: 'cancelled', message: 'Cancelled.' });
  if (signal?.aborted) throw cancelled;
  const worker = new Worker(workerPath, { workerData, resourceLimits: { maxOldGenerationSizeMb: heapLimit } });
  try {
    return await new Promise<JobResult>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(cancelled), { once: true });
      worker.on('error', reject);
      worker.on('exit', () => reject(new JobError({ kind: 'system', message: 'The job was stopped before its end.' })));
      worker.on('message', (message: WorkerMessage) => {
        if (message.type === 'done') resolve(message.result);
        else if (message.type === 'failed') reject(new JobError(message.failure));
        else onEvent?.(message);
      });
    });
  } finally {
    // This interrupts any loop, so algorithms need not look out for a cancel.
    await worker.terminate();
  }
}

/** A rename would replace a link to a file, not the file. */
function throughLinks(job: Job): Job {
  const { destination } = job;
  if (destination.kind !== 'file' || identityOf(destination.path) === undefined) return job;
  return { ...job, destination: { kind: 'file', path: realpathSync(destination.path) } };
}

function filesWrittenBy({ destination, reportPath }: Job): string[] {
  const files = reportPath === undefined ? [] : [reportPath];
  if (destination.kind === 'file') files.push(destination.path);
  if (destination.kind === 'editor') files.push(destination.overflowPath);
  return files;
}

/** The same for every spelling of a path, and every link to it; undefined if nothing is there. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives give every file the number 0.
    return ino === 0n ? realpathSync.native(path) : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

function refuseOverwritingInput(output: string, { inputs, attachments }: Job): void {
  const identity = identityOf(output);
  if (identity === undefined) return;
  const paths = [...inputs, ...Object.values(attachments)].map((input) =>
    input.kind === 'path' ? input.path : input.location,
  );
  if (paths.some((path) => identityOf(path) === identity)) {
    throw new UsageError(`${output} is the input. Quern never changes its source: choose another name.`);
  }
}
