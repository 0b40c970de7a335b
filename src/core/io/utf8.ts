import { isUtf8 } from 'buffer';
import iconv from 'iconv-lite';
import type { Source } from './source';

const CHUNK_SIZE = 1 << 20;

/** The length of the well-formed multi-byte sequence at `at`, or 0. */
function sequenceLength(bytes: Buffer, at: number): number {
  const [lead, second] = [bytes[at], bytes[at + 1]];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  const isOverlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const isNoCharacter = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f);
  return isOverlong || isNoCharacter ? 0 : length;
}

/** The source from `start` on, in pieces that do not split a UTF-8 character. */
export function* wholeCharacterChunks(source: Source, start = 0): Generator<Buffer> {
  while (start < source.size) {
    const bytes = source.read(start, start + CHUNK_SIZE + 1);
    let end = Math.min(bytes.length, CHUNK_SIZE);
    while (end > CHUNK_SIZE - 3 && (bytes[end] & 0xc0) === 0x80) end--;
    yield bytes.subarray(0, end);
    start += end;
  }
}

/** Counts the bytes that break UTF-8 and, if there are any, the multi-byte characters that keep it. */
export function countUtf8(source: Source): { sequences: number; strays: number; firstStray: number } {
  const counts = { sequences: 0, strays: 0, firstStray: -1 };
  if (source.isUtf8) return counts;
  let isValid = true;
  for (const chunk of wholeCharacterChunks(source)) if (!(isValid = isUtf8(chunk))) break;
  if (isValid) return counts;

  let offset = 0;
  for (const chunk of wholeCharacterChunks(source)) {
    for (let at = 0; at < chunk.length; at++) {
      if (chunk[at] < 0x80) continue;
      const length = sequenceLength(chunk, at);
      if (length > 0) {
        counts.sequences++;
        at += length - 1;
      } else if (counts.strays++ === 0) counts.firstStray = offset + at;
    }
    offset += chunk.length;
  }
  return counts;
}

/** Decodes UTF-8, reading each byte that breaks it as Windows-1252. */
export function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let text = '';
  let from = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = sequenceLength(bytes, at);
    if (length > 0) at += length - 1;
    else {
      text += bytes.toString('utf8', from, at) + iconv.decode(bytes.subarray(at, at + 1), 'windows-1252');
      from = at + 1;
    }
  }
  return text + bytes.toString('utf8', from);
}
