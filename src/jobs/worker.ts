import { parentPort, workerData } from 'node:worker_threads';
import { execute } from './execute';
import { failureOf } from './failure';
import type { Assignment, Role, WorkerMessage } from './job';
import { serveTasks } from './thread-pool';

const post = (message: WorkerMessage): void => parentPort?.postMessage(message);

if ((workerData as Role) === 'helper') serveTasks();
else {
  parentPort?.once('message', (assignment: Assignment) => {
    execute(assignment, post)
      .then((result) => post({ type: 'done', result }))
      .catch((error: unknown) => post({ type: 'failed', failure: failureOf(error) }));
  });
}
