import type { DateStyle } from './date-style';
import { formatDate } from './dates';

/** A date as its column would write it. */
export function writeDate(milliseconds: number, style: DateStyle): string {
  return showDate(milliseconds, style);
}

/** A date for reading: ISO 8601, or 08:30 for a time of day. */
export function showDate(milliseconds: number, style: DateStyle): string {
  if (!style.isTimeOfDay) return formatDate(milliseconds);
  return new Date(milliseconds)
    .toISOString()
    .slice(11, -1)
    .replace(/(:00)?\.000$/, '');
}
