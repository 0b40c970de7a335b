import { pipeline, Readable } from 'node:stream';
import zlib from 'node:zlib';
import type { NativeZlib } from '../../core/io/native-zlib';

/** With room to spare in the first chunk, zlib neither starts a second nor copies them together. */
const inOneBuffer = (size: number): zlib.ZlibOptions => ({ chunkSize: size + 64, maxOutputLength: Math.max(1, size) });

export const nodeZlib: NativeZlib = {
  inflate: (packed, size) => zlib.inflateRawSync(packed, inOneBuffer(size)),
  gunzip: (packed, size) => zlib.gunzipSync(packed, inOneBuffer(size)),
  // A failure reaches whoever reads the pieces.
  gunzipPieces: (packed) =>
    pipeline(Readable.from(packed, { highWaterMark: 1 }), zlib.createGunzip({ chunkSize: 1 << 20 }), () => undefined),
  // From Node 20.15 on.
  crc32: (zlib as Pick<NativeZlib, 'crc32'>).crc32,
};
