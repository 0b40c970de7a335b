import {
  closeSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs';
import { basename, join, relative } from 'node:path';
import { InputError } from '../../core/base/errors';
import { memorySource, type Source } from '../../core/io/source';
import { FILE_TYPES, isProseFile, isSkippedInFolders } from '../../operations/file-types';
import { attempt } from '../failure';

/** One read call takes no more than 2 GB. */
const LARGEST_READ = 1 << 30;

export function openFile(path: string, encoding?: string): Source {
  const stats = attempt(`read ${path}`, () => statSync(path));
  if (stats.isFile()) return fileSource(path, stats, encoding);
  // A pipe can be read only once, so it is held in memory.
  const content = attempt(`read ${path}`, () => readFileSync(path));
  return memorySource(basename(path), content, { location: path });
}

export function openFolder(folder: string): Source[] | undefined {
  if (!attempt(`read ${folder}`, () => statSync(folder)).isDirectory()) return undefined;
  const paths = textFilesIn(folder).sort();
  if (paths.length === 0) throw new InputError(`${folder} has no text files (.${FILE_TYPES.prose.join(', .')}).`);
  return paths.map((path) => ({ ...openFile(path), name: relative(folder, path).replaceAll('\\', '/') }));
}

/** Follows links to folders, but enters no folder twice. Links come last, so that a file goes by its own path if it can. */
function textFilesIn(top: string): string[] {
  const [files, links, seen] = [[] as string[], [top], new Set<string>()];
  const enter = (folder: string): void => {
    const real = attempt(`read ${folder}`, () => realpathSync(folder));
    if (seen.has(real)) return;
    seen.add(real);
    for (const entry of attempt(`read ${folder}`, () => readdirSync(folder, { withFileTypes: true }))) {
      if (isSkippedInFolders(entry.name)) continue;
      const path = join(folder, entry.name);
      if (entry.isDirectory()) enter(path);
      else if (entry.isSymbolicLink() && leadsToFolder(path)) links.push(path);
      else if (isProseFile(entry.name)) files.push(path);
    }
  };
  for (const link of links) enter(link);
  return files;
}

function leadsToFolder(link: string): boolean {
  try {
    return statSync(link).isDirectory();
  } catch {
    // It leads nowhere, or to itself.
    return false;
  }
}

function fileSource(path: string, original: Stats, encoding: string | undefined): Source {
  const name = basename(path);
  const { size } = original;
  const differs = (now: Stats): boolean => now.size !== size || now.mtimeMs !== original.mtimeMs;
  const readRange = (start: number, end: number): Buffer => {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(end, size) - start));
    const file = openSync(path, 'r');
    try {
      let filled = 0;
      for (let count = 1; filled < bytes.length && count > 0; filled += count) {
        count = readSync(file, bytes, filled, Math.min(bytes.length - filled, LARGEST_READ), start + filled);
      }
      if (filled < bytes.length || differs(fstatSync(file))) {
        throw new InputError(`${name} changed while Quern was reading it. Run the command again.`);
      }
      return bytes;
    } finally {
      closeSync(file);
    }
  };
  const read = (start = 0, end = size): Buffer => attempt(`read ${path}`, () => readRange(start, end));
  const hasChanged = (): boolean => {
    try {
      return differs(statSync(path));
    } catch {
      // That it is out of reach now is no reason to lose a finished result.
      return true;
    }
  };
  return { name, location: path, size, encoding, read, hasChanged };
}
