import { parentPort, workerData } from 'node:worker_threads';
import { execute } from './execute';
import { failureOf } from './failure';
import type { Assignment, Reply, Role, WorkerMessage } from './job';
import { serveView } from './serve-view';
import { serveTasks } from './thread-pool';

const post = (message: WorkerMessage | Reply): void => parentPort?.postMessage(message);

if ((workerData as Role) === 'helper') serveTasks();
else if ((workerData as Role) === 'view') parentPort?.on('message', serveView(post));
else {
  parentPort?.once('message', (assignment: Assignment) => {
    execute(assignment, post)
      .then((result) => post({ type: 'done', result }))
      .catch((error: unknown) => post({ type: 'failed', failure: failureOf(error) }));
  });
}
