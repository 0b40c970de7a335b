import { renameSync } from 'node:fs';
import { extname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, codeOf, JobError } from '../failure';
import { identityOf } from './identity';

/** How Windows refuses a rename while a virus scanner or Excel has either file open. */
const HELD = new Set(['EACCES', 'EPERM', 'EBUSY']);
/** As long as VS Code waits. On other systems these errors do not pass. */
const PATIENCE_MS = process.platform === 'win32' ? 60_000 : 0;
const RETRY_MS = 100;
/** A scanner has let go by then, so the user may have to act. */
const QUIET_MS = 1000;

interface Waiting {
  signal?: AbortSignal;
  warn(text: string): void;
  patienceMs?: number;
}

/** Gives finished files their names. One that cannot have its name is kept, and the error says where. */
export async function finishFiles(files: readonly string[], partialSuffix: string, waiting: Waiting): Promise<void> {
  const faults: string[] = [];
  for (const file of files.filter((path) => identityOf(path + partialSuffix) !== undefined)) {
    try {
      await renameWhenFree(file + partialSuffix, file, waiting);
    } catch (error) {
      faults.push(`Cannot write ${file}: ${causeOf(error)}. The result is kept as ${setAside(file, partialSuffix)}.`);
    }
  }
  if (faults.length > 0) throw new JobError({ kind: 'system', message: faults.join(' ') });
}

async function renameWhenFree(from: string, to: string, waiting: Waiting): Promise<void> {
  const { signal, patienceMs = PATIENCE_MS } = waiting;
  for (let waited = 0; ; waited += RETRY_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!HELD.has(codeOf(error) ?? '') || waited >= patienceMs || signal?.aborted) throw error;
    }
    if (waited === QUIET_MS) waiting.warn(`Waiting to write ${to}. Close it if another program has it open.`);
    await sleep(RETRY_MS);
  }
}

/** Under a name with the file's own extension, so that it opens as the file would. */
function setAside(file: string, partialSuffix: string): string {
  const extension = extname(file);
  const kept = file.slice(0, file.length - extension.length) + partialSuffix.replace(/partial$/, 'kept') + extension;
  try {
    if (identityOf(kept) !== undefined) return file + partialSuffix;
    renameSync(file + partialSuffix, kept);
    return kept;
  } catch {
    return file + partialSuffix;
  }
}
