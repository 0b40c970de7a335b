import { mkdtemp, rm, rmdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Lends the path of a file in a new temporary folder. The folder stays only if something else was put in it. */
export async function withScratchFolder<Result>(use: (path: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'quern-'));
  const path = join(folder, 'result');
  try {
    return await use(path);
  } finally {
    await rm(path, { force: true });
    await rmdir(folder).catch(() => undefined);
  }
}
