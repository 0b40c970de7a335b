import { openSync, statSync, writeSync } from 'node:fs';
import type { Sink } from '../../core/io/byte-writer';
import { attempt, codeOf } from '../failure';
import { STDOUT } from '../guard-sources';
import { inheritPermissions } from './permissions';

const pause = new Int32Array(new SharedArrayBuffer(4));

/** Writes synchronously, so a slow reader holds the job back and memory stays flat. */
function writeAll(file: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(file, bytes, written, Math.min(bytes.length - written, 1 << 30));
    } catch (error) {
      // A pipe that is full, and set not to block.
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}

export const stdoutSink: Sink = (bytes) => attempt('write the result', () => writeAll(STDOUT, bytes));

/** Writes under a temporary name, which `runJob` renames. The file is closed when the worker ends. */
export function fileSink(path: string, partialSuffix: string): Sink {
  const file = attempt(`write ${path}`, () => {
    // A device or a named pipe, such as /dev/null, must not be replaced.
    const isSpecial = statSync(path, { throwIfNoEntry: false })?.isFile() === false;
    return openSync(isSpecial ? path : path + partialSuffix, 'w');
  });
  // Before the first byte, so that a private result is never open to others.
  inheritPermissions(path + partialSuffix, path);
  return (bytes) => attempt(`write ${path}`, () => writeAll(file, bytes));
}
