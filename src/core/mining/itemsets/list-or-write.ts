import { IntList } from '../../math/int-list';
import { Family, type ItemsetSink } from '../search/family';
import { ItemsetList } from './itemset-list';
import type { ItemsetWriter } from './itemset-writer';

/** Holds itemsets back to be sorted. Once they are more than `most`, it writes them and all that follow instead. */
export class ListOrWrite implements ItemsetSink {
  /** Each family as its count, its size, its number of optional items, and all those items. */
  private readonly held = new IntList();
  private heldCount = 0;
  private family?: Family;
  /** Set once the itemsets are too many to hold. */
  writer?: ItemsetWriter;

  constructor(
    private readonly most: number,
    private readonly openWriter: () => ItemsetWriter,
  ) {}

  take(family: Family, count: number): void {
    const { held } = this;
    const { items, size, optional, optionalCount } = family;
    held.push(count);
    held.push(size);
    held.push(optionalCount);
    for (let i = 0; i < size; i++) held.push(items[i]);
    for (let i = 0; i < optionalCount; i++) held.push(optional[i]);
    this.family ??= family;
    this.heldCount += family.memberCount;
    if (this.heldCount <= this.most) return;
    const writer = (this.writer = this.openWriter());
    this.forEachHeld((heldItems, heldCount, heldSize) => writer.write(heldItems, heldCount, heldSize));
    writer.takeOver();
  }

  /** After the search: the itemsets, unless they have been written. */
  finish(): ItemsetList | undefined {
    if (this.writer) return void this.writer.finish();
    const list = new ItemsetList();
    if (!this.family) return list;
    const family = new Family(this.family.minSize, this.family.maxSize);
    this.forEachHeld((items, count, size) => {
      // Listing the members writes over what follows the family's own items.
      if (family.items.length < items.length) {
        [family.items, family.optional] = [new Int32Array(items.length), new Int32Array(items.length)];
      }
      family.items.set(items);
      family.size = size;
      family.optionalCount = items.length - size;
      for (let i = size; i < items.length; i++) family.optional[i - size] = items[i];
      list.take(family, count);
    });
    return list;
  }

  private forEachHeld(visit: (items: Int32Array, count: number, size: number) => void): void {
    const { values, length } = this.held;
    for (let at = 0, end; at < length; at = end) {
      end = at + 3 + values[at + 1] + values[at + 2];
      visit(values.subarray(at + 3, end), values[at], values[at + 1]);
    }
  }
}
