import { hasShares, type Estimate, type Variable } from '../dataset';
import type { Fold } from './hide';

export function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return whole;
}

/** For each variable, the hidden values of all folds. */
export function truthsOf(folds: Fold[]): Float64Array[] {
  return folds[0].truths.map((_, index) => joined(folds.map(({ truths }) => truths[index])));
}

/** One variable's estimates in all folds, end to end. */
export function joinedEstimate(variable: Variable, estimates: Estimate[]): Estimate {
  const parts = estimates.filter(({ values }) => values.length > 0);
  const shares = parts.flatMap((part) => part.shares ?? []);
  return {
    values: joined(parts.map(({ values }) => values)),
    shares: hasShares(variable) && shares.length === parts.length ? joined(shares) : undefined,
  };
}

/** For numbers the root mean squared error; for labels the share that are wrong. NaN without cells. */
export function errorOf({ values }: Estimate, truths: Float64Array, isLabel: boolean): number {
  const sum = values.reduce(
    (total, value, i) => total + (isLabel ? Number(value !== truths[i]) : (value - truths[i]) ** 2),
    0,
  );
  return isLabel ? sum / truths.length : Math.sqrt(sum / truths.length);
}
