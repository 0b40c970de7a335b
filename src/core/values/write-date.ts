import { DAY, isoWeekOf, MINUTE, sinceMidnight, weekdayOf } from './calendar';
import type { DateField, DateStyle } from './date-style';
import { formatDate } from './format-date';
import { offsetAt } from './zones';

/** A date as its column would write it. What is finer than the column's unit is cut off. */
export function writeDate(milliseconds: number, style: DateStyle): string {
  const { epoch, parts, words } = style;
  if (epoch)
    return ((milliseconds - epoch.origin) / epoch.step).toFixed(epoch.decimals).replace('.', epoch.decimalMark);
  const zone = style.zones?.findLast(({ from }) => from <= milliseconds)?.name;
  const local = new Date(Math.round(milliseconds) + MINUTE * (zone ? offsetAt(zone, milliseconds) : 0));
  const has = (field: DateField): boolean => parts.some((part) => typeof part !== 'string' && part.field === field);
  const week = has('week') ? isoWeekOf(local.getTime()) : undefined;
  const [year, month, day] = [week?.year ?? local.getUTCFullYear(), local.getUTCMonth(), local.getUTCDate()];
  const hour = style.isTimeOfDay && !zone && milliseconds === DAY ? 24 : local.getUTCHours();
  const weekday = weekdayOf(local.getTime());
  const fields: Record<DateField, string | number | undefined> = {
    year,
    shortYear: year % 100,
    quarter: Math.floor(month / 3) + 1,
    month: month + 1,
    monthName: words.months?.[month],
    week: week?.week,
    dayOfWeek: weekday + 1,
    day,
    ordinal: (day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'].at(day % 10) : undefined) ?? 'th',
    weekday: words.weekdays?.[weekday],
    hour: has('half') ? hour % 12 || 12 : hour,
    minute: local.getUTCMinutes(),
    second: local.getUTCSeconds(),
    fraction: String(local.getUTCMilliseconds()).padStart(3, '0'),
    half: words.halves?.[Number(hour % 24 >= 12)],
    zone,
  };
  return parts
    .map((part) => {
      if (typeof part === 'string') return part;
      const text = String(fields[part.field]);
      return part.field === 'fraction'
        ? text.padEnd(part.width, '0').slice(0, part.width)
        : text.padStart(part.width, '0');
    })
    .join('');
}

/** The time on the clocks of the zone in which the column is shown. */
export function shownTime(milliseconds: number, { shownIn }: DateStyle): number {
  return shownIn ? milliseconds + MINUTE * offsetAt(shownIn, milliseconds) : milliseconds;
}

/** A date for reading: ISO 8601, or 08:30 for a time of day. */
export function showDate(milliseconds: number, style: DateStyle): string {
  if (!style.isTimeOfDay) return formatDate(shownTime(milliseconds, style));
  if (milliseconds === DAY) return '24:00';
  return new Date(sinceMidnight(milliseconds))
    .toISOString()
    .slice(11, -1)
    .replace(/(:00)?\.000$/, '');
}
