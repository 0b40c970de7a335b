import { DAY } from '../../values/calendar';
import { isCalendar, YEAR, type Times } from './time-axis';

/** How the times are spaced. */
export interface Step {
  /** 'weekday' skips Saturdays and Sundays. 'own' is the unit of a column of numbers. */
  unit: 'month' | 'weekday' | 'millisecond' | 'own';
  size: number;
  /** Nearly all times lie on a grid of this step, and fill most of it. Otherwise `size` is only the usual distance. */
  isRegular: boolean;
  first: number;
  last: number;
  /** A time as a number of steps from the first. */
  positionOf(time: number): number;
  /** The reverse, for whole positions. */
  timeAt(position: number): number;
}

const SHORTEST_MONTH = 27 * DAY;
/** 1970 began on a Thursday. */
const MONDAY = 4 * DAY;

export function findStep(times: Times): Step | undefined {
  const distinct = distinctOf(times.values);
  if (distinct.length < 2) return undefined;
  const [first, last] = [distinct[0], distinct[distinct.length - 1]];
  const own = gridOf(distinct);
  if (isCalendar(times)) {
    const monthly = own.least >= SHORTEST_MONTH ? monthlyStep(distinct) : undefined;
    const special = monthly ?? (own.size === DAY ? weekdayStep(distinct) : undefined);
    if (special) return special;
  }
  return {
    unit: times.scale === 'year' || times.scale === 'number' ? 'own' : 'millisecond',
    size: own.size,
    isRegular: own.isRegular,
    first,
    last,
    positionOf: (time) => (time - first) / own.size,
    timeAt: (position) => first + position * own.size,
  };
}

/** The length of a step in milliseconds, if it has one. */
export function lengthOf({ unit, size }: Step): number | undefined {
  return { month: (size * YEAR) / 12, weekday: (size * 7 * DAY) / 5, millisecond: size, own: undefined }[unit];
}

function distinctOf(values: Float64Array): Float64Array {
  const known = values.filter((value, row) => Number.isFinite(value) && value !== values[row - 1]);
  const sorted = known.every((value, i) => i === 0 || value > known[i - 1]) ? known : known.sort();
  return sorted.filter((value, i) => value !== sorted[i - 1]);
}

/** The median distance between ascending values, and whether the others are whole multiples of it. */
function gridOf(values: Float64Array): { size: number; least: number; isRegular: boolean } {
  const stride = Math.max(1, (values.length - 1) / 5000);
  const gaps = Float64Array.from({ length: Math.min(5000, values.length - 1) }, (_, i) => {
    const at = Math.floor(i * stride);
    return values[at + 1] - values[at];
  }).sort();
  const size = Number(gaps[(gaps.length - 1) >> 1].toPrecision(10));
  // Loggers are late by a moment, and summer time moves a day by an hour.
  const isWhole = (gap: number): boolean => gap > size / 2 && Math.abs(gap / size - Math.round(gap / size)) < 0.05;
  const singles = gaps.filter((gap) => Math.abs(gap / size - 1) < 0.05).length;
  const isRegular = gaps.filter(isWhole).length >= 0.9 * gaps.length && singles >= 0.6 * gaps.length;
  return { size, least: gaps[0], isRegular };
}

function monthlyStep(times: Float64Array): Step | undefined {
  const monthOf = (time: number): number => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth();
  const months = times.map(monthOf);
  const { size, least, isRegular } = gridOf(months);
  if (least === 0 || !isRegular) return undefined;
  const [first, last] = [times[0], times[times.length - 1]];
  const atMonthEnds = times.every((time) => new Date(time + DAY).getUTCDate() === 1);
  const sinceMonthStart = first - Date.UTC(Math.floor(months[0] / 12), months[0] % 12);
  const timeAt = (position: number): number => {
    const month = months[0] + position * size;
    const start = (later: number): number => Date.UTC(Math.floor(month / 12), (month % 12) + later);
    return atMonthEnds ? start(1) - DAY + (sinceMonthStart % DAY) : start(0) + sinceMonthStart;
  };
  return {
    unit: 'month',
    size,
    isRegular,
    first,
    last,
    positionOf: (time) => (monthOf(time) - months[0]) / size,
    timeAt,
  };
}

function weekdayStep(times: Float64Array): Step | undefined {
  const dayOf = (time: number): number => Math.floor((time - MONDAY) / DAY);
  const inWeek = (day: number): number => ((day % 7) + 7) % 7;
  const [first, last] = [times[0], times[times.length - 1]];
  if (last - first < 14 * DAY || times.some((time) => inWeek(dayOf(time)) > 4)) return undefined;
  const indexOf = (time: number): number => 5 * Math.floor(dayOf(time) / 7) + inWeek(dayOf(time));
  const timeAt = (position: number): number => {
    const weeks = Math.floor((indexOf(first) + position) / 5);
    return first + (2 * weeks + indexOf(first) + position - dayOf(first)) * DAY;
  };
  const { isRegular } = gridOf(times.map(indexOf));
  return {
    unit: 'weekday',
    size: 1,
    isRegular,
    first,
    last,
    positionOf: (time) => indexOf(time) - indexOf(first),
    timeAt,
  };
}
