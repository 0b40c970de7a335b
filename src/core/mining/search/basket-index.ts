import { Random } from '../../math/random';
import type { Baskets } from '../baskets';
import { sortByName } from '../item-names';
import { FpTree } from './fp-tree';
import { sortDescending } from './sort-descending';

/** Baskets ready to be mined, any number of times, at the count that they were indexed for or a higher one. */
export interface BasketIndex {
  basketCount: number;
  /** The frequent items, sorted. From here on an item is an index into this list. */
  names: string[];
  /** The items that are in every basket. They are not in the tree. */
  universal: number[];
  tree: FpTree;
}

/** The second pass. Nothing that follows depends on the order of the baskets, or of the items within them. */
export function indexBaskets(baskets: Baskets, minCount: number): BasketIndex {
  const { itemCounts } = baskets;
  const frequent: number[] = [];
  for (let item = 0; item < itemCounts.length; item++) if (itemCounts[item] >= minCount) frequent.push(item);
  const originals = sortByName(frequent, baskets.names);
  const counts = originals.map((original) => itemCounts[original]);
  const items = counts.map((_, item) => item);
  const ranked = items.filter((item) => counts[item] < baskets.count).sort((a, b) => counts[b] - counts[a]);

  const tree = new FpTree();
  const occurrences = counts.reduce((sum, count) => sum + count, 0);
  tree.reset(ranked.length, occurrences);
  const rankOf = new Int32Array(itemCounts.length).fill(-1);
  ranked.forEach((item, rank) => {
    tree.items[rank] = item;
    tree.counts[rank] = counts[item];
    rankOf[originals[item]] = rank;
  });

  const random = new Random(1);
  const ranks = new Int32Array(ranked.length);
  baskets.forEach((basket, size) => {
    let length = 0;
    for (let i = 0; i < size; i++) if (rankOf[basket[i]] >= 0) ranks[length++] = rankOf[basket[i]];
    sortDescending(ranks, length);
    tree.insert(ranks, length, 1, (random.next() * 2 ** 32) | 0);
  });
  tree.finish();
  return {
    basketCount: baskets.count,
    names: originals.map((original) => baskets.names[original]),
    universal: items.filter((item) => counts[item] === baskets.count),
    tree,
  };
}
