import type { DecimalMark } from '../../../values/number-style';

export const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => 10 ** power);
/** Up to this many digits, a whole number and a power of ten are exact, so their quotient is correctly rounded. */
const EXACT_DIGITS = 15;
const LONG_FORM = /^-?(?:\d+|\d*[.,](\d+))(?:e([-+]?\d+))?$/i;

/** Reads plain numbers such as -12.5 straight from bytes, and tallies how they are written. */
export class PlainNumberReader {
  mostDecimals = 0;
  /** Of those that have any; `wholes` counts the others. */
  fewestDecimals = 1000;
  wholes = 0;
  /** How many had a decimal mark. */
  fractions = 0;
  omitsLeadingZero = false;
  /** The decimal mark as a byte. */
  readonly mark: number;

  constructor(private readonly decimalMark: DecimalMark) {
    this.mark = decimalMark.charCodeAt(0);
  }

  /**
   * Stores the number in `values`, which unlike returning it allocates nothing. False for anything else,
   * which `parseNumber` may still read. Where both read a number, it is the same.
   */
  readInto(values: Float64Array, index: number, bytes: Buffer, start: number, end: number): boolean {
    if (start >= end) return false;
    const isNegative = +(bytes[start] === 0x2d);
    const first = start + isNegative;
    let at = first;
    let mantissa = 0;
    for (let digit; at < end && (digit = bytes[at] - 0x30) >>> 0 < 10; at++) mantissa = 10 * mantissa + digit;
    const wholeDigits = at - first;
    let decimals = 0;
    if (at + 1 < end && bytes[at] === this.mark) {
      for (let digit; ++at < end && (digit = bytes[at] - 0x30) >>> 0 < 10; decimals++) mantissa = 10 * mantissa + digit;
    }
    if (wholeDigits + decimals === 0) return false;
    if (at < end ? (bytes[at] | 0x20) === 0x65 : decimals > 0 && wholeDigits + decimals > EXACT_DIGITS) {
      return !Number.isNaN((values[index] = this.readLongForm(bytes.toString('latin1', start, end))));
    }
    const mayBeIdentifier =
      decimals === 0 && (wholeDigits > EXACT_DIGITS || (wholeDigits > 1 && bytes[first] === 0x30));
    if (at < end || mayBeIdentifier) return false;
    if (decimals > 0) this.fractions++;
    if (wholeDigits === 0) this.omitsLeadingZero = true;
    this.tally(decimals);
    values[index] = ((1 - 2 * isNegative) * mantissa) / POWERS_OF_TEN[decimals];
    return true;
  }

  tally(decimals: number): void {
    if (decimals > this.mostDecimals) this.mostDecimals = decimals;
    if (decimals === 0) this.wholes++;
    else if (decimals < this.fewestDecimals) this.fewestDecimals = decimals;
  }

  /** `decimalCounts` has a bit for each count of decimals that one of the numbers has. */
  tallyMany(count: number, wholes: number, decimalCounts: number): void {
    this.wholes += wholes;
    this.fractions += count - wholes;
    for (let decimals = 1; decimalCounts >> decimals !== 0; decimals++) {
      if ((decimalCounts >> decimals) & 1) this.tally(decimals);
    }
  }

  /** Many digits, or an exponent. */
  private readLongForm(text: string): number {
    const match = LONG_FORM.exec(text);
    if (!match) return NaN;
    const [, fraction = '', exponent = '0'] = match;
    if (fraction !== '') this.fractions++;
    // 8.3945900000000009 is a program's way to write 8.39459, and counts as five decimals.
    const noise =
      fraction.length > this.mostDecimals && !fraction.endsWith('00') ? fraction.search(/(0{6,}|9{6,})\d{0,2}$/) : -1;
    this.tally(Math.max(0, (noise < 0 ? fraction.length : noise) - Number(exponent)));
    return Number(this.decimalMark === '.' ? text : text.replace(',', '.'));
  }
}
