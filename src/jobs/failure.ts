import { InputError, messageOf, UsageError } from '../core/base/errors';
import type { Failure } from './job';

/** A job that ended without a result. */
export class JobError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function cancelledError(): JobError {
  return new JobError({ kind: 'cancelled', message: 'Cancelled.' });
}

/** For a thread that ended without saying why. */
export function stoppedError(): JobError {
  return new JobError({ kind: 'system', message: 'The job was stopped before its end. Run the command again.' });
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the folder is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EBUSY: 'another program has it open',
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

export function causeOf(error: unknown): string {
  return SYSTEM_CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
}

/** Runs a file-system call, and words its failure as "Cannot <action>: <cause>." */
export function attempt<Result>(action: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    if (code === 'EPIPE') throw new JobError({ kind: 'closed pipe', message: 'The reader closed the pipe.' });
    throw new JobError({ kind: 'system', message: `Cannot ${action}: ${causeOf(error)}.` });
  }
}

export const OUT_OF_MEMORY = 'The job ran out of memory. Try a part of the file, or stricter options.';

function isOutOfMemory(error: unknown): boolean {
  const isFailedAllocation =
    error instanceof RangeError && /allocat|memory|Invalid (typed )?array length|maximum size/i.test(error.message);
  return isFailedAllocation || codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY';
}

export function failureOf(error: unknown): Failure {
  if (error instanceof JobError) return error.failure;
  if (error instanceof InputError) return { kind: 'input', message: error.message, ...error.details };
  if (error instanceof UsageError) return { kind: 'usage', message: error.message };
  if (isOutOfMemory(error)) return { kind: 'system', message: OUT_OF_MEMORY };
  const stack = error instanceof Error ? error.stack : undefined;
  return { kind: 'bug', message: `Quern failed, and the fault is not in your file: ${messageOf(error)}`, stack };
}
