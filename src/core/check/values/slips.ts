// The ways in which a number comes to be wrong.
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
  isSwap?: boolean;
}

export interface Conversion {
  factor: number;
  offset?: number;
  share: number;
  /** The units of a number that is too large by the factor, and of the others. */
  units?: [string, string];
}

export const CONVERSIONS: Conversion[] = [
  { factor: 10, share: 0.13 },
  { factor: 100, share: 0.03 },
  { factor: 1000, share: 0.03 },
  { factor: 2.54, share: 0.05, units: ['centimetres', 'inches'] },
  { factor: 2.20462, share: 0.05, units: ['pounds', 'kilograms'] },
  { factor: 3.28084, share: 0.006, units: ['feet', 'metres'] },
  { factor: 12, share: 0.004, units: ['months', 'years'] },
  { factor: 60, share: 0.006, units: ['seconds', 'minutes'] },
  { factor: 1.8, offset: 32, share: 0.006, units: ['Fahrenheit', 'Celsius'] },
];
const SHARES = { sign: 0.02, swap: 0.06 };

/** `direction` is 1 for a value that is too large, and -1 for one that is too small. */
export function slipBy({ factor, offset = 0, share, units }: Conversion, direction: number, value: number): Slip {
  const isLarge = direction > 0;
  const [written, usual] = isLarge ? (units ?? []) : (units?.toReversed() ?? []);
  return {
    share,
    meant: isLarge ? (value - offset) / factor : value * factor + offset,
    slope: factor ** -direction,
    how: units
      ? `a factor of ${Number(factor.toPrecision(3))}${offset ? ` and ${offset} more` : ''}, as with ${written} among ${usual}`
      : `${factor} times too ${isLarge ? 'large' : 'small'}`,
    isExact: !units && isLarge,
  };
}

/** All that could have led to this value. */
export function slipsBehind(value: number, column: NumberColumn): Slip[] {
  const swaps = swapsOf(value, column);
  return [
    ...CONVERSIONS.flatMap((conversion) => [1, -1].map((direction) => slipBy(conversion, direction, value))),
    { share: SHARES.sign, meant: -value, slope: 1, how: 'the wrong sign', isExact: true },
    ...swaps.map((meant) => ({
      share: SHARES.swap / swaps.length,
      meant,
      slope: 1,
      how: 'two digits swapped',
      isExact: true,
      isSwap: true,
    })),
  ].filter(({ meant }) => meant !== value);
}

/** The numbers that two neighbouring digits in the other order give. */
function swapsOf(value: number, { style }: NumberColumn): number[] {
  const decimals = Math.min(style.decimals, 10);
  const digits = String(Math.round(Math.abs(value) * 10 ** decimals));
  if (!/^\d{2,15}$/.test(digits) || style.duration) return [];
  return Array.from(digits.slice(1), (next, i) => Number(digits.slice(0, i) + next + digits[i] + digits.slice(i + 2)))
    .map((swapped) => (Math.sign(value) * swapped) / 10 ** decimals)
    .filter((swapped) => swapped !== value);
}
