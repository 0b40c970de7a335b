import { finiteOf } from '../../math/moments';
import { quantileInPlace } from '../../math/quantile';
import type { AutoEstimate } from '../auto/estimate';
import { learnable, type Dataset, type Variable } from '../dataset';

/** With fewer known values, their range says little about the next. */
const FEWEST_KNOWN = 30;
/** The margin beyond the greatest value is the spread of the greatest few, which is wide in a long tail. */
const TAIL_VALUES = 5;
const PERCENT = 100;

/**
 * Intervals and draws add errors from the middle of a column to fills near its edge, and so reach values that no row
 * has. This keeps them near the known range, on each side on which no best guess has left it.
 */
export function keepNearKnownRange(data: Dataset, variable: Variable, estimate: AutoEstimate): void {
  const { values, low, high, draws = [], grounds } = estimate;
  const known = variable.levelCount === 0 && low && high ? finiteOf(learnable(data, variable)) : undefined;
  if (!known || known.length < FEWEST_KNOWN) return;
  const tail = (TAIL_VALUES - 1) / (known.length - 1);
  const [min, nearMin, nearMax, max] = [0, tail, 1 - tail, 1].map((share) => quantileInPlace(known, share));
  const reach = 2 * max - nearMax;
  // Values that crowd just below 100 and never pass it are percentages, whatever their name.
  const top = min >= 0 && max <= PERCENT ? Math.min(PERCENT, reach) : reach;
  const least = values.some((value) => value < min) ? -Infinity : 2 * min - nearMin;
  const most = values.some((value) => value > max) ? Infinity : top;
  for (const own of [low, high]) own?.forEach((value, i) => (own[i] = Math.min(most, Math.max(least, value))));
  // A draw that a rule has set must go on obeying it.
  for (const own of draws) own.forEach((value, i) => grounds?.[i] ?? (own[i] = Math.min(most, Math.max(least, value))));
}
