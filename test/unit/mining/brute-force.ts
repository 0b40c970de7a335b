import { parse } from 'csv-parse/sync';
import fc from 'fast-check';

// The definitions, with nothing clever. An itemset is a sorted list of names; its key joins them with spaces.

export const keyOf = (items) => [...items].sort().join(' ');
export const countOf = (baskets, items) =>
  baskets.filter((basket) => items.every((item) => basket.includes(item))).length;

export function subsetsOf(items) {
  return items.reduce((subsets, item) => subsets.flatMap((subset) => [subset, [...subset, item]]), [[]]);
}

/** Tries every extension of every frequent set. */
export function frequentSets(baskets, minCount) {
  const universe = [...new Set(baskets.flat())].sort();
  const sets = [];
  const grow = (items, holders, from) => {
    for (let i = from; i < universe.length; i++) {
      const left = holders.filter((basket) => basket.includes(universe[i]));
      if (left.length < minCount) continue;
      const set = [...items, universe[i]];
      const larger = universe.filter((item) => !set.includes(item)).map((item) => countOf(left, [item]));
      sets.push({
        items: set,
        count: left.length,
        all: true,
        closed: larger.every((count) => count < left.length),
        maximal: larger.every((count) => count < minCount),
      });
      grow(set, left, i + 1);
    }
  };
  grow([], baskets, 0);
  return sets;
}

const choose = (n, k) => (k === 0 ? 1n : (choose(n - 1, k - 1) * BigInt(n)) / BigInt(k));

/** The hypergeometric tail in whole numbers. */
export function exactFisher(both, first, second, total) {
  let ways = 0n;
  for (let k = both; k <= Math.min(first, second); k++) ways += choose(second, k) * choose(total - second, first - k);
  return Number((ways * 10n ** 100n) / choose(total, first)) / 1e100;
}

export function allRules(baskets, minCount) {
  const total = baskets.length;
  return frequentSets(baskets, minCount).flatMap(({ items, count }) =>
    subsetsOf(items)
      .filter((left) => left.length > 0 && left.length < items.length)
      .map((left) => {
        const right = items.filter((item) => !left.includes(item));
        const [leftCount, rightCount] = [countOf(baskets, left), countOf(baskets, right)];
        const [support, confidence, usual] = [count / total, count / leftCount, rightCount / total];
        const measures = {
          count,
          support,
          confidence,
          lift: confidence / usual,
          leverage: support - (leftCount / total) * usual,
          conviction: confidence === 1 ? Infinity : (1 - usual) / (1 - confidence),
          p: exactFisher(count, leftCount, rightCount, total),
        };
        return { key: `${keyOf(left)} > ${keyOf(right)}`, left, right, leftCount, rightCount, ...measures };
      }),
  );
}

/** Baskets of up to `largest` of `itemCount` items, some of them repeated. Now and then all share an item. */
export function arbitraryBaskets(itemCount, largest, most = 25) {
  const item = fc.integer({ min: 0, max: itemCount - 1 }).map((n) => `i${n}`);
  const basket = fc.uniqueArray(item, { minLength: 1, maxLength: largest, size: 'max' });
  const copies = fc.tuple(basket, fc.constantFrom(1, 1, 1, 2, 3));
  return fc
    .tuple(fc.array(copies, { minLength: 1, maxLength: most, size: 'max' }), fc.constantFrom([], [], [], ['bag']))
    .map(([entries, shared]) => entries.flatMap(([items, count]) => Array(count).fill([...items, ...shared])));
}

export const linesOf = (baskets, separator = ',') => `${baskets.map((basket) => basket.join(separator)).join('\n')}\n`;

/** Turns off the guesses, so that a test of mining is not one of reading. */
export const PLAIN = { layout: 'baskets', delimiter: ',', header: 'none', basketColumn: 'none' };

export const rowsOf = (text) => parse(text, { columns: true });
export const itemsIn = (cell) => parse(cell, { ltrim: true })[0];
