export type DateOrder = 'dmy' | 'mdy';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = /(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s?([ap]m)?\s?(?:Z|UTC|GMT|([-+])(\d\d):?(\d\d)?)?$/i;
const LONGEST_DATE = 60;
const [MINUTE, HOUR] = [60_000, 3_600_000];

/** Milliseconds since 1970, in UTC unless the text names a zone; NaN if it is no date. `order` decides 01/02/2024. */
export function parseDate(text: string, order: DateOrder): number {
  if (text.length > LONGEST_DATE) return NaN;
  const time = TIME.exec(text);
  const parts = calendarParts(time ? text.slice(0, time.index) : text, order);
  if (!parts) return NaN;
  const [written, month, day] = parts.map(Number);
  // Two-digit years follow the POSIX rule: 69 is 1969, and 68 is 2068.
  const year = parts[0].length > 2 ? written : written + (written < 69 ? 2000 : 1900);
  const midnight = Date.UTC(year, month - 1, day);
  const exists = month >= 1 && month <= 12 && new Date(midnight).getUTCDate() === day;
  return exists ? midnight + (time ? timeOfDay(time) : 0) : NaN;
}

export function isDate(text: string): boolean {
  return !Number.isNaN(parseDate(text, 'dmy')) || !Number.isNaN(parseDate(text, 'mdy'));
}

function calendarParts(text: string, order: DateOrder): [year: string, month: string, day: string] | undefined {
  let match;
  if ((match = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(text))) return [match[1], match[3], match[4]];
  if ((match = /^(\d{4})年\s?(\d\d?)月\s?(\d\d?)日$/.exec(text))) return [match[1], match[2], match[3]];
  if ((match = /^([12]\d{3})[-/](\d\d)$/.exec(text))) return [match[1], match[2], '1'];
  if ((match = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/.exec(text))) {
    // 1.2.10 is more often a version; dates with points have the day first everywhere.
    if (match[2] === '.' && match[4].length === 2 && text.length < 8) return undefined;
    return order === 'dmy' || match[2] === '.' ? [match[4], match[3], match[1]] : [match[4], match[1], match[3]];
  }
  const named = text.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i, '');
  if ((match = /^(\d\d?)(?:st|nd|rd|th|\.)?[-\s]?([a-z]{3,9})\.?,?[-\s]?(\d{4}|\d\d)$/i.exec(named))) {
    return [match[3], monthNumber(match[2]), match[1]];
  }
  if ((match = /^([a-z]{3,9})\.?[-\s](?:(\d\d?)(?:st|nd|rd|th)?,?\s)?(\d{4})$/i.exec(named))) {
    return [match[3], monthNumber(match[1]), match[2] ?? '1'];
  }
  return undefined;
}

function monthNumber(name: string): string {
  return String(1 + MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())));
}

function timeOfDay([
  ,
  hours,
  minutes,
  seconds = '0',
  half,
  sign,
  zoneHours = '0',
  zoneMinutes = '0',
]: string[]): number {
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  if (hour > 24 || Number(minutes) > 59) return NaN;
  const zone = (sign === '-' ? -1 : 1) * (Number(zoneHours) * HOUR + Number(zoneMinutes) * MINUTE);
  return hour * HOUR + Number(minutes) * MINUTE + Math.round(1000 * Number(seconds.replace(',', '.'))) - zone;
}

/** ISO 8601, with the time only if it is not midnight. */
export function formatDate(milliseconds: number): string {
  return new Date(milliseconds)
    .toISOString()
    .replace(/T00:00:00\.000Z$|(\.000)?Z$/, '')
    .replace('T', ' ');
}
