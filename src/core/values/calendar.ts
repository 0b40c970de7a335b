export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
/** By the POSIX rule, two digits from 69 on are 19xx. Only those below are in doubt. */
export const LAST_POSIX_YEAR = 2068;
const WEEK = 7 * DAY;
/** The calendar repeats after 400 years. */
const CYCLE = 146_097 * DAY;

/** The start of a day, with months from 1; NaN if there is no such day. */
export function midnightOf(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1)) return NaN;
  // Date.UTC takes years below 100 for 19xx.
  const midnight = Date.UTC(year + 400, month - 1, day);
  return day <= 28 || midnight < Date.UTC(year + 400, month) ? midnight - CYCLE : NaN;
}

/** From 0 for Monday. */
export function weekdayOf(milliseconds: number): number {
  return (new Date(milliseconds).getUTCDay() + 6) % 7;
}

/** The Monday of an ISO week; NaN if the year has no such week. */
export function mondayOf(year: number, week: number): number {
  const inFirstWeek = midnightOf(year, 1, 4);
  const monday = inFirstWeek - weekdayOf(inFirstWeek) * DAY + (week - 1) * WEEK;
  return isoWeekOf(monday).year === year ? monday : NaN;
}

/** A week belongs to the year of its Thursday. */
export function isoWeekOf(milliseconds: number): { year: number; week: number } {
  const thursday = milliseconds + (3 - weekdayOf(milliseconds)) * DAY;
  const year = new Date(thursday).getUTCFullYear();
  return { year, week: 1 + Math.floor((thursday - midnightOf(year, 1, 1)) / WEEK) };
}

/** The last year, up to `latestYear`, that ends in these two digits. */
export function fullYear(twoDigits: number, latestYear: number): number {
  return latestYear - ((latestYear - twoDigits) % 100);
}

export function sinceMidnight(milliseconds: number): number {
  return ((milliseconds % DAY) + DAY) % DAY;
}
