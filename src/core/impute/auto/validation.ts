import { rollups, sum } from 'd3-array';
import { argmax } from '../../math/matrix';
import { momentsOf, rootMeanSquare } from '../../math/moments';
import { errorOf } from '../cross-validation/score';
import { learnable } from '../dataset';
import { gapsOf } from '../series/tracks';
import type { Cells } from './cells';
import type { Validation } from './estimate';
import { meanWeights } from './stacking';
import type { VariableFit, Training } from './training';

/** A stack must do this much better than the mean before the gain is more than luck. */
const NO_GAIN = 0.97;
const SHORTEST_LONG_GAP = 3;

/** `cells` are the real ones, and `fills` is what a variable of numbers got there. */
export function validationOf(
  training: Training,
  fit: VariableFit,
  cells: Cells,
  fills?: { values: Float64Array; deviations: Float64Array },
): Validation | undefined {
  const { candidates, atRandomByVariable, views } = training;
  const { index, truths, stacking } = fit;
  if (truths.length === 0) return undefined;
  const [error, ofMean] = errorsOf(fit);
  const { mean } = momentsOf(learnable(views.data, views.data.variables[index]));
  const beatsMean = error < NO_GAIN * ofMean || error === 0;
  const weights = meanWeights(stacking, cells);
  const atRandom = views.data.learnRows === views.data.rows ? atRandomByVariable.get(index) : undefined;
  return {
    hiddenCells: truths.length,
    error: fills ? rootMeanSquare(fills.deviations) : error,
    baselineError: !fills
      ? ofMean
      : rootMeanSquare(fills.deviations.map((own, i) => Math.hypot(own, beatsMean ? fills.values[i] - mean : 0))),
    beatsMean,
    weights: rollups(
      [...weights.keys()].filter((method) => weights[method] > 0),
      (methods) => sum(methods, (method) => weights[method]),
      (method) => candidates[method].name,
    ).sort((a, b) => b[1] - a[1]),
    usesRowOrder:
      views.data.timeline?.kind === 'rows' &&
      fit.variable.traits?.across === undefined &&
      candidates.some(({ isTimed }, method) => isTimed === true && weights[method] > 0),
    atRandom: atRandom && {
      ids: atRandom.variables.map((other) => views.data.variables[other].traits?.id ?? -1),
      isOutside: atRandom.isOutside,
    },
    longGap: longGapOf(training, fit, cells),
  };
}

/** On the hidden cells: of the stack, and of the mean or the commonest label. */
function errorsOf({ variable: { levelCount, ranked }, truths, stack, cells }: VariableFit): number[] {
  if (!ranked) return [stack, cells.estimates[0]].map((estimate) => errorOf(estimate, truths, levelCount > 0));
  const commonest = { values: truths.map(() => argmax(ranked.shares)) };
  // The answers beside the scale were not hidden, and would all have been missed.
  return [stack, commonest].map((estimate) => 1 - sum(ranked.shares) * (1 - errorOf(estimate, truths, true)));
}

function longGapOf(
  { views, longestRuns }: Training,
  { index, variable }: VariableFit,
  cells: Cells,
): Validation['longGap'] {
  if (!longestRuns || !cells.depths || variable.traits?.across !== undefined) return undefined;
  const length = gapsOf(views.get('working'), variable).lengths.reduce((a, b) => Math.max(a, b), 0);
  return length > longestRuns[index] && length >= SHORTEST_LONG_GAP
    ? { length, tested: longestRuns[index] }
    : undefined;
}
