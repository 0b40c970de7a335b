import { ticks as roundValues } from 'd3-array';
import { utcTicks } from 'd3-time';
import { formatBriefly, formatCount, formatDate, type Axis } from '../../src/protocol';

export interface Tick {
  value: number;
  /** A time may take two lines. */
  label: string;
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DAY = 86_400_000;
/** Where a log axis may have ticks within each power of ten, the densest first. */
const LOG_PATTERNS = [[1, 2, 3, 4, 5, 6, 7, 8, 9], [1, 2, 5], [1, 3], [1]];

/** A position on an axis, as a tooltip says it. */
export function formatPosition({ scale, categories }: Pick<Axis, 'scale' | 'categories'>, value: number): string {
  if (categories) return categories[Math.round(value)] ?? '';
  return scale === 'time' ? formatDate(value) : formatBriefly(value, 7);
}

/** About `count` ticks between `min` and `max`; of names, no more than that. */
export function ticksOf(axis: Axis, min: number, max: number, count: number): Tick[] {
  let wanted = Math.max(2, count);
  if (axis.categories) return nameTicks(axis.categories, min, max, wanted);
  // Rounding the step can leave too few ticks to read a scale from.
  const fewest = Math.min(3, wanted);
  let ticks = valueTicks(axis, min, max, wanted);
  while (ticks.length < fewest && wanted < count + 4) ticks = valueTicks(axis, min, max, ++wanted);
  return ticks;
}

function valueTicks(axis: Axis, min: number, max: number, wanted: number): Tick[] {
  if (axis.scale === 'time') return timeTicks(min, max, wanted);
  const powers = axis.scale === 'log' ? logValues(min, max, wanted) : [];
  if (powers.length > 1) return powers.map((value) => ({ value, label: formatNumbers([value], 1e6)[0] }));
  const values = roundValues(min, max, axis.isWhole ? Math.min(wanted, Math.max(1, max - min)) : wanted).filter(
    (value) => !axis.isWhole || Number.isInteger(value),
  );
  return formatNumbers(values).map((label, index) => ({ value: values[index], label }));
}

function nameTicks(names: string[], min: number, max: number, most: number): Tick[] {
  const [first, last] = [Math.max(0, Math.ceil(min)), Math.min(names.length - 1, Math.floor(max))];
  const crowding = (last - first + 1) / most;
  // Where most names must be skipped anyway, the rest need not be packed tight.
  const step = Math.max(1, Math.ceil(crowding > 3 ? 1.6 * crowding : crowding));
  const ticks = [];
  for (let value = Math.ceil(first / step) * step; value <= last; value += step)
    ticks.push({ value, label: names[value] });
  return ticks;
}

function logValues(min: number, max: number, count: number): number[] {
  const [first, last] = [Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))];
  if (!Number.isFinite(last - first)) return [];
  const step = Math.max(1, Math.ceil((last - first - 1) / count));
  const exponents = Array.from({ length: last - first + 1 }, (_, i) => first + i).filter(
    (exponent) => exponent % step === 0,
  );
  const candidates = LOG_PATTERNS.slice(step > 1 ? -1 : 0).map((pattern) =>
    exponents
      .flatMap((exponent) => pattern.map((digit) => Number(`${digit}e${exponent}`)))
      .filter((value) => value >= min && value <= max),
  );
  return candidates.find(({ length }) => length <= count + 1) ?? candidates[candidates.length - 1];
}

/** All in one style, with as many decimals as the finest needs. From `huge` on, they have an exponent. */
function formatNumbers(values: number[], huge = 1e10): string[] {
  const largest = Math.max(...values.map(Math.abs));
  if (largest >= huge || largest < 1e-4)
    return values.map((value) => (value === 0 ? '0' : value.toExponential().replace('e+', 'e')));
  const decimalsOf = (value: number): number => {
    const [digits, exponent] = value.toExponential().split('e');
    return Math.max(0, (digits.split('.')[1] ?? '').length - Number(exponent));
  };
  const decimals = Math.min(20, Math.max(...values.map(decimalsOf)));
  // Years are four digits long, and take no comma.
  return values.map((value) => (decimals === 0 && largest >= 10_000 ? formatCount(value) : value.toFixed(decimals)));
}

/** Each label has the finest unit that varies. The next larger one stands under it, where that changes. */
function timeTicks(min: number, max: number, count: number): Tick[] {
  const dates = utcTicks(new Date(min), new Date(max), count);
  const areMultiplesOf = (unit: number): boolean => dates.every((date) => date.getTime() % unit === 0);
  const areDays = areMultiplesOf(DAY);
  const areMonths = areDays && dates.every((date) => date.getUTCDate() === 1);
  const areYears = areMonths && dates.every((date) => date.getUTCMonth() === 0);
  const clockLength = areMultiplesOf(60_000) ? 5 : areMultiplesOf(1000) ? 8 : 12;
  const parts = dates.map((date) => {
    const [year, month] = [String(date.getUTCFullYear()), MONTHS[date.getUTCMonth()]];
    const day = `${date.getUTCDate()} ${month}`;
    if (areDays) return areYears ? [year, ''] : [areMonths ? month : day, year];
    return [date.toISOString().slice(-13).slice(0, clockLength), `${day} ${year}`];
  });
  return parts.map(([fine, coarse], i) => ({
    value: dates[i].getTime(),
    label: coarse && coarse !== parts[i - 1]?.[1] ? `${fine}\n${coarse}` : fine,
  }));
}
