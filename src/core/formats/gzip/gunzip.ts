import { isUtf8 } from 'buffer';
import { Gunzip } from 'fflate/browser';
import { InputError } from '../../base/errors';
import { crc32 } from '../../io/crc32';
import { nativeZlib } from '../../io/native-zlib';
import { memorySource, type Source } from '../../io/source';
import { damaged, LARGEST_UNPACKED, refuseUnpacked } from '../limits';

/** Deflate packs a thousandfold at most, so one step unpacks no more than 70 MB. */
const STEP = 1 << 16;
const READ_SIZE = 16 * STEP;
const TRAILER = 8;
/** Enough for each look at a file's start. */
const HELD = 1 << 23;
/** A reader that splits no character steps back a few bytes. */
const STEP_BACK = 16;

/**
 * The content of all members, under the name without `.gz`. One pass measures and checks it. Only its start is held;
 * the rest is unpacked again for whoever reads it, so it should be read in order.
 */
export async function gunzipSource(source: Source, limit = LARGEST_UNPACKED, held = HELD): Promise<Source> {
  const zlib = await nativeZlib();
  const pieces = zlib?.gunzipPieces(packedPieces(source)) ?? unpackedPieces(source, true);
  const { size, head, isText } = await measure(source.name, pieces, limit, held);
  const { location, cacheKey, hasChanged, warn } = source;
  const name = source.name.replace(/(?<=.)\.gz$/i, '');
  const start = memorySource(name, head, { location, cacheKey, hasChanged, warn, isUtf8: isText, isGzipped: true });
  if (size === head.length) return start;
  const cursor = new Cursor(source);
  const read = (from = 0, to = size): Buffer => {
    if (to <= head.length) return head.subarray(from, to);
    if (zlib && from < STEP_BACK && to >= size) return zlib.gunzip(source.read(), size).subarray(from);
    return cursor.read(Math.min(from, size), Math.min(to, size));
  };
  return { ...start, size, read };
}

async function measure(
  name: string,
  pieces: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  limit: number,
  held: number,
): Promise<{ size: number; head: Buffer; isText: boolean }> {
  const first: Uint8Array[] = [];
  let [size, isValid] = [0, true];
  let unchecked: Uint8Array = new Uint8Array();
  try {
    for await (const piece of pieces) {
      if (size < held) first.push(piece);
      refuseUnpacked(name, (size += piece.length), limit);
      if (!isValid) continue;
      // The last character may go on in the next piece.
      const bytes = unchecked.length > 0 ? Buffer.concat([unchecked, piece]) : piece;
      let end = bytes.length;
      while (end > bytes.length - 4 && bytes[end - 1] >= 0x80) if (bytes[--end] >= 0xc0) break;
      isValid = isUtf8(bytes.subarray(0, end));
      unchecked = bytes.subarray(end);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const isSum = /incorrect (data|length) check/.test(String(error));
    throw damaged(name, isSum ? 'its gzip checksum is wrong' : 'its gzip data is cut short or altered');
  }
  return { size, head: Buffer.concat(first, Math.min(size, held)), isText: isValid && isUtf8(unchecked) };
}

function* packedPieces(source: Source): Generator<Buffer> {
  for (let at = 0; at < source.size; at += READ_SIZE) yield source.read(at, at + READ_SIZE);
}

function* unpackedPieces(source: Source, isChecked: boolean): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let [sum, size, offset] = [0, 0, 0];
  const stream = new Gunzip((piece) => {
    if (isChecked) [sum, size] = [crc32(piece, sum), size + piece.length];
    ready.push(piece);
  });
  // Zeros may pad a member. So the sums of an empty one, such as the last of bgzip, are found like any other.
  const endsAt = (end: number): boolean => {
    const trailer = Buffer.alloc(TRAILER);
    trailer.writeUInt32LE(sum);
    trailer.writeUInt32LE(size, 4);
    return [TRAILER, READ_SIZE].some((length) => {
      const tail = source.read(Math.max(0, end - length), end);
      const at = tail.lastIndexOf(trailer);
      return at >= 0 && !tail.subarray(at + TRAILER).some(Boolean);
    });
  };
  const checkMember = (end: number): void => {
    if (!endsAt(end)) throw damaged(source.name, 'its gzip checksum is wrong');
    sum = size = 0;
  };
  if (isChecked) stream.onmember = checkMember;
  try {
    for (const packed of packedPieces(source)) {
      for (let at = 0; at < packed.length; at += STEP, offset += STEP) {
        stream.push(packed.subarray(at, at + STEP), offset + STEP >= source.size);
        yield* ready.splice(0);
      }
    }
  } catch (error) {
    // fflate takes padding for a member with a wrong header.
    if (error instanceof InputError || (isChecked && !(size > 0 && endsAt(source.size)))) throw error;
    yield* ready;
  }
  if (isChecked) checkMember(source.size);
}

/** Reads on from where it stopped, and starts again for anything earlier. */
class Cursor {
  private pieces?: Iterator<Uint8Array>;
  /** The pieces that are still at hand, and the offset of the first. */
  private kept: Uint8Array[] = [];
  private offset = 0;

  constructor(private readonly source: Source) {}

  read(from: number, to: number): Buffer {
    if (!this.pieces || from < this.offset)
      [this.pieces, this.kept, this.offset] = [unpackedPieces(this.source, false), [], 0];
    const bytes = Buffer.allocUnsafe(Math.max(0, to - from));
    for (let at = this.offset, index = 0; at < to;) {
      const piece = (this.kept[index] ??= this.next(this.pieces));
      if (at + piece.length > from) bytes.set(piece.subarray(Math.max(0, from - at), to - at), Math.max(0, at - from));
      at += piece.length;
      if (at > to - STEP_BACK) index++;
      else [this.kept, this.offset] = [this.kept.slice(1), at];
    }
    return bytes;
  }

  private next(pieces: Iterator<Uint8Array>): Uint8Array {
    const next = pieces.next();
    if (next.done) throw damaged(this.source.name, 'its gzip data is cut short or altered');
    return next.value;
  }
}
