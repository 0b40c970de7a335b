import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Host } from '../platform';
import { finishFiles } from './finish-files';
import { identityOf } from './identity';
import { inheritPermissions, refuseReadOnly } from './permissions';
import { diskPlaces } from './places';
import { runJob } from './run-job';
import { newTemporaryFolder, withScratchFile } from './scratch';
import { startViewWorker, startWorker } from './start-worker';

/** `distFolder` holds the built worker. */
export function nodeHost(distFolder: string): Host {
  return {
    runJob: (job, control) => runJob(job, { ...control, worker: startWorker(distFolder) }),
    startViewThread: () => startViewWorker(distFolder),
    disk: {
      identityOf,
      places: diskPlaces,
      newTemporaryFolder,
      withScratchFile,
      hasProgram,
      refuseReadOnly,
      inheritPermissions,
      finishFiles,
    },
  };
}

function hasProgram(name: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, name)));
}
