const TABLE_SIZE = 1 << 12;
const SMALL_LOG_FACTORIALS = new Float64Array(TABLE_SIZE);
for (let n = 2; n < TABLE_SIZE; n++) SMALL_LOG_FACTORIALS[n] = SMALL_LOG_FACTORIALS[n - 1] + Math.log(n);

/** Of a whole number. Past the table, Stirling's series is right to the last bit with one term. */
export function logFactorial(n: number): number {
  if (n < TABLE_SIZE) return SMALL_LOG_FACTORIALS[n];
  return (n + 0.5) * Math.log(n) - n + 0.5 * Math.log(2 * Math.PI) + 1 / (12 * n);
}
