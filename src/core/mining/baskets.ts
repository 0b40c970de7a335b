import { IntList } from '../math/int-list';

/** `items` holds `size` indexes into the item names, and is valid only during the call. */
export type BasketVisitor = (items: Int32Array, size: number, line: number) => void;

/** What a layout makes of a file. A basket may repeat an item. */
export interface BasketStream {
  /** Distinct. The list may grow during the first pass. */
  names: readonly string[];
  forEach(visit: BasketVisitor): void;
}

/** Baskets that have been counted once. None repeats an item. */
export interface Baskets extends BasketStream {
  count: number;
  /** How many baskets hold each item; 0 for an excluded one. */
  itemCounts: Int32Array;
  /** How many items the largest basket has, excluded ones included. */
  largestSize: number;
  /** How often an item was dropped because its basket had it already. */
  repeats: number;
}

/** The first pass. A basket that loses all its items to `excluded` still counts, so no other figure changes. */
export function countBaskets(stream: BasketStream, excluded: ReadonlySet<string> = new Set()): Baskets {
  const { names } = stream;
  const counts = new IntList();
  const lastBasket = new IntList();
  let [count, largestSize, repeats] = [0, 0, 0];
  stream.forEach((items, size) => {
    count++;
    while (counts.length < names.length) {
      counts.push(0);
      lastBasket.push(0);
    }
    let distinct = 0;
    for (let i = 0; i < size; i++) {
      if (lastBasket.values[items[i]] === count) continue;
      lastBasket.values[items[i]] = count;
      counts.values[items[i]]++;
      distinct++;
    }
    repeats += size - distinct;
    if (distinct > largestSize) largestSize = distinct;
  });

  const itemCounts = Int32Array.from(names, (name, item) => (excluded.has(name) ? 0 : counts.values[item]));
  const forEach = (visit: BasketVisitor): void => {
    if (repeats === 0 && excluded.size === 0) return stream.forEach(visit);
    const kept = new Int32Array(largestSize);
    const seenIn = new Int32Array(names.length);
    let basket = 0;
    stream.forEach((items, size, line) => {
      basket++;
      let length = 0;
      for (let i = 0; i < size; i++) {
        if (itemCounts[items[i]] > 0 && seenIn[items[i]] !== basket) kept[length++] = items[i];
        seenIn[items[i]] = basket;
      }
      visit(kept, length, line);
    });
  };
  return { names, count, itemCounts, largestSize, repeats, forEach };
}
