/** The item that comes most often, and of those the first. */
export function commonestOf<Item>(items: Iterable<Item>): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

/** From 0 to 1; 0 of nothing. */
export function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.filter(test).length / (items.length || 1);
}

export function countDistinct(items: Iterable<unknown>): number {
  return new Set(items).size;
}

/** How many different numbers there are, NaN aside. It stops at one more than `most`. */
export function countDistinctUpTo(values: Float64Array, most: number): number {
  const seen = new Set<number>();
  for (const value of values) if (!Number.isNaN(value) && seen.add(value).size > most) break;
  return seen.size;
}
