import type { DecimalMark } from './number-style';

/** A number and how it was written. */
export interface WrittenNumber {
  value: number;
  decimals: number;
  thousands: string;
  prefix: string;
  suffix: string;
  /** Digits alone, with a leading zero or too many for a number to hold. */
  isIdentifier: boolean;
}

const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|kr\.?|zł|Kč|руб\.?|円|元|원)`;
const SIGN = '[-+−–]';
const SHAPE = new RegExp(
  String.raw`^(${SIGN}?)(${CURRENCY}\s?)?(${SIGN}?)([.,]?\d(?:[\d.,'’\s]*\d)?\.?)(?:[eE]([-+]?\d+))?(\s?(?:%|‰|${CURRENCY}))?$`,
  'u',
);
/** Groups of three, or of two and a last three as in India. */
const GROUPED = /^[1-9]\d{0,2}([.,'’\s])(?:(?:\d{3}\1)*|(?:\d{2}\1)+)\d{3}$/;
const FULL_WIDTH_DIGIT = /[０-９]/;
const LONGEST_NUMBER = 400;
const PLAIN = { decimals: 0, thousands: '', prefix: '', suffix: '', isIdentifier: false };

/** Reads trimmed text such as -1.5e3, 1.234,5, $12, (3.50) or 45 %. A percentage keeps its figure: 45. */
export function parseNumber(text: string, decimalMark: DecimalMark): WrittenNumber | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (FULL_WIDTH_DIGIT.test(text)) text = text.normalize('NFKC');
  if (/^[-+]?(inf|infinity|∞)$/i.test(text)) return { ...PLAIN, value: text[0] === '-' ? -Infinity : Infinity };
  // Accountants put a negative amount in brackets; (1) alone is more often a footnote.
  const isBracketed = /^\(.+\)$/.test(text) && !/^\(\d\)$/.test(text);
  const match = SHAPE.exec(isBracketed ? text.slice(1, -1) : text);
  if (!match) return undefined;
  const [, outerSign, prefix = '', innerSign, digits, exponent = '0', suffix = ''] = match;
  const [whole, fraction = '', ...rest] = digits.split(decimalMark);
  const thousands = /^\d*$/.test(whole) ? '' : GROUPED.exec(whole)?.[1];
  if (thousands === undefined || rest.length > 0 || /\D/.test(fraction) || (outerSign && innerSign)) return undefined;

  const isNegative = isBracketed || /[-−–]/.test(outerSign + innerSign);
  const value = Number(`${isNegative ? '-' : ''}${whole.replace(/\D/g, '')}.${fraction}0e${exponent}`);
  const decimals = Math.max(0, fraction.length - Number(exponent));
  return { value, decimals, thousands, prefix, suffix, isIdentifier: /^(0\d+|\d{16,})$/.test(text) };
}

export function otherMark(mark: DecimalMark): DecimalMark {
  return mark === '.' ? ',' : '.';
}

export function isNumber(text: string): boolean {
  return parseNumber(text, '.') !== undefined || parseNumber(text, ',') !== undefined;
}
