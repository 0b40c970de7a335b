import { Route } from '../kernel/miner';
import type { BasketIndex } from './basket-index';
import { Family, type ItemsetSink } from './family';
import type { Budget, ItemsetKind, ItemsetQuery } from './search';

const KINDS: ItemsetKind[] = ['all', 'closed', 'maximal'];

/** Is asked before each item. If it grows all that are left itself, it returns how many sets were found in all. */
type FinishRest = (ranksLeft: number, onProgress: (ranksDone: number) => void) => number | undefined;

/**
 * Finds the non-empty itemsets that are in at least `minCount` baskets, by FP-growth (Han, Pei and Yin), and tells how
 * many there are. Closed and maximal are judged among sets of every size. Throws `OverBudget`.
 */
export function mineItemsets(
  index: BasketIndex,
  query: ItemsetQuery,
  sink: ItemsetSink | undefined,
  budget: Budget,
  onProgress?: (share: number) => void,
  finishRest?: FinishRest,
): number {
  const rankCount = startSearch(index, query, sink, budget);
  for (let rank = rankCount - 1; rank >= 0; rank--) {
    const total = finishRest?.(rank + 1, (done) => onProgress?.(1 - (rank + 1 - done) / rankCount));
    if (total !== undefined) return total;
    onProgress?.(1 - (rank + 1) / rankCount);
    index.miner.exports.growRoot(rank);
  }
  return index.miner.exports.foundCount();
}

/** Finds the sets of the items that are in every basket. Returns how many other items are to be grown, from the last. */
export function startSearch(
  index: BasketIndex,
  query: ItemsetQuery,
  sink: ItemsetSink | undefined,
  budget: Budget,
): number {
  const { miner, basketCount } = index;
  const { exports } = miner;
  const itemCount = index.names.length;
  // The kernel counts in 32 bits.
  const minCount = Math.min(query.minCount, basketCount + 1);
  const family = new Family(Math.min(query.minSize, itemCount + 1), Math.min(query.maxSize, itemCount));
  const kind = KINDS.indexOf(query.kind);
  // Where every step finds a set, too many steps are too many sets, which says more.
  const findsAlways = query.kind === 'all' && query.minSize === 1 && budget.results <= budget.steps;
  const steps = findsAlways ? Infinity : budget.steps;
  const address = exports.startSearch(kind, minCount, family.minSize, family.maxSize, budget.results, steps);
  if (basketCount < minCount) return 0;

  exports.setRoute(sink ? Route.Host : Route.Nowhere);
  miner.listeners.take = (size, optionalCount, memberCount, count) => {
    if (family.items.length === 0) {
      family.items = miner.ints(address, itemCount);
      family.optional = miner.ints(address + 4 * itemCount, itemCount);
    }
    family.size = size;
    family.optionalCount = optionalCount;
    family.memberCount = memberCount;
    sink?.take(family, count);
  };
  for (const item of index.universal) exports.addPerfect(item);
  return exports.visitRoot();
}
