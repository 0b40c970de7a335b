import { finiteOf } from '../../math/moments';
import { quantileInPlace } from '../../math/quantile';
import type { AutoEstimate } from '../auto/estimate';
import { learnable, type Dataset, type Variable } from '../dataset';

/** With fewer known values, their range says little about the next. */
const FEWEST_KNOWN = 30;
/** The margin beyond the greatest value is the spread of the greatest few, which is wide in a long tail. */
const TAIL_VALUES = 5;
/** If more of the best guesses leave the range, the missing values do not come from within it. */
const MOST_BEYOND = 0.1;
const PERCENT = 100;

/**
 * Intervals and draws add errors from the middle of a column to fills near its edge, and so reach values that no row
 * has. This keeps them near the known range, on each side on which the best guesses keep to it.
 */
export function keepNearKnownRange(data: Dataset, variable: Variable, estimate: AutoEstimate): void {
  const { values, low, high, draws = [], reasons, beyond } = estimate;
  const known = variable.levelCount === 0 && low && high ? finiteOf(learnable(data, variable)) : undefined;
  if (!known || known.length < FEWEST_KNOWN) return;
  const tail = (TAIL_VALUES - 1) / (known.length - 1);
  const [min, nearMin, nearMax, max] = [0, tail, 1 - tail, 1].map((share) => quantileInPlace(known, share));
  const reach = 2 * max - nearMax;
  // Values that crowd just below 100 and never pass it are percentages, whatever their name.
  const isPercent = min >= 0 && max <= PERCENT && reach >= PERCENT;
  const isLeft = (isBeyond: (value: number) => boolean): boolean =>
    values.filter(isBeyond).length > MOST_BEYOND * values.length;
  const least = isLeft((value) => value < min) ? -Infinity : 2 * min - nearMin;
  const most = isLeft((value) => value > max) ? Infinity : isPercent ? PERCENT : reach;
  values.forEach((value, i) => {
    // What a rule has set must go on obeying it.
    if (reasons?.[i]) return;
    if (isPercent) values[i] = Math.min(most, value);
    // A single row may be extreme in all its columns.
    const isBeyond = (beyond?.[i] ?? 0) > 0;
    const from = isBeyond || value < least ? -Infinity : least;
    const to = (isBeyond && !isPercent) || values[i] > most ? Infinity : most;
    for (const own of [low, high, ...draws]) if (own) own[i] = Math.min(to, Math.max(from, own[i]));
  });
}
