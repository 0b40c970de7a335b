import { startWorker } from '../jobs/node/start-worker';
import { needsSupervisor } from './supervisor';

/**
 * Imported before all else, so that the thread starts up while the flags are being read.
 * There is none if the job is to run in a second process.
 */
export const worker = needsSupervisor() ? undefined : startWorker(__dirname);
// Help and usage errors end without a job.
worker?.unref();
