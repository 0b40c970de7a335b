const BOUND =
  /^(?:[<>]=?|=[<>]|[≤≥≦≧＜＞])\s*(?:[-−$€£]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?(?:\s?[\p{L}%°][\p{L}/\d]{0,9})?|[A-Z][A-Z.]{1,5})$/iu;
const BELOW = /^(BDL|BLD|BLQ|BQL|BLOQ|[LU]?LO[DQ]|TNTC|not detected|non-?detect)$/i;

/** A measurement that is known only to lie beyond a bound: <0.05, >1000, <LOD. */
export function isLimit(text: string): boolean {
  return text.length < 40 && (BOUND.test(text) || BELOW.test(text));
}

/** "Not detected" beside other limits, but "no data" elsewhere. */
export function mayBeLimit(text: string): boolean {
  return /^(n\.?d\.?|trace)$/i.test(text);
}
