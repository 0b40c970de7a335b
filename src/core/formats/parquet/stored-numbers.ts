import type { SchemaElement } from 'hyparquet';
import type { Values } from './pages';

/** How a column's stored values become doubles. */
export interface NumberType {
  /** Undefined if one of them has more digits than a double keeps, as identifiers do. */
  convert: (values: Values) => Float64Array | undefined;
  /** Set for integers and decimals. */
  decimals?: number;
}

const MOST_DIGITS = 15;
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Undefined for a column of anything but numbers. */
export function numberTypeOf(element: SchemaElement): NumberType | undefined {
  const { type, logical_type: logical, converted_type: converted } = element;
  if (type === 'DOUBLE')
    return { convert: (values) => (values.length > 0 ? (values as Float64Array) : new Float64Array()) };
  if (type === 'FLOAT') return { convert: (values) => each(values, (value) => shortestSingle(value as number)) };
  if (logical?.type === 'FLOAT16') return { convert: (values) => each(values, (value) => halfOf(value as Uint8Array)) };
  const meaning = logical?.type ?? converted ?? 'INTEGER';
  if (meaning === 'DECIMAL') {
    const { scale = 0 } = logical?.type === 'DECIMAL' ? logical : element;
    return scale >= 0 && scale <= MOST_DIGITS ? scaledType(scale, true) : undefined;
  }
  if ((type !== 'INT32' && type !== 'INT64') || !/^U?INT(_|EGER)/.test(meaning)) return undefined;
  return scaledType(0, logical?.type === 'INTEGER' ? logical.isSigned : !meaning.startsWith('U'));
}

function each(values: Values, numberOf: (value: unknown) => number): Float64Array {
  const numbers = new Float64Array(values.length);
  for (let at = 0; at < numbers.length; at++) numbers[at] = numberOf(values[at]);
  return numbers;
}

function scaledType(decimals: number, isSigned: boolean): NumberType {
  const convert: NumberType['convert'] = (values) => {
    const numbers = wholesOf(values);
    for (let at = 0; at < numbers.length; at++) {
      if (Math.abs(numbers[at]) >= POWERS[MOST_DIGITS] || (numbers[at] < 0 && !isSigned)) return undefined;
      numbers[at] /= POWERS[decimals];
    }
    return numbers;
  };
  return { convert, decimals };
}

/** Signed integers of any width. Those beyond 2 ** 53 are rounded. */
export function wholesOf(values: Values): Float64Array {
  if (values instanceof Int32Array) return new Float64Array(values);
  if (!(values instanceof BigInt64Array)) return each(values, (value) => bigEndian(value as Uint8Array));
  // By halves, since each BigInt would be an object.
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const numbers = new Float64Array(values.length);
  for (let at = 0; at < numbers.length; at++) numbers[at] = halves[2 * at + 1] * 2 ** 32 + (halves[2 * at] >>> 0);
  return numbers;
}

function bigEndian(bytes: Uint8Array): number {
  let whole = bytes[0] > 127 ? -1 : 0;
  for (let at = 0; at < bytes.length; at++) whole = 256 * whole + bytes[at];
  return whole;
}

function halfOf([low, high]: Uint8Array): number {
  const [exponent, fraction] = [(high >> 2) & 31, ((high & 3) << 8) | low];
  const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  return shortestSingle((high > 127 ? -1 : 1) * (exponent < 31 ? finite : fraction > 0 ? NaN : Infinity));
}

/** The two bytes of the nearest 16-bit number. Undefined if it is beyond them all. */
export function halfBytes(value: number): Uint8Array | undefined {
  const size = Math.abs(value);
  const exponent = Math.max(-14, Math.floor(Math.log2(size)));
  // A fraction that is rounded up to 2 carries into the exponent.
  const bits = 1024 * (exponent + 14) + Math.round(size * 2 ** (10 - exponent));
  return bits < 0x7c00 ? Uint8Array.of(bits & 255, (bits >> 8) | (value < 0 ? 128 : 0)) : undefined;
}

/** The number of the fewest digits that gives the same 32 bits. */
export function shortestSingle(value: number): number {
  const size = Math.abs(value);
  if (!(size > 0 && size < Infinity)) return value;
  const whole = Math.floor(Math.log10(size)) + 1;
  for (let digits = 6; ; digits++) {
    const decimals = digits - whole;
    const short =
      decimals >= 0 && decimals < POWERS.length
        ? Math.round(size * POWERS[decimals]) / POWERS[decimals]
        : Number(size.toPrecision(digits));
    if (digits === 9 || Math.fround(short) === size) return value < 0 ? -short : short;
  }
}
