import { fstatSync, realpathSync, statSync } from 'node:fs';

/** The same for every spelling of a path, and every link to it; undefined unless an ordinary file is there. */
export function identityOf(file: string | number): string | undefined {
  try {
    const stats = typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    if (!stats.isFile()) return undefined;
    if (stats.ino !== 0n) return `${stats.dev}:${stats.ino}`;
    // Some network drives give every file the number 0.
    return typeof file === 'number' ? undefined : realpathSync.native(file);
  } catch {
    return undefined;
  }
}
