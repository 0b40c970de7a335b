import { Route } from '../kernel/miner';
import type { BasketIndex } from './basket-index';
import { Family, type ItemsetSink } from './family';
import type { Budget, ItemsetKind, ItemsetQuery } from './search';

const KINDS: ItemsetKind[] = ['all', 'closed', 'maximal'];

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
): number {
  const { miner, basketCount } = index;
  const { exports } = miner;
  const itemCount = index.names.length;
  // The kernel counts in 32 bits.
  const minCount = Math.min(query.minCount, basketCount + 1);
  const family = new Family(Math.min(query.minSize, itemCount + 1), Math.min(query.maxSize, itemCount));
  const kind = KINDS.indexOf(query.kind);
  const address = exports.startSearch(kind, minCount, family.minSize, family.maxSize, budget.results, budget.steps);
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
  const rankCount = exports.visitRoot();
  for (let rank = rankCount - 1; rank >= 0; rank--) {
    onProgress?.(1 - (rank + 1) / rankCount);
    exports.growRoot(rank);
  }
  return exports.foundCount();
}
