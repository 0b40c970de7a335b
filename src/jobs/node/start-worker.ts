import { join } from 'node:path';
import { Worker, type ResourceLimits } from 'node:worker_threads';
import type { Role } from '../job';
import { workerHeapMb } from './memory';

function start(distFolder: string, role: Role, limits?: ResourceLimits): Worker {
  const resourceLimits = { maxOldGenerationSizeMb: workerHeapMb(), ...limits };
  // A program's loaders are not for Quern's bundles, and with its --input-type no file would start.
  return new Worker(join(distFolder, 'worker.js'), { workerData: role, resourceLimits, execArgv: [] });
}

/** A thread that waits for one job. `distFolder` holds the built worker. */
export function startWorker(distFolder: string, limits?: ResourceLimits): Worker {
  return start(distFolder, 'job', limits);
}

/** A thread for a `KeptWorker`. */
export function startViewWorker(distFolder: string): Worker {
  return start(distFolder, 'view');
}
