/** An input, wherever its bytes come from. */
export interface Source {
  /** The file's name without its folder, for messages. */
  readonly name: string;
  /** The path or URI, for results that lead back to their place. */
  readonly location: string;
  readonly size: number;
  /** Set when the editor has settled the encoding. */
  readonly encoding?: string;
  /** True for an editor's text: UTF-8, whatever `--encoding` says about the file on disk. */
  readonly isDecoded?: boolean;
  /** Where a selection starts in its document, 0-based. */
  readonly origin?: { line: number; character: number };
  /** Set if the source outlives its job: the key under which what was read from it is kept for the next. */
  readonly cacheKey?: object;
  /** Set if it is a table in a format other than delimited text, which cannot be read in part. */
  readonly format?: { id: string; isText: boolean };
  /** The file is these bytes, compressed. */
  readonly isGzipped?: boolean;
  /** True if it is known to be valid UTF-8, which spares a pass over it. */
  readonly isUtf8?: boolean;
  /** What went wrong on the way from an editor's text to these bytes. */
  readonly warnings?: readonly string[];
  /** Takes a doubt about the encoding, whichever reader meets it. */
  warn?(text: string): void;
  /** Whether the file on disk is no longer the one that was opened. */
  hasChanged?(): boolean;
  /** The bytes from `start` up to `end`; by default all of them. Do not write to the result. */
  read(start?: number, end?: number): Buffer;
}

export function memorySource(name: string, content: Uint8Array | string, traits: Partial<Source> = {}): Source {
  const bytes =
    typeof content === 'string'
      ? Buffer.from(content)
      : Buffer.from(content.buffer, content.byteOffset, content.length);
  return {
    name,
    location: name,
    size: bytes.length,
    isDecoded: typeof content === 'string',
    read: (start, end) => bytes.subarray(start, end),
    ...traits,
  };
}

/** The whole lines within the first `size` bytes, for a quick look at a large file. */
export function headOf(source: Source, size: number): Source {
  if (source.size <= size || source.format) return source;
  const head = source.read(0, size);
  let end = Math.max(head.lastIndexOf(0x0a), head.lastIndexOf(0x0d)) + 1;
  // In little-endian UTF-16 a line end has a second byte.
  if (end % 2 === 1 && head[end] === 0) end++;
  if (end === 0) return source;
  const { location, encoding, isDecoded, warn } = source;
  return memorySource(source.name, head.subarray(0, end), { location, encoding, isDecoded, warn });
}
