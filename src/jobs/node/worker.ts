import { join } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { limitMemory } from '../../core/base/memory';
import { offerZlib } from '../../core/io/native-zlib';
import type { Reply, Role, WorkerMessage } from '../job';
import { serveJob } from '../serve-job';
import { serveView } from '../serve-view';
import { jobMemory } from './memory';
import { nodePlatform } from './platform';
import { serveTasks } from './thread-pool';

const platform = nodePlatform(join(__dirname, '..'));
const post = (message: WorkerMessage | Reply): void => parentPort?.postMessage(message);

limitMemory({ total: jobMemory(), heap: getHeapStatistics().heap_size_limit, advice: 'run it where there is more' });
offerZlib(async () => (await import('./zlib')).nodeZlib);
if ((workerData as Role) === 'helper') serveTasks();
else if ((workerData as Role) === 'view') parentPort?.on('message', serveView(platform, post));
else parentPort?.once('message', serveJob(platform, post));
