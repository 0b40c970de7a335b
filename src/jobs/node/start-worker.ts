import { join } from 'node:path';
import { Worker, type ResourceLimits } from 'node:worker_threads';
import type { Role } from '../job';

/** A thread that waits for one job. `distFolder` holds the built worker. */
export function startWorker(distFolder: string, resourceLimits?: ResourceLimits): Worker {
  return new Worker(join(distFolder, 'worker.js'), { workerData: 'job' satisfies Role, resourceLimits });
}

/** A thread for a `KeptWorker`. */
export function startViewWorker(distFolder: string): Worker {
  return new Worker(join(distFolder, 'worker.js'), { workerData: 'view' satisfies Role });
}
