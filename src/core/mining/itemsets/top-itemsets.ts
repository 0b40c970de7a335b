import type { BasketIndex } from '../search/basket-index';
import type { ItemsetSink } from '../search/family';
import { mineItemsets } from '../search/fp-growth';
import type { Budget, ItemsetQuery } from '../search/search';
import { ItemsetList } from './itemset-list';

/**
 * A list whose `top` best itemsets are the best of the query's. Fewer than `top` must lie above its count.
 * Those at the count itself can be countless, so they are taken a size at a time, until there are enough.
 */
export function listTopItemsets(index: BasketIndex, query: ItemsetQuery, top: number, budget: Budget): ItemsetList {
  const list = new ItemsetList();
  if (query.kind !== 'all') {
    mineItemsets(index, query, list, budget);
    return list;
  }
  mineItemsets(index, { ...query, minCount: query.minCount + 1 }, list, budget);
  const ties: ItemsetSink = {
    take(family, count) {
      if (count === query.minCount) list.take(family, count);
    },
  };
  for (let size = query.minSize; size <= query.maxSize && list.length <= top; size++) {
    if (mineItemsets(index, { ...query, minSize: size, maxSize: size }, ties, budget) === 0) break;
  }
  return list;
}
