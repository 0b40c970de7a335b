import { InputError } from '../../../base/errors';
import { MOST_INTS } from '../../../base/memory';
import { IntList } from '../../../math/int-list';
import type { Dialect } from './dialect-type';
import { LineSplitter } from './line-splitter';

/** Where the records and their fields lie in the bytes. Nothing is copied or decoded. */
export interface Records {
  count: number;
  /**
   * Field `i` of record `r` spans `bounds[firsts[r] + i]` to `bounds[firsts[r] + i + 1] - 1`,
   * quotes and padding included. So a record has one more bound than it has fields.
   */
  bounds: Int32Array;
  firsts: Int32Array;
  /** The line on which each record starts, and last the line after them all. */
  lines: Int32Array;
  /** Where scanning stopped. */
  end: number;
  faults: QuoteFault[];
  /** In an aligned table, the records that do not keep to its columns. Each is one field. */
  unaligned?: Set<number>;
}

export interface QuoteFault {
  record: number;
  /** Where the quote opens. */
  line: number;
  /** 'unclosed' has swallowed other lines; 'text after' is a cell such as "Big" Joe, read as it stands. */
  kind: 'unclosed' | 'text after';
}

export interface ScanRange {
  start?: number;
  /** The number of the line at `start`. */
  line?: number;
  /** No record that starts after this offset is scanned. */
  stopAfter?: number;
}

export const [TAB, LF, CR, SPACE, EQUALS, BACKSLASH] = [0x09, 0x0a, 0x0d, 0x20, 0x3d, 0x5c];
const MOST_FAULTS = 1000;

/** -1, which no byte equals, for a dialect without that character. */
export function byteOf(character: string): number {
  return character === '' ? -1 : character.charCodeAt(0);
}

/** Splits bytes into records and fields. LF, CRLF and CR all end a line; a quote counts only at a field's start. */
export function scanRecords(bytes: Uint8Array, dialect: Dialect, range: ScanRange = {}): Records {
  const { start = 0, stopAfter = bytes.length } = range;
  const size = bytes.length;
  const span = Math.min(size, stopAfter) - start;
  const delimiter = byteOf(dialect.delimiter);
  const quote = byteOf(dialect.quote);
  const splitsAtRuns = delimiter === SPACE;
  const endsField = new Uint8Array(256);
  for (const byte of [LF, CR, delimiter, splitsAtRuns ? TAB : LF]) endsField[byte] = 1;

  const splitter = new LineSplitter(
    bytes,
    Math.min(size, stopAfter + 1),
    delimiter < 0 ? LF : delimiter,
    quote < 0 ? LF : quote,
  );

  const [firsts, lines] = [new IntList(), new IntList()];
  const faults: QuoteFault[] = [];
  let bounds: Int32Array = new Int32Array(1 << 12);
  let used = 0;
  let line = range.line ?? 1;
  let at = start;
  while (at < size && at <= stopAfter) {
    const plainLines = splitsAtRuns ? 0 : splitter.split(at);
    if (plainLines > 0) {
      const { ends } = splitter;
      at = splitter.next;
      while (used + ends[plainLines - 1] > bounds.length) bounds = grown(bounds, at - start, span);
      bounds.set(splitter.bounds.subarray(0, ends[plainLines - 1]), used);
      for (let i = 0; i < plainLines; i++) {
        firsts.push(i === 0 ? used : used + ends[i - 1]);
        lines.push(line++);
      }
      used += ends[plainLines - 1];
      continue;
    }
    firsts.push(used);
    lines.push(line);
    if (splitsAtRuns) at = skipBlanks(bytes, at);
    for (;;) {
      if (used + 2 > bounds.length) bounds = grown(bounds, at - start, span);
      bounds[used++] = at;
      while (at < size && bytes[at] === SPACE) at++;
      if (at < size && bytes[at] === quote) {
        const opening = at;
        const closing = closingQuote(bytes, opening, quote, dialect.backslashEscapes);
        const breaks = countLineBreaks(bytes, opening, closing);
        at = Math.min(closing + 1, size);
        while (!splitsAtRuns && at < size && bytes[at] === SPACE) at++;
        if (closing === size || (at < size && endsField[bytes[at]] === 0)) {
          const kind = closing === size || breaks > 0 ? 'unclosed' : 'text after';
          if (kind === 'unclosed' || faults.length < MOST_FAULTS)
            faults.push({ record: firsts.length - 1, line, kind });
        }
        line += breaks;
      } else if (bytes[at] === EQUALS && bytes[at + 1] === quote) at = afterWrapper(bytes, at, endsField);
      while (at < size && endsField[bytes[at]] === 0) at++;
      if (splitsAtRuns) {
        at = skipBlanks(bytes, at);
        if (at === size || bytes[at] === LF || bytes[at] === CR) break;
      } else if (at < size && bytes[at] === delimiter) at++;
      else break;
    }
    bounds[used++] = at + 1;
    at = afterLineEnd(bytes, at);
    line++;
  }
  const count = firsts.length;
  firsts.push(used);
  lines.push(line);
  return { count, bounds, firsts: firsts.toArray(), lines: lines.toArray(), end: at, faults };
}

/** Grows to the size that the part scanned so far predicts, which saves most of the copying. */
function grown(bounds: Int32Array, scanned: number, span: number): Int32Array {
  if (bounds.length === MOST_INTS)
    throw new InputError('The file has more than 500 million cells and line ends, which is the limit. Split the file.');
  // A first few lines predict too little to go by.
  const factor = Math.min(bounds.length < 1 << 16 ? 32 : Infinity, Math.max(1.5, (1.1 * span) / scanned));
  const larger = new Int32Array(Math.min(Math.ceil(bounds.length * factor), MOST_INTS));
  larger.set(bounds);
  return larger;
}

/** The end of a field such as ="1,200" that starts at `start`; or `start`, if its line has no such end. */
function afterWrapper(bytes: Uint8Array, start: number, endsField: Uint8Array): number {
  for (let at = start + 2; at < bytes.length && bytes[at] !== LF && bytes[at] !== CR; at++) {
    if (bytes[at] === bytes[start + 1])
      return at + 1 === bytes.length || endsField[bytes[at + 1]] === 1 ? at + 1 : start;
  }
  return start;
}

function skipBlanks(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
  return at;
}

/** The start of the next line, given the end of this one. */
export function afterLineEnd(bytes: Uint8Array, at: number): number {
  if (at >= bytes.length) return bytes.length;
  return at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
}

/** The end of the line that holds `at`, before its line break. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}

/** The offset of the quote that closes the one at `opening`, or the end of the bytes. */
function closingQuote(bytes: Uint8Array, opening: number, quote: number, backslashEscapes: boolean): number {
  for (let at = opening + 1; at < bytes.length; at++) {
    if (bytes[at] === quote) {
      if (at + 1 === bytes.length || bytes[at + 1] !== quote) return at;
      at++;
    } else if (backslashEscapes && bytes[at] === BACKSLASH) at++;
  }
  return bytes.length;
}

function countLineBreaks(bytes: Uint8Array, from: number, to: number): number {
  let breaks = 0;
  for (let at = from; at < to; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) breaks++;
  return breaks;
}
