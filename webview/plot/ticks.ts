import { ticks as roundValues } from 'd3-array';
import { utcTicks } from 'd3-time';
import { formatBriefly, formatCount, formatDate, type Axis } from '../../src/protocol';
import { Mapping } from './mapping';

export interface Tick {
  value: number;
  /** A time may take two lines. */
  label: string;
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const [MINUTE, DAY] = [60_000, 86_400_000];
/** In pixels: the usual room for a tick, the least between two labels, and the height of a line. */
const SPACING = { x: 80, y: 45 };
const CLEARANCE = { x: 12, y: 2 };
const LINE = 13;
/** Where a log axis may have ticks within each power of ten, the densest first. */
const LOG_PATTERNS = [[1, 2, 3, 4, 5, 6, 7, 8, 9], [1, 2, 5], [1, 3], [1]];

/** A position on an axis, as a tooltip says it. */
export function formatPosition(
  { scale, categories, offsetMinutes = 0, omits }: Omit<Axis, 'label'>,
  value: number,
): string {
  if (categories) return categories[Math.round(value)] ?? '';
  if (scale !== 'time') return formatBriefly(value, 7);
  const text = formatDate(value + offsetMinutes * MINUTE);
  return omits === 'date' ? text.slice(11) || '00:00:00' : omits === 'year' ? text.slice(5) : text;
}

export function titleOf({ label, unit }: Axis): string {
  return unit === undefined ? label : `${label} (${unit})`.trim();
}

/** Ticks of values for an axis of this length, far enough apart for their labels in the context's font. */
export function spacedTicks(
  context: CanvasRenderingContext2D,
  axis: Axis,
  { dimension, min, max }: { dimension: 'x' | 'y'; min: number; max: number },
  length: number,
): Tick[] {
  const ticks = ticksOf(axis, min, max, Math.floor(length / SPACING[dimension]));
  const mapping = new Mapping(axis, [min, max], 0, length);
  const sizes = ticks.map(({ label }) =>
    dimension === 'x'
      ? Math.max(...label.split('\n').map((line) => context.measureText(line).width))
      : LINE * label.split('\n').length,
  );
  const isClear = (step: number): boolean =>
    ticks.every(
      ({ value }, i) =>
        i % step !== 0 ||
        i < step ||
        Math.abs(mapping.at(value) - mapping.at(ticks[i - step].value)) >=
          (sizes[i] + sizes[i - step]) / 2 + CLEARANCE[dimension],
    );
  let step = 1;
  while (!isClear(step)) step++;
  // Fewer round ticks read better than every other one, and keep the year under the month.
  const fewer = step > 1 ? valueTicks(axis, min, max, Math.floor(ticks.length / step)) : ticks;
  return fewer.length > 1 && fewer.length <= Math.ceil(ticks.length / step)
    ? fewer
    : ticks.filter((_, i) => i % step === 0);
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
  if (axis.scale === 'time') return timeTicks(axis, min, max, wanted);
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

/** All in one style, with as many decimals as the finest needs. Huge and tiny ones have an exponent. */
function formatNumbers(values: number[], lettersFrom = 1e7): string[] {
  const largest = Math.max(...values.map(Math.abs));
  const [power, letter] = largest >= 1e9 ? [1e9, 'B'] : [1e6, 'M'];
  if (largest >= lettersFrom && largest < 1e13 && values.every((value) => value % (power / 100) === 0))
    return values.map((value) => (value === 0 ? '0' : `${value / power}${letter}`));
  if (largest >= 1e13 || largest < 1e-4)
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
function timeTicks({ offsetMinutes = 0, omits }: Axis, min: number, max: number, count: number): Tick[] {
  const offset = offsetMinutes * MINUTE;
  const dates = utcTicks(new Date(min + offset), new Date(max + offset), count);
  const areMultiplesOf = (unit: number): boolean => dates.every((date) => date.getTime() % unit === 0);
  const areDays = areMultiplesOf(DAY) && omits !== 'date';
  const areMonths = areDays && dates.every((date) => date.getUTCDate() === 1);
  const areYears = areMonths && omits !== 'year' && dates.every((date) => date.getUTCMonth() === 0);
  const clockLength = areMultiplesOf(60_000) ? 5 : areMultiplesOf(1000) ? 8 : 12;
  const parts = dates.map((date) => {
    const [year, month] = [omits ? '' : String(date.getUTCFullYear()), MONTHS[date.getUTCMonth()]];
    const day = `${date.getUTCDate()} ${month}`;
    if (areDays) return areYears ? [year, ''] : [areMonths ? month : day, year];
    return [date.toISOString().slice(-13).slice(0, clockLength), omits === 'date' ? '' : `${day} ${year}`.trim()];
  });
  return parts.map(([fine, coarse], i) => ({
    value: dates[i].getTime() - offset,
    label: coarse && coarse !== parts[i - 1]?.[1] ? `${fine}\n${coarse}` : fine,
  }));
}
