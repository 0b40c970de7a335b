// AssemblyScript. Turns lines of small numbers into a batch of baskets.
import { Block, block } from '../../wasm/memory.as';

/** The item for a number, or -1 if it stands for none. Asked once for each. */
declare function itemFor(number: i32): i32;

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const ZERO = 0x30;
const MOST_DIGITS = 6;

/** By number, its item plus two. */
const items = block<i32>(1_000_000);
let lineCount = 0;
let emptyCount = 0;
let batchLength = 0;

export function reserve(bytes: i32): Block<u8> {
  return block<u8>(bytes);
}

/**
 * Reads `length` bytes, which end with a line break, up to the first line that holds anything but spaces and numbers of
 * up to six digits with no leading zero. Returns where that line starts, or `length`.
 */
export function scan(bytes: Block<u8>, length: i32, firstLine: i32, batch: Block<i32>): i32 {
  lineCount = emptyCount = batchLength = 0;
  let at = 0;
  while (at < length) {
    const lineStart = at;
    let end = batchLength + 2;
    let isEmpty = true;
    let byte: i32;
    do {
      const start = at;
      let number = 0;
      for (; u32((byte = bytes[at]) - ZERO) < 10; at++) number = 10 * number + byte - ZERO;
      if (byte !== SPACE && byte !== LINE_FEED && byte !== RETURN) return lineStart;
      const digits = at++ - start;
      if (digits === 0) continue;
      if (digits > MOST_DIGITS || (bytes[start] === ZERO && digits > 1)) return lineStart;
      if (items[number] === 0) items[number] = itemFor(number) + 2;
      batch[end] = items[number] - 2;
      end += i32(items[number] > 1);
      isEmpty = false;
    } while (byte === SPACE);
    if (byte === RETURN && at < length && bytes[at] === LINE_FEED) at++;

    batch[batchLength] = firstLine + lineCount++;
    batch[batchLength + 1] = end - batchLength - 2;
    if (isEmpty) emptyCount++;
    else batchLength = end;
  }
  return at;
}

/** These three are of the last scan. */
export function linesRead(): i32 {
  return lineCount;
}

export function emptyLinesRead(): i32 {
  return emptyCount;
}

export function numbersWritten(): i32 {
  return batchLength;
}
