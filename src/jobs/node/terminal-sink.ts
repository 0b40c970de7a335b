import { isatty, WriteStream } from 'node:tty';
import iconv from 'iconv-lite';
import { UsageError } from '../../core/base/errors';
import { isBinaryName } from '../../core/formats/export-formats';
import type { Sink } from '../../core/io/byte-writer';
import type { OutputFormat } from '../../operations/operation';
import { STDOUT } from '../guard-sources';
import { stdoutSink } from './sinks';

/** Bytes for a pipe or a file, and text for a terminal. */
export function stdoutSinkFor({ extension, copyOf }: OutputFormat): Sink {
  if (!isatty(STDOUT)) return stdoutSink;
  if (isBinaryName(`.${extension}`))
    throw new UsageError(`A terminal cannot show a .${extension} file. Name an output file for it.`);
  return terminalSink(copyOf?.encoding.name ?? 'utf-8');
}

/**
 * Shows a result as text. A Windows console reads bytes in its own code page,
 * but Node's stream gives it characters, and has done so when `write` returns.
 */
function terminalSink(encoding: string): Sink {
  const decoder = iconv.getDecoder(encoding);
  const stream = process.platform === 'win32' ? new WriteStream(STDOUT) : undefined;
  return (bytes) => {
    const text = decoder.write(Buffer.from(bytes));
    if (stream) stream.write(text);
    else stdoutSink(Buffer.from(text));
  };
}
