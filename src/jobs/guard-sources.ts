import { fstatSync, realpathSync, statSync } from 'node:fs';
import { UsageError } from '../core/base/errors';

export const [STDIN, STDOUT] = [0, 1];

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

/** Throws if `output` is one of `inputs`. Each is a path, or the number of a standard stream. */
export function refuseOverwriting(inputs: readonly (string | number)[], output: string | number): void {
  const identity = identityOf(output);
  if (identity !== undefined && inputs.some((input) => identityOf(input) === identity)) {
    throw overwriteError(typeof output === 'number' ? 'Standard output' : output);
  }
}

export function overwriteError(outputName: string): UsageError {
  return new UsageError(`${outputName} is the input. Quern never changes its source: choose another name.`);
}
