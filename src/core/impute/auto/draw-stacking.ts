// Means and trees flatten slopes a little, which helps a best guess but biases an analysis.
// So draws go by the regressions alone, unless those are clearly worse.
import { momentsOf } from '../../math/moments';
import { hasShares, type Estimate } from '../dataset';
import type { BaseLearner } from './candidates';
import { applyStacking, type Stacking } from './stacking';
import { sharesOf, weightsAmong } from './stacking-weights';
import type { VariableFit } from './training';

export interface DrawStacking {
  stacking: Stacking;
  /** By this factor its errors are wider than those of the best guesses. */
  widening: number;
}

/** In standard errors. The stack was chosen on the same cells, so it always leads a little. */
const CLEAR_LEAD = 2.5;

export function stackingForDraws(fit: VariableFit, candidates: BaseLearner[]): DrawStacking {
  const { variable, cells, truths, stacking: usual } = fit;
  const hasAnswered = candidates.map(({ extrapolates }, method) => extrapolates === true && fit.hasAnswered[method]);
  // The columns of an axis across the header share one stacking.
  const isOwn = variable.levelCount > 0 ? hasShares(variable) : variable.traits?.across === undefined;
  if (!isOwn || truths.length === 0 || !hasAnswered.includes(true)) return { stacking: usual, widening: 1 };
  const weights = weightsAmong({ variable, truths, estimates: cells.estimates, hasAnswered });
  // On a log scale the line is an exponential, which may explode.
  const isStraight = variable.levelCount === 0 && !cells.depths && !fit.scales.working.isLog;
  const stacking = { weights: usual.weights.map(() => weights), isStraight };
  const [own, best] = [applyStacking(stacking, fit, cells, candidates), fit.stack].map((one) => lossesOf(one, fit));
  const lags = momentsOf(own.map((loss, i) => loss - best[i]));
  if (lags.mean > (CLEAR_LEAD * lags.deviation) / Math.sqrt(lags.count)) return { stacking: usual, widening: 1 };
  return { stacking, widening: Math.max(1, Math.sqrt(momentsOf(own).mean / momentsOf(best).mean)) || 1 };
}

/** Each hidden cell's squared error, or for a label Brier's score. */
function lossesOf(estimate: Estimate, { truths, variable: { levelCount } }: VariableFit): Float64Array {
  if (levelCount === 0) return truths.map((truth, i) => (estimate.values[i] - truth) ** 2);
  const shares = sharesOf(estimate, levelCount);
  return truths.map((truth, i) =>
    shares
      .subarray(i * levelCount, (i + 1) * levelCount)
      .reduce((sum, share, level) => sum + (share - Number(level === truth)) ** 2, 0),
  );
}
