import { IntList } from '../../math/int-list';
import { Search } from './search';

/** A stored set is a chain of links, and shares its start with the set that it grew from. Link 0 ends a chain. */
const LINK_SIZE = 3;
const ITEM = 0;
const PREVIOUS = 1;
const COUNT = 2;

/**
 * Itemsets that lose baskets with any further item. A set takes all its perfect items at once, so it fails to be
 * closed only if an earlier branch found a superset in the same baskets. The fingerprint of those baskets finds that
 * superset, and a comparison confirms it.
 */
export class ClosedSearch extends Search {
  private readonly links = new IntList(1024);
  /** By size: the link that ends the current set's first so many items. Valid up to `linkedSize`. */
  private readonly linkAt = new Int32Array(this.items.length + 1);
  private linkedSize = 0;
  /** Pairs of a fingerprint and a link. */
  private slots = new Int32Array(1024);
  private storedCount = 0;
  private fingerprint = 0;
  private readonly isInSet = new Uint8Array(this.items.length);

  enter(item: number, count: number, fingerprint: number): boolean {
    this.linkedSize = this.size;
    this.items[this.size++] = item;
    this.fingerprint = fingerprint;
    const { slots } = this;
    const mask = slots.length - 2;
    for (let slot = fingerprint & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === fingerprint && this.isClosure(slots[slot + 1], count)) return false;
    }
    return true;
  }

  visit(count: number): boolean {
    this.step();
    if (this.size > 0) this.store(count);
    this.report(count);
    // Sets above the largest size are still needed, to show which smaller ones are not closed.
    return this.canReachMinSize();
  }

  private isClosure(last: number, count: number): boolean {
    const { items, size, isInSet } = this;
    const links = this.links.values;
    if (links[last + COUNT] !== count) return false;
    for (let i = 0; i < size; i++) isInSet[items[i]] = 1;
    let shared = 0;
    for (let link = last; link !== 0; link = links[link + PREVIOUS]) shared += isInSet[links[link + ITEM]];
    for (let i = 0; i < size; i++) isInSet[items[i]] = 0;
    return shared === size;
  }

  private store(count: number): void {
    const { links, linkAt } = this;
    links.length ||= LINK_SIZE;
    for (let size = this.linkedSize; size < this.size; size++) {
      linkAt[size + 1] = links.length;
      links.push(this.items[size]);
      links.push(linkAt[size]);
      links.push(count);
    }
    place(this.slots, this.fingerprint, linkAt[this.size]);
    if (3 * ++this.storedCount < this.slots.length) return;
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2)
      if (old[slot + 1] !== 0) place(this.slots, old[slot], old[slot + 1]);
  }
}

function place(slots: Int32Array, fingerprint: number, link: number): void {
  const mask = slots.length - 2;
  let slot = fingerprint & mask;
  while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
  slots[slot] = fingerprint;
  slots[slot + 1] = link;
}
