import { csvNumber } from '../../io/csv-writer';

const POWERS_OF_TEN = Float64Array.from({ length: 309 }, (_, power) => Number(`1e${power}`));
const [ZERO, POINT, MINUS, E] = [...'0.-e'].map((character) => character.charCodeAt(0));
const digitBytes = new Uint8Array(10);

/** More than `writeNumber` writes. */
export const LONGEST_NUMBER = 26;

/** Writes what `csvNumber` gives, for up to 10 `digits`, without making a string. Returns where the number ends. */
export function writeNumber(buffer: Buffer, at: number, value: number, digits: number): number {
  const size = Math.abs(value);
  const exponent = Math.floor(Math.log10(size));
  const scaled = size * POWERS_OF_TEN[digits - 1 - exponent];
  const rounded = Math.round(scaled);
  // Zero, the very large and small, and the rare value that the scaling might tip the wrong way.
  const isPlain = scaled >= POWERS_OF_TEN[digits - 1] && rounded < POWERS_OF_TEN[digits];
  if (!isPlain || Math.abs(scaled - rounded) > 0.4999) return at + buffer.write(csvNumber(value, digits), at, 'latin1');

  // Two halves, so that the divisions are on 32-bit integers.
  let high = (rounded / 1e5) | 0;
  let low = (rounded - high * 1e5) | 0;
  for (let i = 4; i >= 0; i--, high = (high / 10) | 0, low = (low / 10) | 0) {
    digitBytes[i] = ZERO + (high % 10);
    digitBytes[i + 5] = ZERO + (low % 10);
  }
  let next = 10 - digits;
  let end = 10;
  while (digitBytes[end - 1] === ZERO) end--;

  if (value < 0) buffer[at++] = MINUS;
  const isScientific = exponent < -6;
  const wholeDigits = isScientific ? 1 : exponent + 1;
  if (wholeDigits <= 0) buffer[at++] = ZERO;
  for (let i = 0; i < wholeDigits; i++) buffer[at++] = digitBytes[next++];
  if (next < end) buffer[at++] = POINT;
  for (let i = wholeDigits; i < 0; i++) buffer[at++] = ZERO;
  while (next < end) buffer[at++] = digitBytes[next++];
  if (!isScientific) return at;
  buffer[at++] = E;
  return writeNumber(buffer, at, exponent, 3);
}
