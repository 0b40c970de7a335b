import { WriteStream } from 'node:tty';
import iconv from 'iconv-lite';
import type { Sink } from '../core/io/byte-writer';
import { STDOUT } from './guard-sources';
import { stdoutSink } from './sinks';

/**
 * Shows a result as text. A Windows console reads bytes in its own code page,
 * but Node's stream gives it characters, and has done so when `write` returns.
 */
export function terminalSink(encoding: string): Sink {
  const decoder = iconv.getDecoder(encoding);
  const stream = process.platform === 'win32' ? new WriteStream(STDOUT) : undefined;
  return (bytes) => {
    const text = decoder.write(Buffer.from(bytes));
    if (stream) stream.write(text);
    else stdoutSink(Buffer.from(text));
  };
}
