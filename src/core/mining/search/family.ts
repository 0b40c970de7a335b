/**
 * Itemsets that are in the very same baskets: the first `size` of `items`, with any subset of the first
 * `optionalCount` of `optional`. Only those of `minSize` to `maxSize` items are members.
 */
export class Family {
  readonly items: Int32Array;
  size = 0;
  readonly optional: Int32Array;
  optionalCount = 0;

  constructor(
    itemCount: number,
    readonly minSize: number,
    readonly maxSize: number,
  ) {
    this.items = new Int32Array(itemCount);
    this.optional = new Int32Array(itemCount);
  }

  /** Exact up to 2^53. */
  memberCount(): number {
    const { size, optionalCount } = this;
    if (size >= this.minSize && size + optionalCount <= this.maxSize && optionalCount < 31) return 1 << optionalCount;
    const most = Math.min(optionalCount, this.maxSize - size);
    let total = 0;
    for (let taken = 0, ways = 1; taken <= most; ways = (ways * (optionalCount - taken)) / ++taken) {
      if (size + taken >= this.minSize) total += ways;
    }
    return total;
  }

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
