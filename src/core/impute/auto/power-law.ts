// Among the known values a line, an exponential and a power law fit much alike. Beyond them the exponential explodes, and
// the line runs into zero. The power law does neither, so it checks both unless they fit far better.
import { errorOf } from '../cross-validation/score';
import type { Estimate } from '../dataset';
import type { BaseLearner } from './candidates';
import type { Tested } from './tested';

/** A model with this share of the power law's error has found another form, and is not checked. */
const FAR_BETTER = 1 / 3;
/** A fill below all known values is at least this share of the power law's. */
const LEAST_SHARE = 0.5;

/** The candidate that is to check a variable's fills, if any. */
export function powerLawFor({ scales, known, cells, truths }: Tested, candidates: BaseLearner[]): number | undefined {
  const law = candidates.findIndex(({ view, isTimed }) => view === 'log' && !isTimed);
  if (law < 0 || !scales.log.isLog || !(scales.working.isLog || known.min > 0)) return undefined;
  const errors = cells.estimates.map((estimate) => errorOf(estimate, truths, false));
  // Singly: a stack of two wrong forms can fit well, and still explode.
  const best = Math.min(...errors.filter((_, method) => candidates[method].extrapolates));
  // However much better, a model that errs by more than the least value cannot tell that from zero.
  const isBlindNearZero = !scales.working.isLog && best > known.min;
  return best <= FAR_BETTER * errors[law] && !isBlindNearZero ? undefined : law;
}

/** On a log scale, an estimate above all known values goes on by its tangent, or as far as the power law. */
export function notExploding(estimate: Estimate, { values: law }: Estimate, { scales, known }: Tested): Estimate {
  if (!scales.working.isLog) return estimate;
  const checked = (value: number, i: number): number =>
    value > known.max ? Math.min(value, Math.max(known.max + Math.log1p(value - known.max), law[i])) : value;
  return { values: estimate.values.map(checked) };
}

/** On a plain scale, a variable that is never zero is kept from it. */
export function notVanishing(estimate: Estimate, { values: law }: Estimate, { scales, known }: Tested): Estimate {
  if (scales.working.isLog) return estimate;
  return { values: estimate.values.map((value, i) => Math.max(value, Math.min(known.min, LEAST_SHARE * law[i]))) };
}
