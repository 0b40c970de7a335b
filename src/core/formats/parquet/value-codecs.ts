import type { SchemaElement } from 'hyparquet';
import { parseDuration } from '../../values/durations';
import { instantOf, offsetAt } from '../../values/zones';
import type { DeclaredType } from '../delimited/columns/candidate';
import { clockText, DAY, dayText, momentOf, momentText, numberOf, offsetText } from '../typed/plain-values';
import type { Values } from './pages';
import { isString, type ParquetColumn } from './parquet-file';
import { periodForm } from './periods';
import { halfBytes, wholesOf } from './stored-numbers';

/** A column's stored values as text, and a fill as a stored value. Neither side sees a null. */
export interface Codec {
  declared?: DeclaredType;
  textOf: (value: unknown) => string;
  /** For timestamps: whole milliseconds since 1970. */
  momentsOf?: (values: Values) => Float64Array;
  /** Undefined if the column cannot hold it. */
  valueOf(text: string): unknown;
}

const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_1970 = 2_440_588n;
const DAY_NANOS = 86_400_000_000_000n;
const nothing = (): undefined => undefined;

export function isDecimal({ converted_type: converted, logical_type: logical }: SchemaElement): boolean {
  return converted === 'DECIMAL' || logical?.type === 'DECIMAL';
}

export function isTemporal({ type, converted_type: converted, logical_type: logical }: SchemaElement): boolean {
  return type === 'INT96' || /^(DATE|TIME)/.test(logical?.type ?? converted ?? '');
}

/** `parts` are the column's values, which show how finely its times need to be written. Without them, in full. */
export function codecOf(
  { element, arrow = {} }: Pick<ParquetColumn, 'element' | 'arrow'>,
  parts: Values[] | undefined,
): Codec {
  const { type, logical_type: logical, converted_type: converted } = element;
  if (type === 'INT64' && arrow.durationDigits !== undefined) return durationCodec(arrow.durationDigits, parts);
  const period = type === 'INT64' ? periodForm(arrow.period ?? '') : undefined;
  if (period)
    return {
      textOf: (ordinal) => period.textOf(Number(ordinal)),
      valueOf: (text) => (Number.isNaN(period.ordinalOf(text)) ? undefined : BigInt(period.ordinalOf(text))),
    };
  if (type === 'BOOLEAN')
    return { textOf: String, valueOf: (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined) };
  if (type === 'DOUBLE' || type === 'FLOAT')
    return { textOf: String, valueOf: (text) => (Number.isNaN(numberOf(text)) ? undefined : numberOf(text)) };
  if (logical?.type === 'FLOAT16') return { textOf: String, valueOf: (text) => halfBytes(numberOf(text)) };
  if (isDecimal(element)) return decimalCodec(element);
  if (converted === 'DATE' || logical?.type === 'DATE')
    return {
      textOf: (day) => dayText(Number(day)),
      valueOf: (text) => (Number.isNaN(momentOf(text)) ? undefined : Math.round(momentOf(text) / DAY)),
    };
  if (isTemporal(element)) return timeCodec(element, parts, arrow.zone);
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

export function bytesText(bytes: Uint8Array): string {
  const text = Buffer.from(bytes).toString();
  return /\ufffd|(?![\t\n\r])\p{Cc}/u.test(text) ? `0x${Buffer.from(bytes).toString('hex')}` : text;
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

function ticksOf(value: unknown): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value as number);
  const bytes = Buffer.from(value);
  return (BigInt(bytes.readInt32LE(8)) - JULIAN_1970) * DAY_NANOS + bytes.readBigInt64LE();
}

function allTicks(parts: Values[] | undefined, test: (ticks: bigint) => boolean): boolean {
  return parts?.every((values) => Array.prototype.every.call(values, (value) => test(ticksOf(value)))) ?? false;
}

/** Writes the ticks below a second, each 10 ** -digits of one, with as many decimals as `parts` need. */
function fractionWriter(digits: number, parts: Values[] | undefined): (ticks: bigint) => string {
  const suffice = (count: number, step = 10n ** BigInt(digits - count)): boolean =>
    allTicks(parts, (ticks) => ticks % step === 0n);
  const shown = [0, 3, 6].find((count) => count < digits && suffice(count)) ?? digits;
  return (ticks) => (shown > 0 ? `.${String(ticks).padStart(digits, '0').slice(0, shown)}` : '');
}

/** As pandas shows them, unless some are negative: "-1 days +23:59:00" is hard to read. */
function durationCodec(digits: number, parts: Values[] | undefined): Codec {
  const [second, fractionOf] = [10n ** BigInt(digits), fractionWriter(digits, parts)];
  const hasDays = allTicks(parts, (ticks) => ticks >= 0n);
  return {
    textOf(value) {
      const ticks = ticksOf(value);
      const size = ticks < 0n ? -ticks : ticks;
      const seconds = Number(size / second);
      const whole = hasDays
        ? `${Math.floor(seconds / 86_400)} days ${clockText(seconds % 86_400)}`
        : clockText(seconds);
      return (ticks < 0n ? '-' : '') + whole + fractionOf(size % second);
    },
    valueOf(text) {
      const seconds = parseDuration(text, 60);
      return scaled(Number.isNaN(seconds) ? text : String(seconds), digits);
    },
  };
}

/** Timestamps and times of day, to their last digit. */
function timeCodec(
  { type, logical_type: logical, converted_type: converted }: SchemaElement,
  parts: Values[] | undefined,
  zone: string | undefined,
): Codec {
  const own = logical?.type === 'TIMESTAMP' || logical?.type === 'TIME' ? logical : undefined;
  const digits =
    DIGITS[own?.unit ?? (type === 'INT96' ? 'NANOS' : converted?.endsWith('MILLIS') ? 'MILLIS' : 'MICROS')];
  const isClock = own ? own.type === 'TIME' : converted?.startsWith('TIME_');
  const isUtc = own?.type === 'TIMESTAMP' && own.isAdjustedToUTC;
  const [second, fractionOf] = [10n ** BigInt(digits), fractionWriter(digits, parts)];
  const day = 86_400n * second;
  const areDays = !isClock && !zone && allTicks(parts, (ticks) => ticks % day === 0n);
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
      if (isClock) return clockText(seconds) + fractionOf(part);
      // Beyond the calendar no zone has an offset.
      const offset = zone && Math.abs(seconds) < 8e12 ? offsetAt(zone, 1000 * seconds) : undefined;
      if (offset === undefined) return momentText(seconds) + fractionOf(part) + (isUtc ? 'Z' : '');
      return momentText(seconds + 60 * offset) + fractionOf(part) + offsetText(offset);
    },
    valueOf(text) {
      const written = momentOf(text.replace(/\.\d+/, ''));
      const milliseconds = zone && !/(Z|[+-]\d\d:\d\d)$/.test(text) ? instantOf(zone, written) : written;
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
