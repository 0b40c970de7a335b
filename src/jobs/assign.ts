import { cancelledError, JobError, stoppedError } from './failure';
import type { Assignment, JobResult } from './job';
import type { JobControl, Thread } from './platform';

/** Hands a job to a new thread, and waits for its answer. The caller ends the thread. */
export function assign(worker: Thread, assignment: Assignment, control: JobControl): Promise<JobResult> {
  const { onEvent, onPart, onStart, signal } = control;
  onStart?.(worker);
  return new Promise((succeed, fail) => {
    const cancel = (): void => fail(cancelledError());
    worker.on('error', fail);
    if (signal?.aborted) return cancel();
    signal?.addEventListener('abort', cancel, { once: true });
    worker.on('exit', () => fail(stoppedError()));
    worker.on('message', (message) => {
      if (message.type === 'done') succeed(message.result);
      else if (message.type === 'failed') fail(new JobError(message.failure));
      else if (message.type === 'part') onPart?.(message.rows);
      else onEvent?.(message);
    });
    worker.postMessage(assignment);
  });
}
