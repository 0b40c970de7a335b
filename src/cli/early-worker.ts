import { startWorker } from '../jobs/node/start-worker';

/** Imported before all else, so that the thread starts up while the flags are being read. */
export const worker = startWorker(__dirname);
// Help and usage errors end without a job.
worker.unref();
