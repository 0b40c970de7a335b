// Calendar periods, each numbered so that the next has the next number. Times are on a clock without a zone.
import { DAY, HOUR, isoWeekOf, midnightOf } from './calendar';

/** From fine to coarse. */
export const PERIODS = ['hour', 'day', 'week', 'month', 'quarter', 'year'] as const;
export type Period = (typeof PERIODS)[number];

const LENGTHS = { hour: HOUR, day: DAY, week: 7 * DAY };
const MONTHS = { month: 1, quarter: 3, year: 12 };
/** 1970 began on a Thursday. */
const MONDAY = 4 * DAY;

const isFixed = (period: Period): period is keyof typeof LENGTHS => period in LENGTHS;
const originOf = (period: Period): number => (period === 'week' ? MONDAY : 0);

/** The number of the period that each time lies in. Weeks start on Monday. */
export function periodsOf(times: Float64Array, period: Period): Float64Array {
  if (isFixed(period)) {
    const [origin, length] = [originOf(period), LENGTHS[period]];
    return times.map((time) => Math.floor((time - origin) / length));
  }
  const [date, months] = [new Date(), MONTHS[period]];
  return times.map(
    (time) => (date.setTime(time), Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / months)),
  );
}

export function startOf(number: number, period: Period): number {
  if (isFixed(period)) return originOf(period) + number * LENGTHS[period];
  const month = number * MONTHS[period];
  return midnightOf(Math.floor(month / 12), (month % 12) + 1, 1);
}

/** 2024-03-01 13:00, 2024-03-01, 2024-W09, 2024-03, 2024-Q1 or 2024. */
export function nameOfPeriod(start: number, period: Period): string {
  const iso = new Date(start).toISOString();
  if (period === 'hour') return `${iso.slice(0, 10)} ${iso.slice(11, 16)}`;
  if (period === 'quarter') return `${iso.slice(0, 4)}-Q${Math.ceil(Number(iso.slice(5, 7)) / 3)}`;
  if (period !== 'week') return iso.slice(0, { day: 10, month: 7, year: 4 }[period]);
  const { year, week } = isoWeekOf(start);
  return `${year}-W${String(week).padStart(2, '0')}`;
}
