import { writeNineDigits } from './nine-digits';

const [ZERO, POINT] = [0x30, 0x2e];
/** The most that a function here writes. */
export const LONGEST_NUMBER = 12;

/**
 * A whole number from 0 to 2^31, and then one ASCII character. Returns where they end.
 * No string is made, as there may be millions.
 */
export function writeCount(view: DataView, start: number, count: number, terminator: number): number {
  let end = start + 1;
  for (let power = 10; power <= count; power *= 10) end++;
  for (let at = end - 1, rest = count | 0; at >= start; at--, rest = (rest / 10) | 0)
    view.setUint8(at, ZERO + (rest % 10));
  view.setUint8(end, terminator);
  return end + 1;
}

/** The same for a count, or a number between 0 and 1 to nine decimals. */
export function writeWeight(view: DataView, start: number, weight: number, terminator: number): number {
  const rounded = Math.floor(weight * 1e9 + 0.5);
  if (rounded === 0 || rounded >= 1e9) return writeCount(view, start, Math.round(weight), terminator);
  view.setUint16(start, ZERO | (POINT << 8), true);
  writeNineDigits(view, start + 2, rounded | 0);
  let end = start + 11;
  while (view.getUint8(end - 1) === ZERO) end--;
  view.setUint8(end, terminator);
  return end + 1;
}
