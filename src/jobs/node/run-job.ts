import { realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { UsageError } from '../../core/base/errors';
import { assign } from '../assign';
import { failureOf, JobError } from '../failure';
import type { Job, JobResult } from '../job';
import type { JobControl, Thread } from '../platform';
import { filesOfPlan } from '../recipe/plan';
import { finishFiles } from './finish-files';
import { identityOf } from './identity';
import { refuseReadOnly } from './permissions';
import { withFolders } from './with-folders';

interface Control extends JobControl {
  worker: Thread;
  /** Told the temporary names, for whoever must remove them if this process dies. */
  onWriting?(partials: string[]): void;
}

let jobsStarted = 0;

/**
 * Runs a job in a thread from `startWorker`, which serves only this one, and rejects with a JobError.
 * When it settles the thread is gone, and each file is either complete or absent.
 */
export function runJob(job: Job, control: Control): Promise<JobResult> {
  const files = job.recipe && !job.contents ? filesOfPlan(job.recipe) : [];
  // If a folder cannot be made, the thread has not been given its job.
  return withFolders(files, () => runWriting(job, control)).finally(() => control.worker.terminate());
}

async function runWriting(requested: Job, control: Control): Promise<JobResult> {
  const partialSuffix = `.${process.pid}-${++jobsStarted}.partial`;
  let files: string[] = [];
  let result: JobResult;
  try {
    const job = throughLinks(requested);
    files = filesWrittenBy(job);
    files.forEach(refuseReadOnly);
    control.onWriting?.(files.map((file) => file + partialSuffix));
    result = await assign(control.worker, { job, files, partialSuffix }, control);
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

/** A rename would replace a link to a file, not the file. */
function throughLinks(job: Job): Job {
  const real = (path: string): string => (identityOf(path) === undefined ? path : realpathSync(path));
  const { destination, reportPath, logPath, savedRecipe } = job;
  return {
    ...job,
    destination: destination.kind === 'file' ? { kind: 'file', path: real(destination.path) } : destination,
    reportPath: reportPath && real(reportPath),
    logPath: logPath && real(logPath),
    savedRecipe: savedRecipe && { ...savedRecipe, path: real(savedRecipe.path) },
  };
}

function filesWrittenBy({ destination, reportPath, logPath, savedRecipe, recipe, contents }: Job): string[] {
  if (contents) return [];
  const files = [reportPath, logPath].filter((path) => path !== undefined);
  if (destination.kind === 'file') files.push(destination.path);
  if (destination.kind === 'editor') files.push(destination.overflowPath);
  if (new Set(files.map((file) => resolve(file))).size < files.length) {
    const other = logPath === undefined ? 'report' : 'log';
    throw new UsageError(`The result and the ${other} cannot both be written to ${logPath ?? reportPath}.`);
  }
  if (savedRecipe && files.some((file) => resolve(file) === resolve(savedRecipe.path)))
    throw new UsageError(`A result and the recipe cannot both be written to ${savedRecipe.path}.`);
  return [...files, ...(savedRecipe ? [savedRecipe.path] : []), ...(recipe ? filesOfPlan(recipe) : [])];
}
