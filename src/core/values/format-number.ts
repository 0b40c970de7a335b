import type { NumberStyle } from './number-style';

/** A double holds no more decimal digits; beyond them lies noise such as 0.30000000000000004. */
const MOST_DIGITS = 15;

/** A number as its column would write it, with up to `most` decimals. Zeros at the end are dropped down to `least`. */
export function formatNumber(value: number, style: NumberStyle, most: number, least: number): string {
  const size = Math.abs(value);
  const magnitude = size === 0 ? 0 : Math.floor(Math.log10(size));
  if (size >= 1e21 || (magnitude < -7 && most >= -magnitude && least < most)) {
    const digits = Math.min(MOST_DIGITS - 1, Math.max(0, most + magnitude));
    return value
      .toExponential(digits)
      .replace(/\.?0+e/, 'e')
      .replace('.', style.decimalMark);
  }
  const [whole, fraction = ''] = size.toFixed(Math.max(0, Math.min(most, MOST_DIGITS - 1 - magnitude, 100))).split('.');
  const decimals = fraction.replace(/0+$/, '').padEnd(least, '0');
  const sign = value < 0 && /[1-9]/.test(whole + decimals) ? '-' : '';
  const grouped = style.thousands === '' ? whole : whole.replace(/\B(?=(\d{3})+$)/g, style.thousands);
  const lead = style.omitsLeadingZero && whole === '0' && decimals !== '' ? '' : grouped;
  return sign + style.prefix + lead + (decimals && style.decimalMark + decimals) + style.suffix;
}
