import { utcDay, utcHour, utcMinute, utcMonday, utcMonth, utcSecond, utcYear, type TimeInterval } from 'd3-time';
import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, quoted } from '../../base/wording';
import { equalBreaks, roundBreaks } from '../../math/bins';
import { momentsOf } from '../../math/moments';
import { quantileInPlace } from '../../math/quantile';
import { DAY, HOUR, MINUTE, SECOND } from '../../values/calendar';
import type { ValueColumn } from '../choose-columns';
import type { PlotOptions } from '../kind';

export interface Bins {
  breaks: Float64Array;
  /** Such as "1 week", if the bins follow the calendar. */
  width?: string;
  /** The few values beyond the breaks would have squeezed all others into a bin or two. */
  hasOverflow?: boolean;
}

const MOST_TIME_BINS = 60;
/** Outliers are set apart if they are at most this share of the values, and the rest takes at most this of the range. */
const OVERFLOW = { share: 0.02, ofRange: 0.25, fences: 5 };

const UNITS = {
  second: SECOND,
  minute: MINUTE,
  hour: HOUR,
  day: DAY,
  week: 7 * DAY,
  month: 30.44 * DAY,
  year: 365.25 * DAY,
};
const INTERVALS = {
  second: utcSecond,
  minute: utcMinute,
  hour: utcHour,
  day: utcDay,
  week: utcMonday,
  month: utcMonth,
  year: utcYear,
};
const STEPS: [keyof typeof UNITS, number[]][] = [
  ['second', [1, 5, 15, 30]],
  ['minute', [1, 5, 15, 30]],
  ['hour', [1, 3, 6, 12]],
  ['day', [1]],
  ['week', [1]],
  ['month', [1, 3]],
  ['year', [1, 2, 5, 10, 25, 50, 100, 250]],
];

/** `values` are the column's finite ones, within the axis's limits. */
export function binsFor(
  column: ValueColumn,
  values: Float64Array,
  { breaks, bins }: PlotOptions,
  isLog: boolean,
): Bins {
  if (breaks) {
    if (breaks.length < 2 || breaks.some((value, i) => value <= breaks[i - 1]))
      throw new UsageError(`${option('breaks')} must be two or more numbers, each above the one before.`);
    return { breaks: Float64Array.from(breaks) };
  }
  const cut = (sample: Float64Array): Float64Array =>
    bins === undefined ? roundBreaks(sample) : equalBreaks(sample, bins);
  if (isLog) return { breaks: logBreaks(column, values, cut) };
  if (bins !== undefined) return { breaks: cut(values) };
  if (column.type === 'date') return calendarBins(values, column.style.offsetMinutes ?? 0);
  const bulk = bulkOf(values);
  return { breaks: cut(bulk), hasOverflow: bulk.length < values.length };
}

function logBreaks(
  { name }: ValueColumn,
  values: Float64Array,
  cut: (sample: Float64Array) => Float64Array,
): Float64Array {
  const positive = values.filter((value) => value > 0);
  if (positive.length === 0) throw new InputError(`${quoted(name)} has no value above zero, which a log scale needs.`);
  const { min, max } = momentsOf(positive);
  const powers = cut(positive.map(Math.log10)).map((exponent) => 10 ** exponent);
  // The round trip through the logarithm can move the ends past the extreme values.
  powers[0] = Math.min(powers[0], min);
  powers[powers.length - 1] = Math.max(powers[powers.length - 1], max);
  return powers;
}

/** The values without the few far ones, if there are such. */
export function bulkOf(values: Float64Array): Float64Array {
  const copy = values.slice();
  const [lower, upper] = [0.25, 0.75].map((share) => quantileInPlace(copy, share));
  const reach = OVERFLOW.fences * (upper - lower);
  const { min, max } = momentsOf(values);
  if (reach === 0 || (min >= lower - reach && max <= upper + reach)) return values;
  const bulk = values.filter((value) => value >= lower - reach && value <= upper + reach);
  const inner = momentsOf(bulk);
  const isFew = values.length - bulk.length <= Math.max(1, OVERFLOW.share * values.length) && values.length >= 20;
  return isFew && inner.max - inner.min <= OVERFLOW.ofRange * (max - min) ? bulk : values;
}

/** Whole days, weeks or months by the file's own clock, and never finer than the times themselves. */
function calendarBins(times: Float64Array, offsetMinutes: number): Bins {
  const offset = offsetMinutes * MINUTE;
  const { min, max } = momentsOf(times);
  const areOn = (interval: TimeInterval): boolean =>
    times.subarray(0, 2000).every((time) => interval.floor(new Date(time + offset)).getTime() === time + offset);
  const finest = STEPS.findLastIndex(([unit]) => areOn(INTERVALS[unit]));
  const steps = STEPS.slice(Math.max(0, finest)).flatMap(([unit, counts]) => counts.map((count) => ({ unit, count })));
  const most = Math.max(Math.min(MOST_TIME_BINS, times.length + 1), 8);
  const { unit, count } =
    steps.find((step) => (max - min) / (step.count * UNITS[step.unit]) < most) ?? steps[steps.length - 1];
  const interval = INTERVALS[unit].every(count) ?? INTERVALS[unit];
  const [first, last] = [interval.floor(new Date(min + offset)), interval.ceil(new Date(max + offset + 1))];
  const breaks = Float64Array.from([...interval.range(first, last), last], (date) => date.getTime() - offset);
  return { breaks, width: counted(count, unit) };
}
