// The ways in which a number comes to be wrong.
import { nameSuggests } from '../../names/hints';
import type { NumberColumn } from '../../table/types';

export interface Slip {
  /** Its share of all wrong numbers. */
  share: number;
  /** The value that was meant. */
  meant: number;
  /** How much that moves for each unit that the written value does. */
  slope: number;
  /** What happened, to follow a colon. */
  how: string;
  /** No digit was lost, so the value that was meant is known exactly. */
  isExact: boolean;
  isSwap: boolean;
  hint?: Conversion['hint'];
}

export interface Conversion {
  factor: number;
  offset?: number;
  share: number;
  /** The units of a number that is too large by the factor, and of the others. */
  units?: [string, string];
  /** What a column's name must hint at for them to be its units. */
  hint?: Parameters<typeof nameSuggests>[1];
}

export const CONVERSIONS: Conversion[] = [
  { factor: 10, share: 0.13 },
  { factor: 100, share: 0.03 },
  { factor: 1000, share: 0.03 },
  { factor: 2.54, share: 0.05, units: ['centimetres', 'inches'], hint: 'length' },
  { factor: 2.20462, share: 0.05, units: ['pounds', 'kilograms'], hint: 'mass' },
  { factor: 3.28084, share: 0.006, units: ['feet', 'metres'], hint: 'length' },
  { factor: 12, share: 0.004, units: ['months', 'years'], hint: 'age' },
  { factor: 60, share: 0.006, units: ['seconds', 'minutes'], hint: 'duration' },
  { factor: 1.8, offset: 32, share: 0.006, units: ['Fahrenheit', 'Celsius'], hint: 'temperature' },
];
const SHARES = { sign: 0.02, swap: 0.06 };

/** `direction` is 1 for a value that is too large, and -1 for one that is too small. Gives the slip behind a value. */
export function slipBy(
  { factor, offset = 0, share, units, hint }: Conversion,
  direction: number,
): (value: number) => Slip {
  const isLarge = direction > 0;
  const [written, usual] = isLarge ? (units ?? []) : (units?.toReversed() ?? []);
  const how = units
    ? `${offset ? 'another scale' : `a factor of ${Number(factor.toPrecision(3))}`}, as with ${written} among ${usual}`
    : `${factor} times too ${isLarge ? 'large' : 'small'}`;
  const [slope, isExact] = [factor ** -direction, !units && isLarge];
  return (value) => ({
    share,
    meant: isLarge ? (value - offset) / factor : value * factor + offset,
    slope,
    how,
    isExact,
    isSwap: false,
    hint,
  });
}

const CONVERTERS = CONVERSIONS.flatMap((conversion) => [1, -1].map((direction) => slipBy(conversion, direction)));

/** Some factor fits almost any wrong value, so a change of unit is told only of a column that may have those units. */
export function suits({ hint }: Pick<Slip, 'hint'>, { name }: NumberColumn): boolean {
  return hint === undefined || nameSuggests(name, hint);
}

/** All that could have led to this value. */
export function slipsBehind(value: number, column: NumberColumn): Slip[] {
  if (value === 0) return [];
  const slips = CONVERTERS.map((convert) => convert(value));
  slips.push({ share: SHARES.sign, meant: -value, slope: 1, how: 'the wrong sign', isExact: true, isSwap: false });
  const swaps = swapsOf(value, column);
  for (const meant of swaps)
    slips.push({
      share: SHARES.swap / swaps.length,
      meant,
      slope: 1,
      how: 'two digits swapped',
      isExact: true,
      isSwap: true,
    });
  return slips;
}

/** The numbers that two neighbouring digits in the other order give. */
function swapsOf(value: number, { style }: NumberColumn): number[] {
  const unit = 10 ** Math.min(style.decimals, 10);
  const whole = Math.round(Math.abs(value) * unit);
  const swaps: number[] = [];
  for (let place = 1; 10 * place <= whole && whole < 1e15 && !style.duration; place *= 10) {
    const difference = (Math.floor(whole / place) % 10) - (Math.floor(whole / place / 10) % 10);
    if (difference !== 0) swaps.push((Math.sign(value) * (whole + 9 * place * difference)) / unit);
  }
  return swaps;
}
