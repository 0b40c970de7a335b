import { DAY } from '../../values/calendar';
import type { DateColumn, NumberColumn } from '../types';

/** The column's values that a filter's text stands for, ends included. "2024-03" is all of that month. */
export type Span = [least: number, most: number];

const CLOCK = /^(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?$/;
const ISO_DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](.+?)Z?)?)?)?$/;

/** Filters are written one way, whatever the file's: with a decimal point, and dates as in ISO 8601. */
export function spanOf(column: NumberColumn | DateColumn, text: string): Span | undefined {
  if (column.type === 'date') return column.style.isTimeOfDay ? clockSpan(text) : dateSpan(text);
  const clock = column.style.duration && /:.*:/.test(text) ? clockSpan(text) : undefined;
  return clock ? [clock[0] / 1000, clock[1] / 1000] : numberSpan(text);
}

export function numberSpan(text: string): Span | undefined {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? [Number(text), Number(text)] : undefined;
}

export const NUMBER_EXAMPLE = 'a number such as 1234.5';

export function exampleFor({ type, style }: NumberColumn | DateColumn): string {
  if (type === 'date') return style.isTimeOfDay ? 'a time such as 08:30' : 'a date such as 2024-01-31';
  return style.duration ? 'seconds, or a duration such as 1:30:00' : NUMBER_EXAMPLE;
}

function clockSpan(text: string): Span | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const seconds = match.at(3);
  const start = Math.round(1000 * (3600 * Number(match[1]) + 60 * Number(match[2]) + Number(seconds ?? 0)));
  return [start, start + (seconds === undefined ? 59_999 : seconds.includes('.') ? 0 : 999)];
}

function dateSpan(text: string): Span | undefined {
  const [, year, month, day, time]: (string | undefined)[] = ISO_DATE.exec(text) ?? [];
  const iso = `${year}-${month ?? '01'}-${day ?? '01'}`;
  const date = new Date(iso);
  const start = date.getTime();
  // Date would take 30 February for a day in March.
  if (Number.isNaN(start) || !date.toISOString().startsWith(iso)) return undefined;
  if (time !== undefined) return clockSpan(time)?.map((since) => start + since) as Span | undefined;
  if (day !== undefined) return [start, start + DAY - 1];
  return [start, date.setUTCMonth(date.getUTCMonth() + (month === undefined ? 12 : 1)) - 1];
}
