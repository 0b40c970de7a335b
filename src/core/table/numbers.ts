import type { DecimalMark } from './types';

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

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [MINUS, ZERO, LOWER_E] = [0x2d, 0x30, 0x65];
const EXPONENT_FORM = /^-?\d+[.,]?\d*e[-+]?\d+$/i;

/** Reads plain numbers such as -12.5 straight from bytes, and tallies how they are written. */
export class PlainNumberReader {
  mostDecimals = 0;
  /** Of those that have any; `wholes` counts the others. */
  fewestDecimals = Infinity;
  wholes = 0;
  /** How many had a decimal mark. */
  fractions = 0;
  omitsLeadingZero = false;
  private readonly mark: number;

  constructor(decimalMark: DecimalMark) {
    this.mark = decimalMark.charCodeAt(0);
  }

  /** NaN for anything else, which `parseNumber` may still read. Where both read a number, it is the same. */
  read(bytes: Buffer, start: number, end: number): number {
    const first = bytes[start] === MINUS ? start + 1 : start;
    let mantissa = 0;
    let markAt = -1;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) mantissa = 10 * mantissa + digit;
      else if (bytes[at] === this.mark && markAt < 0) markAt = at;
      else
        return at > first && (bytes[at] | 0x20) === LOWER_E
          ? this.readExponentForm(bytes, start, end, markAt, at)
          : NaN;
    }
    const decimals = markAt < 0 ? 0 : end - markAt - 1;
    if (markAt < 0) {
      const mayBeIdentifier = end - first > 15 || (end - first > 1 && bytes[first] === ZERO);
      if (end === first || mayBeIdentifier) return NaN;
    } else {
      if (decimals === 0) return NaN;
      this.fractions++;
      if (markAt === first) this.omitsLeadingZero = true;
    }
    if (mantissa >= 1e15 || decimals > 22) return this.readLong(bytes.toString('latin1', start, end), decimals);
    this.tally(decimals);
    // Both operands are exact, so the quotient is correctly rounded.
    return (first > start ? -mantissa : mantissa) / POWERS_OF_TEN[decimals];
  }

  tally(decimals: number): void {
    if (decimals > this.mostDecimals) this.mostDecimals = decimals;
    if (decimals === 0) this.wholes++;
    else if (decimals < this.fewestDecimals) this.fewestDecimals = decimals;
  }

  /** 8.3945900000000009 is a program's way to write 8.39459, and counts as five decimals. */
  private readLong(text: string, decimals: number): number {
    const value = Number(text.replace(',', '.'));
    const isNoise =
      decimals > this.mostDecimals + 2 && /[.,]\d*?(0{6}|9{6})\d{0,2}$/.test(text) && !text.endsWith('00');
    this.tally(isNoise ? text.replace(/^.*[.,]|(0{6,}|9{6,})\d{0,2}$/g, '').length : decimals);
    return value;
  }

  private readExponentForm(bytes: Buffer, start: number, end: number, markAt: number, letterAt: number): number {
    const text = bytes.toString('latin1', start, end);
    if (!EXPONENT_FORM.test(text) || markAt === letterAt - 1) return NaN;
    if (markAt >= 0) this.fractions++;
    this.tally(Math.max(0, (markAt < 0 ? 0 : letterAt - markAt - 1) - Number(text.slice(letterAt - start + 1))));
    return Number(text.replace(',', '.'));
  }
}
