import { complete } from './complete';
import { hasShares, stepOf, type Estimate, type Imputer, type MethodOptions, type Work } from './dataset';
import type { Trial } from './hide';

function joined(parts: Float64Array[]): Float64Array {
  return Float64Array.from(parts.flatMap((part) => [...part]));
}

/** For each variable, the hidden values of all trials. */
export function truthsOf(trials: Trial[]): Float64Array[] {
  return trials[0].truths.map((_, index) => joined(trials.map(({ truths }) => truths[index])));
}

/** For each variable, an imputer's estimates of those values. */
export async function tryOn(
  trials: Trial[],
  imputer: Imputer,
  options: MethodOptions,
  work: Work,
): Promise<Estimate[]> {
  const results: Estimate[][] = [];
  for (const { data } of trials) {
    results.push(
      await complete(imputer, data, options, { ...stepOf(work, results.length, trials.length), fellBack() {} }),
    );
  }
  return trials[0].data.variables.map((variable, index) => {
    const parts = results.map((estimates) => estimates[index]).filter(({ values }) => values.length > 0);
    const shares = parts.flatMap((part) => part.shares ?? []);
    return {
      values: joined(parts.map(({ values }) => values)),
      shares: hasShares(variable) && shares.length === parts.length ? joined(shares) : undefined,
    };
  });
}

/** For numbers the root mean squared error; for labels the share that are wrong. NaN without cells. */
export function errorOf({ values }: Estimate, truths: Float64Array, isLabel: boolean): number {
  const sum = values.reduce(
    (total, value, i) => total + (isLabel ? Number(value !== truths[i]) : (value - truths[i]) ** 2),
    0,
  );
  return isLabel ? sum / truths.length : Math.sqrt(sum / truths.length);
}
