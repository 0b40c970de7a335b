import { execute } from './execute';
import { failureOf } from './failure';
import type { Assignment, WorkerMessage } from './job';
import type { Platform } from './platform';

/** The life of a worker that runs one job. Returns what takes its message. */
export function serveJob(platform: Platform, post: (message: WorkerMessage) => void): (assignment: Assignment) => void {
  return (assignment) =>
    void execute(platform, assignment, post, { onPart: (rows) => post({ type: 'part', rows }) })
      .then((result) => post({ type: 'done', result }))
      .catch((error: unknown) => post({ type: 'failed', failure: failureOf(error) }));
}
