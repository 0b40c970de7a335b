import { parentPort, workerData } from 'node:worker_threads';
import { execute } from './execute';
import { failureOf } from './failure';
import type { WorkerData, WorkerMessage } from './job';
import { serveTasks } from './thread-pool';

const data = workerData as WorkerData;
const post = (message: WorkerMessage): void => parentPort?.postMessage(message);

if (data.role === 'helper') serveTasks();
else {
  execute(data.job, data.partialSuffix, post)
    .then((result) => post({ type: 'done', result }))
    .catch((error: unknown) => post({ type: 'failed', failure: failureOf(error) }));
}
