import type { SchemaElement } from 'hyparquet';
import type { DeclaredType } from '../delimited/columns/candidate';
import { clockText, DAY, dayText, momentOf, momentText, numberOf } from '../typed/plain-values';
import type { Values } from './pages';
import { isString, type ParquetColumn } from './parquet-file';
import { halfBytes, wholesOf } from './stored-numbers';

/** A column's stored values as text, and a fill as a stored value. Neither side sees a null. */
export interface Codec {
  declared?: DeclaredType;
  textOf(value: unknown): string;
  /** For timestamps: whole milliseconds since 1970. */
  momentsOf?: (values: Values) => Float64Array;
  /** Undefined if the column cannot hold it. */
  valueOf(text: string): unknown;
}

const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_1970 = 2_440_588n;
const DAY_NANOS = 86_400_000_000_000n;
const nothing = (): undefined => undefined;

/** `parts` are the column's values, which show how finely its times need to be written. */
export function codecOf({ element, isNested }: ParquetColumn, parts: Values[]): Codec {
  const { type, logical_type: logical, converted_type: converted } = element;
  if (isNested) return { declared: 'text', textOf: nestedText, valueOf: nothing };
  if (type === 'BOOLEAN')
    return { textOf: String, valueOf: (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined) };
  if (type === 'DOUBLE' || type === 'FLOAT')
    return { textOf: String, valueOf: (text) => (Number.isNaN(numberOf(text)) ? undefined : numberOf(text)) };
  if (logical?.type === 'FLOAT16') return { textOf: String, valueOf: (text) => halfBytes(numberOf(text)) };
  if (converted === 'DECIMAL' || logical?.type === 'DECIMAL') return decimalCodec(element);
  if (converted === 'DATE' || logical?.type === 'DATE')
    return {
      textOf: (day) => dayText(day as number),
      valueOf: (text) => (Number.isNaN(momentOf(text)) ? undefined : Math.round(momentOf(text) / DAY)),
    };
  if (type === 'INT96' || /^TIME/.test(logical?.type ?? converted ?? '')) return timeCodec(element, parts);
  if (type === 'INT32' || type === 'INT64') return integerCodec(element);
  if (isString(element)) return { declared: 'string', textOf: String, valueOf: (text) => Buffer.from(text) };
  if (type === 'BYTE_ARRAY')
    return {
      declared: 'string',
      textOf: (value) => bytesText(value as Uint8Array),
      valueOf: (text) => Buffer.from(text),
    };
  const hex = (value: unknown): string => Buffer.from(value as Uint8Array).toString('hex');
  const uuid = (value: unknown): string => hex(value).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return {
    declared: 'text',
    textOf: logical?.type === 'UUID' ? uuid : (value) => bytesText(value as Uint8Array),
    valueOf: nothing,
  };
}

function bytesText(bytes: Uint8Array): string {
  const text = Buffer.from(bytes).toString();
  return /\ufffd|(?![\t\n\r])\p{Cc}/u.test(text) ? `0x${Buffer.from(bytes).toString('hex')}` : text;
}

export function nestedText(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  if (typeof value === 'bigint' || typeof value === 'number') return String(value);
  if (value instanceof Uint8Array) return JSON.stringify(bytesText(value));
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return `[${Array.from(value as unknown[], nestedText).join(',')}]`;
  if (typeof value !== 'object' || value instanceof Date) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, member]) => `${JSON.stringify(key)}:${nestedText(member)}`)
    .join(',')}}`;
}

/** The number times 10 ** scale, rounded half away from zero. Plain digits never pass through a double. */
function scaled(text: string, scale: number): bigint | undefined {
  const plain = /^-?\d+(\.\d+)?$/.test(text) ? text : numberOf(text).toFixed(Math.min(100, scale));
  const match = /^(-?)(\d+)\.?(\d*)$/.exec(plain);
  if (!match) return undefined;
  const size = (BigInt(match[2] + match[3].padEnd(scale + 1, '0').slice(0, scale + 1)) + 5n) / 10n;
  return match[1] ? -size : size;
}

function integerCodec({ type, logical_type: logical, converted_type: converted }: SchemaElement): Codec {
  const stored = type === 'INT64' ? 64 : 32;
  const isSigned = logical?.type === 'INTEGER' ? logical.isSigned : !converted?.startsWith('UINT');
  const bits = logical?.type === 'INTEGER' ? logical.bitWidth : Number(/\d+/.exec(converted ?? '')?.[0] ?? stored);
  return {
    textOf: isSigned ? String : (value) => String(BigInt.asUintN(stored, BigInt(value as number))),
    valueOf(text) {
      const whole = scaled(text, 0);
      if (whole === undefined || whole !== (isSigned ? BigInt.asIntN(bits, whole) : BigInt.asUintN(bits, whole)))
        return undefined;
      return stored === 64 ? BigInt.asIntN(64, whole) : Number(BigInt.asIntN(32, whole));
    },
  };
}

function decimalCodec(element: SchemaElement): Codec {
  const { type, type_length: length, logical_type: logical } = element;
  const { scale = 0, precision = 38 } = logical?.type === 'DECIMAL' ? logical : element;
  return {
    textOf(value) {
      const whole =
        value instanceof Uint8Array
          ? BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString('hex')}`))
          : BigInt(value as number);
      const digits = String(whole < 0n ? -whole : whole).padStart(scale + 1, '0');
      return (whole < 0n ? '-' : '') + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
    },
    valueOf(text) {
      const whole = scaled(text, scale);
      if (whole === undefined || String(whole).replace('-', '').length > precision) return undefined;
      if (type === 'INT32' || type === 'INT64') return type === 'INT32' ? Number(whole) : whole;
      const size = type === 'BYTE_ARRAY' || !length ? Math.ceil(precision / 2) + 1 : length;
      return Buffer.from(
        BigInt.asUintN(8 * size, whole)
          .toString(16)
          .padStart(2 * size, '0'),
        'hex',
      );
    },
  };
}

/** Timestamps and times of day, to their last digit. */
function timeCodec({ type, logical_type: logical, converted_type: converted }: SchemaElement, parts: Values[]): Codec {
  const own = logical?.type === 'TIMESTAMP' || logical?.type === 'TIME' ? logical : undefined;
  const digits =
    DIGITS[own?.unit ?? (type === 'INT96' ? 'NANOS' : converted?.endsWith('MILLIS') ? 'MILLIS' : 'MICROS')];
  const isClock = own ? own.type === 'TIME' : converted?.startsWith('TIME_');
  const zone = own?.type === 'TIMESTAMP' && own.isAdjustedToUTC ? 'Z' : '';
  const second = 10n ** BigInt(digits);
  const ticksOf = (value: unknown): bigint => {
    if (!(value instanceof Uint8Array)) return BigInt(value as number);
    const bytes = Buffer.from(value);
    return (BigInt(bytes.readInt32LE(8)) - JULIAN_1970) * DAY_NANOS + bytes.readBigInt64LE();
  };
  const allDivideBy = (step: bigint): boolean =>
    parts.every((values) => Array.prototype.every.call(values, (value) => ticksOf(value) % step === 0n));
  const shown = [0, 3, 6].find((count) => count <= digits && allDivideBy(10n ** BigInt(digits - count))) ?? digits;
  const areDays = !isClock && shown === 0 && allDivideBy(86_400n * second);
  const perSecond = Number(second);
  const momentsOf = (values: Values): Float64Array => {
    const moments = type === 'INT96' ? new Float64Array(values.length).fill(Infinity) : wholesOf(values);
    for (let at = 0; at < moments.length; at++) {
      let part = moments[at] % perSecond;
      let seconds = (moments[at] - part) / perSecond;
      if (!Number.isSafeInteger(moments[at])) {
        const ticks = ticksOf(values[at]);
        [seconds, part] = [Number(ticks / second), Number(ticks % second)];
      }
      if (part < 0) [seconds, part] = [seconds - 1, part + perSecond];
      moments[at] = 1000 * seconds + Math.round(1000 * (part / perSecond));
    }
    return moments;
  };
  return {
    momentsOf: isClock ? undefined : momentsOf,
    textOf(value) {
      const ticks = ticksOf(value);
      const part = ((ticks % second) + second) % second;
      const seconds = Number((ticks - part) / second);
      if (areDays) return dayText(seconds / 86_400);
      const fraction = shown > 0 ? `.${String(part).padStart(digits, '0').slice(0, shown)}` : '';
      return (isClock ? clockText(seconds) : momentText(seconds)) + fraction + zone;
    },
    valueOf(text) {
      const milliseconds = momentOf(text.replace(/\.\d+/, ''));
      if (Number.isNaN(milliseconds)) return undefined;
      const ticks = BigInt(milliseconds / 1000) * second + (scaled(`0${/\.\d+/.exec(text)?.[0] ?? ''}`, digits) ?? 0n);
      if (type !== 'INT96') return type === 'INT32' ? Number(ticks) : ticks;
      const [bytes, sinceJulian] = [Buffer.alloc(12), ticks + JULIAN_1970 * DAY_NANOS];
      bytes.writeBigInt64LE(sinceJulian % DAY_NANOS);
      bytes.writeInt32LE(Number(sinceJulian / DAY_NANOS), 8);
      return bytes;
    },
  };
}
