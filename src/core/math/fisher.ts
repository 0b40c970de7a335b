import { logFactorial } from './log-factorial';

function logChoose(n: number, k: number): number {
  return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
}

/**
 * Fisher's exact test, one-sided: the chance that of `total` cases at least `both` have two traits, if the `first`
 * cases with one trait and the `second` with the other are unrelated. A chance below about 1e-308 comes out as 0.
 */
export function fisherGreater(both: number, first: number, second: number, total: number): number {
  if (both <= Math.max(0, first + second - total)) return 1;
  // The terms fall away from the mean, so the tail that lies on the far side of it is the one to sum.
  if (both * total > first * second) return upperTail(both, first, second, total);
  return 1 - upperTail(first - both + 1, first, total - second, total);
}

function upperTail(both: number, first: number, second: number, total: number): number {
  const neither = total - first - second;
  let sum = 1;
  for (let k = both, term = 1; term > 1e-13 * sum; k++) {
    term *= ((first - k) * (second - k)) / ((k + 1) * (neither + k + 1));
    sum += term;
  }
  const logTerm = logChoose(second, both) + logChoose(total - second, first - both) - logChoose(total, first);
  return Math.min(1, Math.exp(logTerm) * sum);
}
