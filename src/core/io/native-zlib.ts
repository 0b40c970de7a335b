/** A platform's own zlib, which is several times as fast as fflate. Each function throws on damaged data. */
export interface NativeZlib {
  /** Raw deflate data, of at most `size` bytes when unpacked. */
  inflate(packed: Uint8Array, size: number): Buffer;
  /** All members, of at most `size` bytes together. */
  gunzip(packed: Uint8Array, size: number): Buffer;
  gunzipPieces(packed: Iterable<Uint8Array>): AsyncIterable<Buffer>;
  crc32?: (bytes: Uint8Array) => number;
}

let load: (() => Promise<NativeZlib>) | undefined;

/** For a worker to call as it starts, where there is one. */
export function offerZlib(loader: typeof load): void {
  load = loader;
}

export async function nativeZlib(): Promise<NativeZlib | undefined> {
  return load?.();
}
