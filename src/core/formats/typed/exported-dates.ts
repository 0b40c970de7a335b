import { listed, quoted } from '../../base/wording';
import type { DateColumn } from '../../table/types';
import type { DateField } from '../../values/date-style';
import { offsetAt } from '../../values/zones';
import type { ExportedCells } from './exported-numbers';
import { dayText, momentText, offsetText } from './plain-values';

export interface DateCapacity {
  /** The decimals of a second. */
  fractionDigits: number;
  /** What becomes of a time with a zone: its text, its instant in UTC, or its time on the clock. */
  zones: 'text' | 'instant' | 'clock';
}

/** Whole seconds since 1970, and the decimals after them without their last zeros. */
export interface Moment {
  seconds: number;
  fraction: string;
}

export interface ExportedDates {
  kind: 'day' | 'moment';
  isUtc: boolean;
  /** The most that a fraction has. */
  fractionDigits: number;
  /** Undefined for a cell without a date. */
  momentAt: (row: number) => Moment | undefined;
}

const DAY_SECONDS = 86_400;
const FRACTION = /\d[:.]\d\d[:.]\d\d[.,](\d+)|T\d{6}[.,](\d+)/;
const ZONE = /[:T]\d[\d.,]*(?:\s?[AP]M)?\s?(Z|(?:UTC|GMT)?[-+−]\d\d?(?::?\d\d)?|(?![AP]M)[A-Z]{2,4})$/;

/** Undefined if the column is to stay as it is written. */
export function exportedDates(
  { values, style }: DateColumn,
  { name, known, written, warn }: ExportedCells,
  capacity: DateCapacity,
): ExportedDates | undefined {
  const has = (...fields: DateField[]): boolean =>
    style.parts.some((part) => typeof part !== 'string' && fields.includes(part.field));
  // A month, a quarter, a time of day or a day without its year is no date.
  const areDates = !style.isTimeOfDay && has('year', 'shortYear') && !['quarter', 'month', 'week'].includes(style.unit);
  if (!areDates || known.every((row) => /^\d+$/.test(written(row)))) return undefined;

  const fractionOf = (text: string): string => {
    const match = FRACTION.exec(text);
    return (match?.at(1) ?? match?.at(2) ?? '').replace(/0+$/, '');
  };
  const offsets = new Set<number | undefined>();
  let [fractionDigits, areDays] = [0, true];
  for (const row of known) {
    const text = written(row);
    const fraction = fractionOf(text);
    const zone = ZONE.exec(text)?.[1];
    // NaN stands for a zone that is written in some other way.
    offsets.add(zone !== undefined ? offsetAt(zone, values[row]) : style.offsetMinutes === undefined ? undefined : NaN);
    // A fraction that was not found in the text would be lost.
    if (fraction === '' && values[row] % 1000 !== 0) return undefined;
    fractionDigits = Math.max(fractionDigits, fraction.length);
    areDays &&= fraction === '' && values[row] % (1000 * DAY_SECONDS) === 0;
  }
  const zones = [...offsets].filter((offset) => offset !== undefined);
  const isOneZone = capacity.zones === 'clock' && offsets.size === 1;
  const holdsZones = !zones.includes(NaN) && !offsets.has(undefined) && (isOneZone || capacity.zones === 'instant');
  if (fractionDigits > capacity.fractionDigits || (zones.length > 0 && !holdsZones)) return undefined;

  const shift = isOneZone ? 60 * (zones[0] ?? 0) : 0;
  const momentAt = (row: number): Moment | undefined => {
    if (Number.isNaN(values[row])) return undefined;
    const fraction = fractionDigits > 0 ? fractionOf(written(row)) : '';
    // The value is rounded to milliseconds, which may have carried into the next second.
    return { seconds: Math.round(values[row] / 1000 - Number(`0.${fraction}`)) + shift, fraction };
  };
  // Nanoseconds reach from 1677 to 2262.
  if (fractionDigits > 6 && known.some((row) => Math.abs(values[row]) > 9.2e12)) return undefined;
  const named = listed(zones.map((offset) => `UTC${offset === 0 ? '' : offsetText(offset)}`));
  if (zones.length > 0 && isOneZone)
    warn(`${quoted(name)} was written with its clock times, without their zone, ${named}.`);
  else if (zones.some((offset) => offset !== 0))
    warn(`${quoted(name)} was written as the same instants in UTC, without their zone, ${named}.`);
  const isUtc = zones.length > 0 && !isOneZone;
  return { kind: areDays && zones.length === 0 ? 'day' : 'moment', isUtc, fractionDigits, momentAt };
}

/** As in ISO 8601, with a space before the time, and with so many decimals of a second. */
export function isoText({ kind }: ExportedDates, { seconds, fraction }: Moment, digits: number): string {
  if (kind === 'day') return dayText(seconds / DAY_SECONDS);
  return momentText(seconds) + (digits > 0 ? `.${fraction.padEnd(digits, '0')}` : '');
}
