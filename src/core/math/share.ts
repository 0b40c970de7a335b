/** A share exactly as typed, so that 28% of 25 is 7 and not 7.000000000000001. */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

/** Reads "28%", "0.28", "0,28" or "2.8e-1". */
export function parseShare(text: string): Fraction | undefined {
  const match = /^(\d*)(?:[.,](\d*))?(?:e([+-]?\d{1,2}))?\s*(%)?$/i.exec(text.trim());
  if (!match) return undefined;
  const [, whole, decimals = '', exponent = '0', percent] = match;
  if (whole + decimals === '') return undefined;
  const shift = Number(exponent) - decimals.length - (percent ? 2 : 0);
  const power = 10n ** BigInt(Math.abs(shift));
  const digits = BigInt(whole + decimals);
  return shift < 0 ? { numerator: digits, denominator: power } : { numerator: digits * power, denominator: 1n };
}
