import type { NumberStyle, Scales } from './number-style';
import { writeDuration } from './write-duration';

/** A double holds no more decimal digits; beyond them lies noise such as 0.30000000000000004. */
const MOST_DIGITS = 15;

/** A number as its column would write it, with up to `most` decimals. Zeros at the end are dropped down to `least`. */
export function formatNumber(value: number, style: NumberStyle, most: number, least: number): string {
  if (style.duration) return writeDuration(value, style.duration, style);
  const size = Math.abs(value);
  const digits = style.scales
    ? scaledDigits(size, style, style.scales, most, least)
    : digitsOf(size, style, most, least);
  if (!(value < 0 && /[1-9]/.test(digits)))
    return style.prefix + digits + (digits === '1' ? (style.singular ?? style.suffix) : style.suffix);
  const { prefix, suffix } = style.negative ?? { prefix: `-${style.prefix}`, suffix: style.suffix };
  return prefix + digits + suffix;
}

function digitsOf(size: number, style: NumberStyle, most: number, least: number): string {
  const magnitude = size === 0 ? 0 : Math.floor(Math.log10(size));
  if (size >= 1e21 || (magnitude < -7 && most >= -magnitude && least < most)) {
    const digits = Math.min(MOST_DIGITS - 1, Math.max(0, most + magnitude));
    return size
      .toExponential(digits)
      .replace(/\.?0+e/, 'e')
      .replace('.', style.decimalMark);
  }
  const [whole, fraction = ''] = size.toFixed(Math.max(0, Math.min(most, MOST_DIGITS - 1 - magnitude, 100))).split('.');
  const decimals = fraction.replace(/0+$/, '').padEnd(least, '0');
  const grouped = style.thousands === '' ? whole : whole.replace(/\B(?=(\d{3})+$)/g, style.thousands);
  const lead = style.omitsLeadingZero && whole === '0' && decimals !== '' ? '' : grouped;
  return lead + (decimals && style.decimalMark + decimals);
}

/** Decimals that are asked for beyond the column's own go to the digits before the letter. */
function scaledDigits(size: number, style: NumberStyle, scales: Scales, most: number, least: number): string {
  const { power, label } = scales.steps.findLast((step) => size >= 10 ** step.power) ?? scales.steps[0];
  if (power === 0) return digitsOf(size, style, most, least);
  // 300 in a column of 2k and 5k must not become 0k.
  const needed = size > 0 ? Math.max(0, power - Math.floor(Math.log10(size))) : 0;
  const decimals = Math.max(needed, scales.decimals + Math.max(0, most - style.decimals));
  return digitsOf(size / 10 ** power, style, decimals, scales.isPadded ? scales.decimals : 0) + label;
}
