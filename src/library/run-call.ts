import { UsageError } from '../core/base/errors';
import { spellOptions } from '../core/base/option-names';
import { JobError } from '../jobs/failure';
import type { Destination, JobEvent, JobResult } from '../jobs/job';
import type { Host, JobControl } from '../jobs/platform';
import { InputError } from './input-error';
import type { PreparedCall } from './prepare-call';
import type { Notes } from './types';

/** A program knows an option by its argument's name. */
export const inProgramTerms = (message: string): string => spellOptions(message, (name) => name);

/** Runs a call's job, and adds what it says to `heard`. When it settles, the job's threads are gone. */
export async function runCall(
  host: Host,
  { job, signal, onProgress }: PreparedCall,
  destination: Destination,
  heard: Notes,
  control: JobControl = {},
): Promise<JobResult> {
  const ending = new AbortController();
  const others = [signal, control.signal].filter((other) => other !== undefined);
  const end = (): void => ending.abort(others.find(({ aborted }) => aborted)?.reason);
  const onEvent = (event: JobEvent): void => {
    if (event.type !== 'progress') {
      heard.notes.push(inProgramTerms(event.text));
      if (event.type === 'warning') heard.warnings.push(inProgramTerms(event.text));
      return;
    }
    try {
      if (!ending.signal.aborted) onProgress?.({ step: event.step, share: event.share });
    } catch (error) {
      ending.abort(error);
    }
  };
  for (const other of others) other.throwIfAborted();
  for (const other of others) other.addEventListener('abort', end);
  try {
    return await host.runJob({ ...job, destination }, { ...control, onEvent, signal: ending.signal });
  } catch (error) {
    ending.signal.throwIfAborted();
    throw publicError(error);
  } finally {
    for (const other of others) other.removeEventListener('abort', end);
  }
}

export function publicError(error: unknown): unknown {
  if (error instanceof UsageError) return new InputError(inProgramTerms(error.message));
  if (!(error instanceof JobError)) return error;
  const { kind, message, line, stack } = error.failure;
  return kind === 'bug' ? new Error(message, { cause: stack }) : new InputError(inProgramTerms(message), line);
}
