import { IntList } from '../../math/int-list';
import type { Family, ItemsetSink } from '../search/family';
import { sortDescending } from '../search/sort-descending';

export const EMPTY_SET = 0;

/** Every frequent itemset under a number. A set is a smaller set, its parent, and an item that sorts before those. */
export class ItemsetTrie implements ItemsetSink {
  readonly parents: Int32Array;
  readonly firstItems: Int32Array;
  readonly counts: Int32Array;
  readonly sizes: Uint8Array;
  length = 1;
  private readonly slots: Int32Array;
  private readonly shift: number;
  private readonly scratch = new IntList();

  /** `setCount` is how many non-empty sets will come. With each set, all its subsets must. */
  constructor(setCount: number) {
    this.parents = new Int32Array(setCount + 1);
    this.firstItems = new Int32Array(setCount + 1);
    this.counts = new Int32Array(setCount + 1);
    this.sizes = new Uint8Array(setCount + 1);
    this.shift = Math.clz32(setCount + 1) - 1;
    this.slots = new Int32Array(2 ** (32 - this.shift));
  }

  take(family: Family, count: number): void {
    this.scratch.reserve(family.size + family.optionalCount);
    const sorted = this.scratch.values;
    family.forEachMember((items, size) => {
      for (let i = 0; i < size; i++) sorted[i] = items[i];
      sortDescending(sorted, size);
      let set = EMPTY_SET;
      for (let i = 0; i < size; i++) set = this.with(set, sorted[i]);
      this.counts[set] = count;
    });
  }

  /** The set with one more item, which must sort before its others. */
  with(parent: number, item: number): number {
    const { slots, parents, firstItems } = this;
    let slot = Math.imul(Math.imul(parent, 0x2c1b3c6d) + item, 0x9e3779b1) >>> this.shift;
    for (let set; (set = slots[slot]) !== EMPTY_SET; slot = (slot + 1) & (slots.length - 1)) {
      if (parents[set] === parent && firstItems[set] === item) return set;
    }
    parents[this.length] = parent;
    firstItems[this.length] = item;
    this.sizes[this.length] = this.sizes[parent] + 1;
    return (slots[slot] = this.length++);
  }

  /** The set of those `items` whose bit is in the mask. They must be in descending order. */
  setOf(items: Int32Array, mask: number): number {
    let set = EMPTY_SET;
    for (; mask !== 0; mask &= mask - 1) set = this.with(set, items[31 - Math.clz32(mask & -mask)]);
    return set;
  }

  /** In the order of their names. */
  itemsOf(set: number): number[] {
    const items = [];
    for (; set !== EMPTY_SET; set = this.parents[set]) items.push(this.firstItems[set]);
    return items;
  }
}
