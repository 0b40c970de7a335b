// Drops the costly candidates that the hidden cells show to add nothing.
import { sum } from 'd3-array';
import type { BaseLearner } from './candidates';
import { errorProducts, lossOf, type Evidence } from './stacking-weights';
import { bestWeights } from './weights';

/** Fewer hidden cells cannot tell a small gain from none. */
const ENOUGH_CELLS = 1500;
/** In the logarithm of the squared error, on average over the cells: 0.15% of the error. */
const WORTHWHILE = 0.003;
/** A likelihood-ratio statistic that chance gives one variable in 4,000, with the least gain that it must stand for. */
const CLEAR_FOR_ONE = { statistic: 12, gain: 0.05 };

/** For each candidate, whether it stays. They are tried from the last, each against all that are left. */
export function survivors(evidence: Evidence[], candidates: BaseLearner[]): boolean[] {
  const stays = candidates.map(() => true);
  const tested = evidence.filter(({ truths }) => truths.length > 0);
  const cells = sum(tested, ({ truths }) => truths.length);
  // Along a header, a few rows may hold nearly all hidden cells, so only the ends of their gaps count.
  const telling = tested.filter(({ variable, depth }) => variable.traits?.across === undefined || !depth);
  if (sum(telling, ({ truths }) => truths.length) < ENOUGH_CELLS) return stays;
  const products = tested.map(errorProducts);
  const lossesOf = (allowed: boolean[]): number[] =>
    tested.map(({ hasAnswered }, i) => {
      const weights = bestWeights(
        products[i],
        allowed.map((is, method) => is && hasAnswered[method]),
      );
      return Math.log(lossOf(products[i], weights) + 1e-12);
    });
  let losses = lossesOf(stays);
  for (const method of [...candidates.keys()].filter((one) => candidates[one].isCostly).reverse()) {
    const without = lossesOf(stays.with(method, false));
    const gains = without.map((loss, i) => loss - losses[i]);
    const statistics = gains.map((gain, i) => gain * tested[i].truths.length);
    // A useless candidate gains this much by chance, since its weight is fitted on the same cells.
    const byChance = tested.filter(({ hasAnswered }) => hasAnswered[method]).length / 2;
    const helpsOne = statistics.some((own, i) => own > CLEAR_FOR_ONE.statistic && gains[i] > CLEAR_FOR_ONE.gain);
    if (helpsOne || sum(statistics) - byChance > WORTHWHILE * cells) continue;
    stays[method] = false;
    losses = without;
  }
  return stays;
}
