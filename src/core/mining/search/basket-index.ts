import type { Baskets } from '../baskets';
import { sortByName } from '../item-names';
import { Miner } from '../kernel/miner';

/** Baskets ready to be mined, any number of times, at the count that they were indexed for or a higher one. */
export interface BasketIndex {
  basketCount: number;
  /** The frequent items, sorted. From here on an item is an index into this list. */
  names: string[];
  /** The items that are in every basket. They are not in the miner's tree. */
  universal: number[];
  miner: Miner;
}

type Indexed = Pick<Baskets, 'names' | 'count' | 'itemCounts' | 'forEachBatch'>;

/** The second pass. Nothing that follows depends on the order of the baskets, or of the items within them. */
export function indexBaskets(baskets: Indexed, minCount: number): BasketIndex {
  const { itemCounts } = baskets;
  const frequent: number[] = [];
  for (let item = 0; item < itemCounts.length; item++) if (itemCounts[item] >= minCount) frequent.push(item);
  const originals = sortByName(frequent, baskets.names);
  const counts = originals.map((original) => itemCounts[original]);
  const items = counts.map((_, item) => item);
  const ranked = items.filter((item) => counts[item] < baskets.count).sort((a, b) => counts[b] - counts[a]);

  const miner = new Miner();
  const occurrences = counts.reduce((sum, count) => sum + count, 0);
  miner.ints(miner.exports.startIndex(items.length, ranked.length, occurrences), ranked.length).set(ranked);
  const rankOf = new Int32Array(itemCounts.length).fill(-1);
  ranked.forEach((item, rank) => (rankOf[originals[item]] = rank));
  feed(miner, baskets, rankOf);
  return {
    basketCount: baskets.count,
    names: originals.map((original) => baskets.names[original]),
    universal: items.filter((item) => counts[item] === baskets.count),
    miner,
  };
}

/** Gives the miner the baskets. An item of rank -1 is left out. */
function feed(miner: Miner, baskets: Indexed, rankOf: Int32Array): void {
  const ranks = miner.exports.reserve(rankOf.byteLength);
  miner.ints(ranks, rankOf.length).set(rankOf);
  let [address, room] = [0, 0];
  baskets.forEachBatch((batch) => {
    if (batch.length > room) address = miner.exports.reserve(4 * (room = 2 * batch.length));
    miner.ints(address, batch.length).set(batch);
    miner.exports.addBaskets(address, batch.length, ranks);
  });
  miner.exports.finishIndex();
}
