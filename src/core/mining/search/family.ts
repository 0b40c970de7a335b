/**
 * Itemsets that are in the very same baskets: the first `size` of `items`, with any subset of the first
 * `optionalCount` of `optional`. Only those of `minSize` to `maxSize` items are members.
 */
export class Family {
  items: Int32Array = new Int32Array(0);
  size = 0;
  optional: Int32Array = new Int32Array(0);
  optionalCount = 0;
  /** Exact up to 2^53. */
  memberCount = 0;

  constructor(
    readonly minSize: number,
    readonly maxSize: number,
  ) {}

  exactMemberCount(): bigint {
    const most = Math.min(this.optionalCount, this.maxSize - this.size);
    let total = 0n;
    for (
      let taken = 0, ways = 1n;
      taken <= most;
      ways = (ways * BigInt(this.optionalCount - taken)) / BigInt(++taken)
    ) {
      if (this.size + taken >= this.minSize) total += ways;
    }
    return total;
  }

  /** Visits each member as the first `size` of `items`. */
  forEachMember(visit: (items: Int32Array, size: number) => void, size = this.size, from = 0): void {
    if (size >= this.minSize) visit(this.items, size);
    if (size === this.maxSize) return;
    for (let i = from; i < this.optionalCount && size + this.optionalCount - i >= this.minSize; i++) {
      this.items[size] = this.optional[i];
      this.forEachMember(visit, size + 1, i + 1);
    }
  }
}

/** Where a search puts what it finds. */
export interface ItemsetSink {
  /** The family has at least one member, is in `count` baskets, and is valid only during the call. */
  take(family: Family, count: number): void;
}
