import { IntList } from '../math/int-list';
import { inBatches, type BasketVisitor, type BatchVisitor } from './batches';

/** Baskets of up to this many numbers, 32 MB, are kept. More are read again for each pass. */
const MOST_KEPT = 1 << 23;

/** What a layout makes of a file. A basket may repeat an item. */
export type BasketStream = {
  /** Distinct. The list may grow during the first pass. */
  names: readonly string[];
} & ({ forEach(visit: BasketVisitor): void } | { forEachBatch(visit: BatchVisitor): void });

/** Baskets that have been counted once. None repeats an item. */
export interface Baskets {
  names: readonly string[];
  count: number;
  /** How many baskets hold each item; 0 for an excluded one. */
  itemCounts: Int32Array;
  /** How many items the largest basket has, excluded ones included. */
  largestSize: number;
  /** How often an item was dropped because its basket had it already. */
  repeats: number;
  /** The batches, unless they are too large to keep. */
  kept?: Int32Array[];
  forEach(visit: BasketVisitor): void;
  /** The batches still have the excluded items, and must not be changed. */
  forEachBatch(visit: BatchVisitor): void;
}

/** The first pass. A basket that loses all its items to `excluded` still counts, so no other figure changes. */
export function countBaskets(
  stream: BasketStream,
  excluded: ReadonlySet<string> = new Set(),
  mostKept = MOST_KEPT,
): Baskets {
  const { names } = stream;
  const read = (visit: BatchVisitor): Tally => {
    const tally = new Tally();
    const take: BatchVisitor = (batch) => visit(tally.take(batch, names.length));
    if ('forEachBatch' in stream) stream.forEachBatch(take);
    else inBatches((visitBasket) => stream.forEach(visitBasket), take);
    return tally;
  };
  const kept: Int32Array[] = [];
  let room = mostKept;
  const { count, counts, largestSize, repeats } = read((batch) => {
    if ((room -= batch.length) >= 0) kept.push(batch.slice());
    else kept.length = 0;
  });

  const itemCounts = new Int32Array(names.map((name, item) => (excluded.has(name) ? 0 : counts.values[item])));
  const forEachBatch = (visit: BatchVisitor): void => {
    if (room < 0) read(visit);
    else for (const batch of kept) visit(batch);
  };
  const forEach = (visit: BasketVisitor): void => {
    const items = new Int32Array(largestSize);
    forEachBatch((batch) => {
      for (let at = 0, end; at < batch.length; at = end) {
        end = at + 2 + batch[at + 1];
        let size = 0;
        for (let i = at + 2; i < end; i++) if (itemCounts[batch[i]] > 0) items[size++] = batch[i];
        visit(items, size, batch[at]);
      }
    });
  };
  return { names, count, itemCounts, largestSize, repeats, kept: room < 0 ? undefined : kept, forEach, forEachBatch };
}

class Tally {
  count = 0;
  largestSize = 0;
  repeats = 0;
  /** By item: how many baskets hold it, and the last that did. */
  readonly counts = new IntList();
  private readonly lastBaskets = new IntList();

  /** Counts the baskets, and gives them back without their repeats. */
  take(batch: Int32Array, itemCount: number): Int32Array {
    for (const list of [this.counts, this.lastBaskets]) {
      list.reserve(itemCount - list.length);
      list.length = itemCount;
    }
    let length = 0;
    for (let at = 0, end; at < batch.length; at = end) {
      end = at + 2 + batch[at + 1];
      batch[length] = batch[at];
      const size = this.takeBasket(batch, at + 2, end, length + 2);
      batch[length + 1] = size;
      length += size + 2;
      if (size > this.largestSize) this.largestSize = size;
    }
    this.repeats += batch.length - length;
    return batch.subarray(0, length);
  }

  /** Moves the distinct items to `to`, and tells how many they are. */
  private takeBasket(batch: Int32Array, start: number, end: number, to: number): number {
    const counts = this.counts.values;
    const lastBaskets = this.lastBaskets.values;
    const basket = ++this.count;
    let size = 0;
    for (let at = start; at < end; at++) {
      const item = batch[at];
      if (lastBaskets[item] === basket) continue;
      lastBaskets[item] = basket;
      counts[item]++;
      batch[to + size++] = item;
    }
    return size;
  }
}
