import { counted, formatBriefly, formatCount } from '../base/wording';
import { parseShare, type Fraction } from '../math/share';
import type { Baskets } from './baskets';
import { OverBudget, type Budget } from './search/search';

/** The most results that Quern aims for when it chooses the threshold. */
export const READABLE_RESULTS = 1000;
/** Keeps each trial of a threshold short. */
const TRIAL_STEPS = 200_000;

/** How many results there are at a threshold. Throws `OverBudget`. */
export type ResultCounter = (minCount: number, budget: Budget) => number;

/** The exact value of a share or number that has passed the check of options. */
export function fractionOf(value: string | number): Fraction {
  const fraction = parseShare(String(value));
  if (!fraction) throw new RangeError(`${value} is not a share.`);
  return fraction;
}

/** The fewest baskets that make up at least this share. */
export function countForShare(share: string, basketCount: number): number {
  const { numerator, denominator } = fractionOf(share);
  return Number((numerator * BigInt(basketCount) + denominator - 1n) / denominator);
}

export function percentOf(count: number, total: number): string {
  const percent = (100 * count) / total;
  return `${formatBriefly(percent, percent > 99 ? 6 : 3)}%`;
}

/** "10 of 9,835 baskets (0.102%)" */
export function describeCount(count: number, basketCount: number): string {
  if (count > basketCount) return counted(count, 'basket');
  return `${formatCount(count)} of ${counted(basketCount, 'basket')} (${percentOf(count, basketCount)})`;
}

/** How many baskets hold the item in this place, counting from 1 and the most frequent; 0 if there are fewer items. */
export function countInPlace({ itemCounts }: Baskets, place: number): number {
  return place > itemCounts.length ? 0 : itemCounts.toSorted()[itemCounts.length - place];
}

/** The lowest count that Quern would choose: what a handful of baskets share is mostly chance. */
export function lowestSensibleCount(baskets: Baskets): number {
  const aboveChance = Math.min(10, Math.max(2, Math.ceil(baskets.count / 100)));
  return Math.max(1, Math.min(countInPlace(baskets, 2), aboveChance), countInPlace(baskets, READABLE_RESULTS));
}

/** The number of results, or Infinity if they are more than `most` or take too long to find. */
export function countUpTo(counter: ResultCounter, minCount: number, most: number, steps = TRIAL_STEPS): number {
  try {
    return counter(minCount, { results: most, steps });
  } catch (error) {
    if (error instanceof OverBudget) return Infinity;
    throw error;
  }
}

/**
 * The highest count from `floor` to `ceiling` that passes a test which lower counts pass too; `floor` - 1 if none does.
 * It comes down from above, since a low count can be very costly to try.
 */
export function highestCountWhere(passes: (minCount: number) => boolean, floor: number, ceiling: number): number {
  let failing = Math.max(floor, ceiling + 1);
  let passing = floor - 1;
  while (failing - passing > 1) {
    const next = passing < floor ? Math.max(floor, Math.floor(0.7 * failing)) : Math.floor((passing + failing) / 2);
    if (passes(next)) passing = next;
    else failing = next;
  }
  return passing;
}

/** The lowest count from `floor` on that gives at most `most` results, unless that gives none and a lower one would. */
export function countGivingAtMost(most: number, counter: ResultCounter, floor: number, ceiling: number): number {
  const tooLow = highestCountWhere((minCount) => countUpTo(counter, minCount, most) > most, floor, ceiling);
  return tooLow >= floor && countUpTo(counter, tooLow + 1, most) === 0 ? tooLow : tooLow + 1;
}
