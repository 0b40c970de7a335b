import { UsageError } from '../core/base/errors';
import type { Files } from './platform';

export const [STDIN, STDOUT] = [0, 1];

/** Throws if `output` is one of `inputs`. Each is a path, or the number of a standard stream. */
export function refuseOverwriting(files: Files, inputs: readonly (string | number)[], output: string | number): void {
  const identity = files.identityOf(output);
  if (identity !== undefined && inputs.some((input) => files.identityOf(input) === identity)) {
    throw overwriteError(typeof output === 'number' ? 'Standard output' : output);
  }
}

export function overwriteError(outputName: string): UsageError {
  return new UsageError(`${outputName} is the input. Quern never changes its source: choose another name.`);
}
