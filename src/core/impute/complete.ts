import {
  hasShares,
  learnable,
  noEstimate,
  wanting,
  type Dataset,
  type Estimate,
  type Imputer,
  type MethodOptions,
  type Work,
} from './dataset';
import { knn } from './methods/knn';
import { mean } from './methods/statistic';

/** Runs an imputer on the variables that have something to learn from. The others get no estimate. */
export async function estimate(
  imputer: Imputer,
  data: Dataset,
  options: MethodOptions,
  work: Work,
): Promise<Estimate[]> {
  const usable = data.variables.filter((variable) => learnable(data, variable).some((value) => !Number.isNaN(value)));
  const estimates = usable.some(({ wanted }) => wanted.length > 0)
    ? await imputer({ ...data, variables: usable }, options, work)
    : [];
  const byVariable = new Map(usable.map((variable, index) => [variable, estimates.at(index)]));
  return data.variables.map((variable) => byVariable.get(variable) ?? noEstimate(variable));
}

/** Lets another imputer estimate the holes that are still open, in the variables that pass `test`. Returns how many it did. */
export async function fillGaps(
  estimates: Estimate[],
  data: Dataset,
  estimateGaps: (gaps: Dataset) => Promise<Estimate[]>,
  test: (index: number) => boolean = () => true,
): Promise<number> {
  const isOpen = (index: number, i: number): boolean => Number.isNaN(estimates[index].values[i]);
  const gaps = wanting(data, ({ wanted }, index) =>
    test(index) && estimates[index].values.includes(NaN) ? wanted.filter((_, i) => isOpen(index, i)) : new Int32Array(),
  );
  if (gaps.variables.every(({ wanted }) => wanted.length === 0)) return 0;
  let filled = 0;
  (await estimateGaps(gaps)).forEach((found, index) => {
    const { values, shares } = estimates[index];
    const { levelCount } = data.variables[index];
    for (let i = 0, gap = 0; gap < found.values.length; i++) {
      if (!isOpen(index, i)) continue;
      if (found.shares) shares?.set(found.shares.subarray(gap * levelCount, (gap + 1) * levelCount), i * levelCount);
      values[i] = found.values[gap++];
      filled += Number(!isOpen(index, i));
    }
  });
  return filled;
}

/** Fills what a method left open, and counts it. */
export async function fallBack(
  estimates: Estimate[],
  data: Dataset,
  options: MethodOptions,
  work: Work,
): Promise<Estimate[]> {
  const using = (imputer: Imputer) => (gaps: Dataset) =>
    estimate(imputer, gaps, { standardize: options.standardize, seed: options.seed }, work);
  const hasManyLevels = (index: number): boolean =>
    data.variables[index].levelCount > 0 && !hasShares(data.variables[index]);
  work.fellBack(
    'had too many possible labels for the method, and got the vote of the nearest rows',
    await fillGaps(estimates, data, using(knn), hasManyLevels),
  );
  work.fellBack(
    "had no donor and got the column's mean or commonest label",
    await fillGaps(estimates, data, using(mean)),
  );
  return estimates;
}

/** An estimate for every hole of every variable that has a known value. */
export async function complete(
  imputer: Imputer,
  data: Dataset,
  options: MethodOptions,
  work: Work,
): Promise<Estimate[]> {
  return fallBack(await estimate(imputer, data, options, work), data, options, work);
}
