import { IntList } from '../../math/int-list';
import { range } from '../../math/random';
import type { Family, ItemsetSink } from '../search/family';
import { sortDescending } from '../search/sort-descending';

/** Itemsets held in memory, to be sorted. */
export class ItemsetList implements ItemsetSink {
  private readonly items = new IntList();
  private readonly ends = new IntList();
  private readonly counts = new IntList();
  private scratch = new Int32Array(0);

  constructor() {
    this.ends.push(0);
  }

  get length(): number {
    return this.counts.length;
  }

  take(family: Family, count: number): void {
    if (this.scratch.length < family.items.length) this.scratch = new Int32Array(family.items.length);
    const { scratch } = this;
    family.forEachMember((items, size) => {
      for (let i = 0; i < size; i++) scratch[i] = items[i];
      sortDescending(scratch, size);
      for (let i = size - 1; i >= 0; i--) this.items.push(scratch[i]);
      this.ends.push(this.items.length);
      this.counts.push(count);
    });
  }

  /** In the order of their names. */
  itemsOf(set: number): Int32Array {
    return this.items.values.subarray(this.ends.values[set], this.ends.values[set + 1]);
  }

  countOf(set: number): number {
    return this.counts.values[set];
  }

  /** The most frequent first, then the smallest, then by name. */
  bestFirst(): Int32Array {
    const [items, ends, counts] = [this.items.values, this.ends.values, this.counts.values];
    return range(this.length).sort((a, b) => {
      const size = ends[a + 1] - ends[a];
      let order = counts[b] - counts[a] || size - (ends[b + 1] - ends[b]);
      for (let i = 0; order === 0 && i < size; i++) order = items[ends[a] + i] - items[ends[b] + i];
      return order;
    });
  }
}
