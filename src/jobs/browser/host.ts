import { messageOf } from '../../core/base/errors';
import { assign } from '../assign';
import { failureOf, JobError } from '../failure';
import { PAGE_ASSETS } from '../html-page';
import type { Assignment, WorkerMessage } from '../job';
import { DRAWING_ASSETS, type Host } from '../platform';
import { LARGEST_INPUT } from './limits';
import { WebThread, type WorkerCode } from './web-thread';

/** The paths of the files in dist/vendor, from the build: a web server lists no folder. */
declare const VENDOR_FILES: string[];

const WORKER = 'dist/web-worker.js';
const TAGGER_MODEL = 'media/tagger/model.bin';

/** `read` gives a file of the package. All that a worker may need is read before the first, since it cannot wait. */
export function browserHost(read: (path: string) => Promise<Uint8Array>): Host {
  let loading: Promise<WorkerCode> | undefined;
  const code = (): Promise<WorkerCode> =>
    (loading ??= loadCode(read).catch((error: unknown) => {
      loading = undefined;
      const message = `Quern could not load its own files: ${messageOf(error)}. Check the connection, and try again.`;
      throw new JobError({ kind: 'system', message });
    }));
  return {
    async runJob(job, control) {
      const worker = new WebThread<Assignment, WorkerMessage>('job', code());
      try {
        return await assign(worker, { job, files: [], partialSuffix: '' }, control);
      } catch (error) {
        throw new JobError(failureOf(error));
      } finally {
        await worker.terminate();
      }
    },
    startViewThread: () => new WebThread('view', code()),
    largestInput: LARGEST_INPUT,
  };
}

async function loadCode(read: (path: string) => Promise<Uint8Array>): Promise<WorkerCode> {
  const paths = [
    WORKER,
    TAGGER_MODEL,
    ...[PAGE_ASSETS, DRAWING_ASSETS].flatMap<string>(Object.values),
    ...VENDOR_FILES,
  ];
  const blobs = await Promise.all(paths.map(async (path) => new Blob([await read(path)], { type: 'text/javascript' })));
  const assets = Object.fromEntries(paths.map((path, index) => [path, blobs[index]]));
  // From a blob it starts wherever the extension is served from.
  return { address: URL.createObjectURL(assets[WORKER]), assets };
}
