import type { ByteWriter } from '../io/byte-writer';

const ZERO = 0x30;

/** A whole number from 0 to 2^31, and then one ASCII character. No string is made, as there may be millions. */
export function writeCount(output: ByteWriter, count: number, terminator: number): void {
  output.reserve(11);
  const { buffer } = output;
  let end = output.length + 1;
  for (let power = 10; power <= count; power *= 10) end++;
  for (let at = end - 1, rest = count | 0; at >= output.length; at--, rest = (rest / 10) | 0) {
    buffer[at] = ZERO + (rest % 10);
  }
  buffer[end] = terminator;
  output.length = end + 1;
}

/** A count, or a number between 0 and 1 to nine decimals, and then one ASCII character. */
export function writeWeight(output: ByteWriter, weight: number, terminator: number): void {
  const billionths = Math.round(weight * 1e9);
  if (billionths === 0 || billionths >= 1e9) return writeCount(output, Math.round(weight), terminator);
  output.reserve(12);
  const { buffer, length } = output;
  buffer[length] = ZERO;
  buffer[length + 1] = 0x2e;
  let end = length + 11;
  for (let at = end - 1, rest = billionths | 0; at > length + 1; at--, rest = (rest / 10) | 0) {
    buffer[at] = ZERO + (rest % 10);
  }
  while (buffer[end - 1] === ZERO) end--;
  buffer[end] = terminator;
  output.length = end + 1;
}
