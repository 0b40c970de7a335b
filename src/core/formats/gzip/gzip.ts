import { Gunzip, Gzip } from 'fflate/browser';
import { InputError } from '../../base/errors';
import type { Sink } from '../../io/byte-writer';
import { crc32 } from '../../io/crc32';
import { memorySource, type Source } from '../../io/source';
import { damaged, LARGEST_UNPACKED, refuseUnpacked } from '../limits';

/** Deflate packs a thousandfold at most, so one step unpacks no more than 70 MB. */
const STEP = 1 << 16;
const TRAILER = 8;

/** The content of all members, under the name without `.gz`. */
export function gunzipSource(source: Source, limit = LARGEST_UNPACKED): Source {
  const packed = source.read();
  const parts: Uint8Array[] = [];
  let [size, sum, memberSize] = [0, 0, 0];
  const stream = new Gunzip((part) => {
    refuseUnpacked(source.name, (size += part.length), limit);
    sum = crc32(part, sum);
    memberSize += part.length;
    parts.push(part);
  });
  // The sums of empty members, such as the last one of bgzip, are zeros like any padding.
  const checkMember = (end: number): void => {
    const trailer = Buffer.alloc(TRAILER);
    trailer.writeUInt32LE(sum);
    trailer.writeUInt32LE(memberSize, 4);
    if (packed.lastIndexOf(trailer, end - TRAILER) < 0) throw damaged(source.name, 'its gzip checksum is wrong');
    sum = memberSize = 0;
  };
  stream.onmember = checkMember;
  try {
    for (let at = 0; at < packed.length; at += STEP)
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  } catch (error) {
    throw error instanceof InputError ? error : damaged(source.name, 'its gzip data is cut short or altered');
  }
  checkMember(packed.length);
  const { location, keeper, hasChanged, warn } = source;
  const name = source.name.replace(/(?<=.)\.gz$/i, '');
  return memorySource(name, Buffer.concat(parts), { location, keeper, hasChanged, warn, isGzipped: true });
}

/** Compresses on the way to `sink`. It stores no time, so equal content gives equal bytes. */
export function gzipTo(sink: Sink): { write: Sink; end(): void } {
  const stream = new Gzip({ mtime: 0 }, (part) => sink(part));
  return { write: (bytes) => stream.push(bytes), end: () => stream.push(new Uint8Array(), true) };
}
