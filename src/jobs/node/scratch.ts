import { mkdtemp, rm, rmdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function newTemporaryFolder(prefix: string): Promise<string> {
  return mkdtemp(join(tmpdir(), prefix));
}

export async function withScratchFile<Result>(name: string, use: (path: string) => Promise<Result>): Promise<Result> {
  const folder = await newTemporaryFolder('quern-');
  const path = join(folder, name);
  try {
    return await use(path);
  } finally {
    await rm(path, { force: true });
    await rmdir(folder).catch(() => undefined);
  }
}
