/** The complementary error function for x >= 0, to about 13 significant digits even far out in the tail. */
export function erfc(x: number): number {
  const density = Math.exp(-x * x) / Math.sqrt(Math.PI);
  if (x < 2) {
    // erf(x) = 2 density (x + 2x³/3 + 4x⁵/15 + ...), whose terms are all positive.
    let sum = 0;
    for (let n = 0, term = x; term > 1e-17 * sum; term *= (2 * x * x) / (2 * ++n + 1)) sum += term;
    return 1 - 2 * density * sum;
  }
  // Laplace's continued fraction, from the inside out.
  let denominator = x;
  for (let n = 80; n > 0; n--) denominator = x + n / 2 / denominator;
  return density / denominator;
}
