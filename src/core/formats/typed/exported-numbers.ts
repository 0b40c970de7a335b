import { quoted } from '../../base/wording';
import { nameSuggests } from '../../names/hints';
import type { Warn } from '../../table/origin';
import type { DateColumn, NumberColumn } from '../../table/types';
import { otherMark, parseLeniently } from '../../values/numbers';
import { isPlainNumber } from './plain-values';

export interface NumberCapacity {
  /** Numbers keep all their digits, and are not rounded to doubles. */
  hasDecimals: boolean;
  hasInfinity: boolean;
}

/** The cells of one column that are to be exported. */
export interface ExportedCells {
  name: string;
  /** The rows with a number or a date. */
  known: Int32Array;
  hasMixedTypes: boolean;
  /** Trimmed. */
  written: (row: number) => string;
  warn: Warn;
}

export interface ExportedNumbers {
  kind: 'number';
  /** In JSON's notation, or as Infinity. Undefined for a cell without a number. */
  digitsAt: (row: number) => string | undefined;
}

/** A double gives back any number of so many digits. */
export const SAFE_DIGITS = 15;

/** The digits from the first to the last that is not 0. */
export function significantDigits(text: string): string {
  return text
    .replace(/e[-+]?\d+$/i, '')
    .replace(/\D/g, '')
    .replace(/^0+|0+$/g, '');
}

/** Whether the text is the double's shortest form, or its exact value as far as it goes. */
function isDouble(text: string, value: number): boolean {
  const digits = text.length > SAFE_DIGITS ? significantDigits(text) : '';
  if (/^-?\d+$/.test(text)) return text.length <= SAFE_DIGITS || String(value) === text;
  if (digits.length <= SAFE_DIGITS) return true;
  return [String(value), value.toPrecision(Math.min(100, digits.length))].some(
    (own) => significantDigits(own) === digits,
  );
}

/** What stands beside a number, other than its sign, separators and exponent. */
function unitOf(text: string, { scales, singular, suffix }: NumberColumn['style']): string {
  const bare = (affix: string): string => affix.replace(/\d[eE][-+−]?\d+|[\p{Nd}\p{Pd}\s.,'’()+−]/gu, '');
  const unit = bare(text);
  if (singular !== undefined && unit === bare(singular)) return bare(suffix);
  const scale = scales?.steps.find(
    ({ label }) => bare(label) !== '' && unit.toLowerCase().includes(bare(label).toLowerCase()),
  );
  return scale ? unit.replace(new RegExp(bare(scale.label), 'i'), '') : unit;
}

/** Undefined if the column is to stay text. */
export function exportedNumbers(
  { values, style }: NumberColumn,
  { name, known, hasMixedTypes, written, warn }: ExportedCells,
  capacity: NumberCapacity,
): ExportedNumbers | undefined {
  if (style.duration) return undefined;
  const mayBeVersions = nameSuggests(name, 'version');
  const units = new Set<string>();
  /** By row, for the numbers that no double holds. */
  const long = new Map<number, string>();
  /** By value, for numbers whose decimals end in 0. */
  const padded = new Map<number, string>();
  for (const row of known) {
    const [text, value] = [written(row), values[row]];
    // Beyond the range of doubles.
    if (!Number.isFinite(value) && /\d/.test(text)) return undefined;
    if (!Number.isFinite(value)) continue;
    const isPlain = isPlainNumber(text) && Number(text) === value;
    // Leading zeros are part of a code.
    if (!isPlain && /^0\d+$/.test(text)) return undefined;
    units.add(isPlain ? '' : unitOf(text, style));
    const digits = isPlain ? text : text.length > SAFE_DIGITS ? exactDigits(text, value, style.decimalMark) : '';
    if (!isDouble(digits, value)) long.set(row, digits);
    if (mayBeVersions && /\.\d*0$/.test(text)) return undefined;
    if (!style.isPadded && !Number.isInteger(value) && /\d0$/.test(text)) padded.set(value, text);
  }
  const unit = [...units].find((own) => own !== '');
  // 12% is read as 12, which would be another number without its sign.
  if (unit !== undefined && (units.size > 1 || hasMixedTypes || /[%‰]/.test(unit))) return undefined;
  if (long.size > 0 && !capacity.hasDecimals) return undefined;

  if (unit !== undefined) warn(`${quoted(name)} was written as numbers, without its ${quoted(unit)}.`);
  const twin =
    padded.size > 0 ? known.find((row) => (padded.get(values[row])?.length ?? 0) > written(row).length) : undefined;
  if (twin !== undefined)
    warn(
      `${quoted(name)} was written as numbers, so ${written(twin)} and ${padded.get(values[twin])} are now the same.`,
    );
  const holds = (value: number): boolean => (capacity.hasInfinity ? !Number.isNaN(value) : Number.isFinite(value));
  return { kind: 'number', digitsAt: (row) => long.get(row) ?? (holds(values[row]) ? String(values[row]) : undefined) };
}

/** A number such as "$1,234.50" in JSON's notation, from its own digits where they can be found. */
function exactDigits(text: string, value: number, mark: NumberColumn['style']['decimalMark']): string {
  const number = parseLeniently(text, mark) ?? parseLeniently(text, otherMark(mark));
  const digits = significantDigits(text);
  if (number?.value !== value || digits.length <= SAFE_DIGITS || /\de/i.test(text)) return String(value);
  const all = text.replace(/\D/g, '');
  const point = all.length - number.decimals;
  const whole = all.slice(0, point).replace(/^0*(?=\d)/, '') || '0';
  return `${value < 0 ? '-' : ''}${whole}${number.decimals > 0 ? `.${all.slice(point)}` : ''}`;
}

/** Dates that are written as numbers, such as Unix times and 20240131, stay those numbers. */
export function countsOfTime(
  { values, style }: DateColumn,
  { known, written }: ExportedCells,
): ExportedNumbers | undefined {
  const isCount = (text: string): boolean =>
    isPlainNumber(text) && (style.epoch !== undefined || !text.includes('.')) && isDouble(text, Number(text));
  if (!known.every((row) => isCount(written(row)))) return undefined;
  return { kind: 'number', digitsAt: (row) => (Number.isNaN(values[row]) ? undefined : written(row)) };
}
