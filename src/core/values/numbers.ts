import type { Affixes, DecimalMark } from './number-style';

/** A number and how it was written. Its affixes hold all but the digits: sign, brackets, currency and unit. */
export interface WrittenNumber extends Affixes {
  value: number;
  decimals: number;
  thousands: string;
  /** Digits alone, with a leading zero or too many for a number to hold. */
  isIdentifier: boolean;
}

const CODES = 'AUD|CAD|NZD|SGD|HKD|INR|SEK|NOK|DKK|PLN|CZK|HUF|RON|BRL|MXN|ZAR|RUB|TRY|AED|KRW';
const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|kr\.?|zł|Kč|руб\.?|円|元|원|(?<=\s)(?:${CODES})|(?:${CODES}|Rs\.?|Fr\.)(?=\s))`;
const MINUS = /[-−–‒‐‑﹣]/;
const SIGN = '[-−–‒‐‑﹣+]';
const UNIT = String.raw`(?:\s?(?:%|‰|${CURRENCY}))`;
const SHAPE = new RegExp(
  String.raw`^((?:[(]\s*|${SIGN}\s?)?(?:${CURRENCY}\s*(?:[(]\s*|${SIGN}\s?)?)?)` +
    String.raw`([.,]?\d(?:[\d.,'’\s]*\d)?(?:[.,][-–]{1,2}|\.)?)(?:[eE]([-+−]?\d+))?` +
    String.raw`((?:\s*[)]|\s?${SIGN})${UNIT}?|${UNIT}(?:\s*[)]|\s?${SIGN})?|)$`,
  'u',
);
/** Excel's Accounting format writes zero as a dash beside the currency. */
const ACCOUNTING_ZERO = new RegExp(String.raw`^(?:${CURRENCY}\s*-|-\s*${CURRENCY})$`, 'u');
const MARKS = new RegExp(`[(]|${SIGN}`, 'g');
/** Groups of three, or of two and a last three as in India. */
const GROUPED = /^[1-9]\d{0,2}([.,'’\s])(?:(?:\d{3}\1)*|(?:\d{2}\1)+)\d{3}$/;
const FULL_WIDTH_DIGIT = /[０-９]/;
/** Most cells that are no number are told by this, which is quicker. */
const PLAIN_WORD = /^(?!inf)[a-z ]*$/i;
const LONGEST_NUMBER = 400;
const PLAIN = { decimals: 0, thousands: '', prefix: '', suffix: '', isIdentifier: false };

/** Reads trimmed text such as -1.5e3, 1.234,5, $12, $(3.50), 3,50- or 45 %. A percentage keeps its figure: 45. */
export function parseNumber(text: string, decimalMark: DecimalMark): WrittenNumber | undefined {
  const number = parseLeniently(text, decimalMark);
  return number && !isDoubtfullySigned(text) ? number : undefined;
}

/** (1) is more often a footnote, 2- a grade and 65+ an age group. Only their column can tell. */
export function isDoubtfullySigned(text: string): boolean {
  return /^(\(\d\)|\d+\s?[-−–+]|[\d,]+000\s?\+)$/.test(text);
}

/** As `parseNumber`, but takes any sign at its word. */
export function parseLeniently(text: string, decimalMark: DecimalMark): WrittenNumber | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (PLAIN_WORD.test(text)) return undefined;
  if (FULL_WIDTH_DIGIT.test(text)) text = text.normalize('NFKC');
  const match = SHAPE.exec(text);
  if (!match) {
    if (/^[-+−]?(inf|infinity|∞)$/i.test(text)) return { ...PLAIN, value: MINUS.test(text) ? -Infinity : Infinity };
    return ACCOUNTING_ZERO.test(text) ? { ...PLAIN, value: 0 } : undefined;
  }
  const [, prefix, digits, written = '0', suffix] = match;
  // 12,- is a whole price.
  const [whole, fraction = '', ...rest] = digits.replace(/[.,][-–]+$/, '').split(decimalMark);
  const thousands = /^\d*$/.test(whole) ? '' : GROUPED.exec(whole)?.[1];
  if (thousands === undefined || rest.length > 0 || /\D/.test(fraction)) return undefined;
  const marks = (prefix + suffix).match(MARKS) ?? [];
  const isBracketed = prefix.includes('(');
  if (marks.length > 1 || isBracketed !== suffix.includes(')')) return undefined;

  const sign = isBracketed || MINUS.test(marks[0] ?? '') ? '-' : '';
  const exponent = Number(written.replace('−', '-'));
  const value = Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}0e${exponent}`);
  const decimals = Math.max(0, fraction.length - exponent);
  return { value, decimals, thousands, prefix, suffix, isIdentifier: /^(0\d+|\d{16,})$/.test(text) };
}

/** The currency or unit in a number's affixes, without sign and brackets. */
export function unsigned({ prefix, suffix }: Affixes): Affixes {
  return {
    prefix: prefix.replace(new RegExp(String.raw`(?:[(]|${SIGN})\s*`), ''),
    suffix: suffix.replace(new RegExp(String.raw`\s*[)]|^\s?${SIGN}|\s?${SIGN}$`), ''),
  };
}

export function otherMark(mark: DecimalMark): DecimalMark {
  return mark === '.' ? ',' : '.';
}

export function isNumber(text: string): boolean {
  return parseNumber(text, '.') !== undefined || parseNumber(text, ',') !== undefined;
}
