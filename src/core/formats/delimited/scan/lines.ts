import { decode, type Encoding } from '../../../io/encoding';
import { afterLineEnd, lineEnd } from './scanner';

/** A place at the start of a line. */
export interface LineStart {
  start: number;
  /** 1-based. */
  line: number;
}

export interface Line extends LineStart {
  /** Before the line break. */
  end: number;
  /** Only its beginning, if it is very long. */
  text: string;
}

const LONGEST_TEXT = 1 << 14;

export function* linesFrom(
  bytes: Buffer,
  encoding: Encoding,
  { start, line }: LineStart,
  most = Infinity,
): Generator<Line> {
  for (const stop = line + most; start < bytes.length && line < stop; line++) {
    const end = lineEnd(bytes, start);
    yield { start, line, end, text: decode(bytes.subarray(start, Math.min(end, start + LONGEST_TEXT)), encoding) };
    start = afterLineEnd(bytes, end);
  }
}

/** How many characters the bytes from `start` to `end` are. In a code page, each byte takes one place. */
export function countCharacters(bytes: Uint8Array, { name }: Encoding, start = 0, end = bytes.length): number {
  if (name !== 'utf-8') return end - start;
  let count = 0;
  for (let at = start; at < end; at++) if ((bytes[at] & 0xc0) !== 0x80) count++;
  return count;
}

/** A line that is only drawn: dashes, with perhaps bars, corners and Markdown's colons. */
export function isRuleText(text: string): boolean {
  return /^[-=_+|:\s\u2500-\u257f]+$/.test(text) && /[-=_─━═╌┄]/.test(text);
}
