import { csvNumber } from '../../io/csv-writer';
import { writeNineDigits } from '../../io/nine-digits';

const POWERS_OF_TEN = Float64Array.from({ length: 309 }, (_, power) => Number(`1e${power}`));
/** An enum, since the build then inlines the numbers. */
const enum Code {
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  E = 0x65,
}

/** More than `writeNumber` writes. */
export const LONGEST_NUMBER = 26;

/** Writes what `csvNumber` gives, for up to 10 `digits`, without making a string. Returns where the number ends. */
export function writeNumber(view: DataView, at: number, value: number, digits: number): number {
  const size = Math.abs(value);
  const exponent = exponentOf(size);
  const shift = digits - 1 - exponent;
  const scaled = shift >= 0 && shift < POWERS_OF_TEN.length ? size * POWERS_OF_TEN[shift] : 0;
  const rounded = Math.floor(scaled + 0.5);
  // Zero, the very large and small, and the rare value that the scaling might tip the wrong way.
  const isPlain = scaled >= POWERS_OF_TEN[digits - 1] && rounded < POWERS_OF_TEN[digits];
  if (!isPlain || Math.abs(scaled - rounded) > 0.4999) return writeAscii(view, at, csvNumber(value, digits));

  if (value < 0) view.setUint8(at++, Code.Minus);
  const isScientific = exponent < -6;
  const wholeDigits = isScientific ? 1 : exponent + 1;
  // The digits go where the fraction needs them, and any whole ones then move a place to the left of the point.
  const first = wholeDigits > 0 ? at + 1 : at + 2 - wholeDigits;
  for (let i = at; i < first; i++) view.setUint8(i, Code.Zero);
  const tenDigits = rounded * POWERS_OF_TEN[10 - digits];
  const leading = Math.floor(tenDigits / 1e9);
  view.setUint8(first, Code.Zero + leading);
  writeNineDigits(view, first + 1, (tenDigits - leading * 1e9) | 0);
  for (let i = at; i < at + wholeDigits; i++) view.setUint8(i, view.getUint8(i + 1));
  const point = at + Math.max(1, wholeDigits);
  view.setUint8(point, Code.Point);

  let end = first + digits;
  while (view.getUint8(end - 1) === Code.Zero) end--;
  if (end === point + 1) end--;
  if (!isScientific) return end;
  view.setUint8(end, Code.E);
  return writeNumber(view, end + 1, exponent, 3);
}

/** Most measures are near 1, where comparing is quicker than a logarithm. */
function exponentOf(size: number): number {
  if (size >= 0.01 && size < 10) return Number(size >= 0.1) + Number(size >= 1) - 2;
  return Math.floor(Math.log10(size)) | 0;
}

function writeAscii(view: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) view.setUint8(at++, text.charCodeAt(i));
  return at;
}
