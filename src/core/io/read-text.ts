import iconv from 'iconv-lite';
import { InputError } from '../base/errors';
import { refuseWithoutMemory } from '../base/memory';
import { formatCount } from '../base/wording';
import { decode, type Encoding } from './encoding';
import type { Source } from './source';
import { wholeCharacterChunks } from './utf8';

/** V8 holds no longer string. */
const LARGEST_TEXT = 500_000_000;
const SAMPLE = 1 << 16;

/** The source as UTF-8 without its byte-order mark, a piece at a time. No piece splits a character. */
export function* utf8Chunks(source: Source, encoding: Encoding): Generator<Buffer> {
  const chunks = wholeCharacterChunks(source, encoding.bomLength);
  if (encoding.name === 'utf-8') {
    for (const chunk of chunks) yield encoding.hasStrayBytes ? Buffer.from(decode(chunk, encoding)) : chunk;
    return;
  }
  const decoder = iconv.getDecoder(encoding.name, { stripBOM: false });
  let held = '';
  for (const chunk of chunks) {
    const text = held + decoder.write(chunk);
    // The two halves of a surrogate pair must be converted together.
    held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield Buffer.from(held ? text.slice(0, -1) : text);
  }
  yield Buffer.from(held + (decoder.end() ?? ''));
}

/** The whole source as one string, without its byte-order mark. */
export function readText(source: Source, encoding: Encoding): string {
  refuseLargeText(source);
  const heap = sizeAsString(source, encoding);
  refuseWithoutMemory(source.name, { total: source.size + heap, heap });
  return decode(source.read(encoding.bomLength), encoding);
}

/** Going by its start. One character beyond Latin-1 makes all take two bytes. */
function sizeAsString(source: Source, encoding: Encoding): number {
  if (source.size <= SAMPLE) return source.size;
  // The last character may be cut.
  const start = decode(source.read(encoding.bomLength, SAMPLE), encoding).slice(0, -4);
  return (source.size / SAMPLE) * start.length * (/[^\0-\xff]/.test(start) ? 2 : 1);
}

export function refuseLargeText(source: Source): void {
  refuseLargerThan(LARGEST_TEXT, source, 'a text');
}

export function refuseLargerThan(limit: number, source: Source, what: string): void {
  if (source.size <= limit) return;
  const megabytes = (size: number): string => `${formatCount(Math.ceil(size / 1e6))} MB`;
  throw new InputError(
    `${source.name} has ${megabytes(source.size)}; the limit for ${what} is ${megabytes(limit)}. Split the file.`,
  );
}
