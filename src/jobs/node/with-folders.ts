import { mkdirSync, rmdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt } from '../failure';

/** Makes the folders that these files need, and takes them away again if the work fails. */
export async function withFolders<Result>(files: string[], work: () => Promise<Result>): Promise<Result> {
  const made: string[] = [];
  try {
    for (const own of new Set(files.map((file) => dirname(file)))) {
      const top = attempt(`make the folder ${own}`, () => mkdirSync(own, { recursive: true }));
      for (let each = own; top && each.length >= top.replace(/^\\\\\?\\/, '').length; each = dirname(each))
        made.push(each);
    }
    return await work();
  } catch (error) {
    removeIfEmpty(made);
    throw error;
  }
}

function removeIfEmpty(folders: string[]): void {
  for (const folder of folders.sort((a, b) => b.length - a.length)) {
    try {
      rmdirSync(folder);
    } catch {
      // Something else has been put there since.
    }
  }
}
