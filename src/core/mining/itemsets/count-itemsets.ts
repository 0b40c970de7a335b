import type { BasketIndex } from '../search/basket-index';
import type { Family, ItemsetSink } from '../search/family';
import { mineItemsets } from '../search/fp-growth';
import type { ItemsetQuery } from '../search/search';
import type { ResultCounter } from '../threshold';

export function itemsetCounter(index: BasketIndex, query: Omit<ItemsetQuery, 'minCount'>): ResultCounter {
  return (minCount, budget) => mineItemsets(index, { ...query, minCount }, undefined, budget);
}

/** Up to here a family's size, and every product on the way to it, is exact as a double. */
const MOST_OPTIONAL_ITEMS = 20;

/** Counts itemsets without listing them, so their number can be far more than a file could hold. */
export class ItemsetTally implements ItemsetSink {
  private inSmallFamilies = 0;
  private inLargeFamilies = 0n;

  get total(): bigint {
    return BigInt(this.inSmallFamilies) + this.inLargeFamilies;
  }

  take(family: Family): void {
    if (family.optionalCount <= MOST_OPTIONAL_ITEMS) this.inSmallFamilies += family.memberCount;
    else this.inLargeFamilies += family.exactMemberCount();
  }
}
