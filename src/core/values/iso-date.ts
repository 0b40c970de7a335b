import type { DateStyle } from './date-style';
import { formatDate } from './format-date';
import { nameOfPeriod } from './periods';
import { showDate } from './write-date';

/** A date that reads the same in any file: ISO 8601, as fine as its column, and in UTC if that names zones. */
export function isoDate(time: number, style: DateStyle): string {
  const { unit, isTimeOfDay, offsetMinutes, shownIn } = style;
  if (isTimeOfDay) return showDate(time, style);
  if (offsetMinutes !== undefined || shownIn) return new Date(time).toISOString().replace('.000Z', 'Z');
  if (unit === 'quarter' || unit === 'month' || unit === 'week') return nameOfPeriod(time, unit);
  const text = formatDate(time);
  return unit === 'day' || text.includes(' ') ? text : `${text} 00:00:00`;
}
