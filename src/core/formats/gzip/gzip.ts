import { Gzip } from 'fflate/browser';
import type { Sink } from '../../io/byte-writer';

/** Compresses on the way to `sink`. It stores no time, so equal content gives equal bytes. */
export function gzipTo(sink: Sink): { write: Sink; end(): void } {
  const stream = new Gzip({ mtime: 0 }, (part) => sink(part));
  return { write: (bytes) => stream.push(bytes), end: () => stream.push(new Uint8Array(), true) };
}
