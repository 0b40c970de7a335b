import type { Search } from './search';

export const MASK_BITS = 16;
/** Each level has one item less than the level above, so its table is half the size and all fit in twice the first. */
const TABLE_SIZE = 2 << MASK_BITS;

/**
 * Mines the last few items, with a basket as a bit mask. The mask is also the basket's address in its level's table,
 * so equal baskets merge at no cost. A level's table starts at its own size, `base`.
 */
export class MaskMiner {
  /** The item of each bit, the most frequent lowest. */
  readonly items = new Int32Array(MASK_BITS);
  private readonly weights = new Int32Array(TABLE_SIZE);
  private readonly fingerprints = new Int32Array(TABLE_SIZE);
  /** The masks in use, grouped by their highest bit: the group of `bit` starts at `base + bit`. */
  private readonly masks = new Uint16Array(TABLE_SIZE);
  /** At the same place, how long the group is. */
  private readonly lengths = new Int32Array(TABLE_SIZE);
  private readonly tally = new Int32Array(MASK_BITS);

  constructor(private readonly search: Search) {}

  /** Adds baskets to the level of `base`, which for the first level is 2 to the power of the number of items. */
  add(base: number, mask: number, weight: number, fingerprint: number): void {
    if (mask === 0) return;
    const cell = base + mask;
    if (this.weights[cell] === 0) {
      const group = base + (1 << (31 - Math.clz32(mask)));
      this.masks[group + this.lengths[group]++] = mask;
      this.weights[cell] = weight;
      this.fingerprints[cell] = fingerprint;
    } else {
      this.weights[cell] += weight;
      this.fingerprints[cell] += fingerprint;
    }
  }

  /** Grows the search's itemset by each of the `candidates` bits, and leaves the level empty. */
  mine(base: number, candidates: number): void {
    const { search, weights, fingerprints, masks, lengths } = this;
    const { size, optionalCount, minCount } = search;
    while (candidates !== 0) {
      const position = 31 - Math.clz32(candidates);
      const bit = 1 << position;
      candidates ^= bit;
      const start = base + bit;
      const end = start + lengths[start];
      lengths[start] = 0;

      let count = 0;
      let fingerprint = 0;
      let inAll = candidates;
      let inAny = 0;
      for (let at = start; at < end; at++) {
        const mask = masks[at];
        count += weights[base + mask];
        fingerprint = (fingerprint + fingerprints[base + mask]) | 0;
        inAll &= mask;
        inAny |= mask;
      }

      let tail = 0;
      if (count >= minCount && search.enter(this.items[position], count, fingerprint)) {
        for (let rest = inAll; rest !== 0; rest &= rest - 1) search.addPerfect(this.items[lowestBit(rest)]);
        // Other rare items stay in the tail: dropping one when its turn comes is cheaper than counting them all.
        if (count > minCount) tail = inAny & candidates & ~inAll;
        if (search.needsTail) tail = this.listTail(base, start, end, tail);
        if (!search.visit(count)) tail = 0;
      }

      // Without this item, its baskets go both to the level below and back into this one.
      for (let at = start; at < end; at++) {
        const mask = masks[at];
        const weight = weights[base + mask];
        weights[base + mask] = 0;
        this.add(base, mask ^ bit, weight, fingerprints[base + mask]);
        this.add(bit, mask & tail, weight, fingerprints[base + mask]);
      }
      if (tail !== 0) this.mine(bit, tail);
      search.size = size;
      search.optionalCount = optionalCount;
    }
  }

  /** Tells the search which of the `candidates` are frequent in a group, and returns those. */
  private listTail(base: number, start: number, end: number, candidates: number): number {
    const { search, tally } = this;
    for (let at = start; at < end; at++) {
      const weight = this.weights[base + this.masks[at]];
      for (let rest = this.masks[at] & candidates; rest !== 0; rest &= rest - 1) tally[lowestBit(rest)] += weight;
    }
    let frequent = 0;
    search.tailLength = 0;
    for (let rest = candidates; rest !== 0; rest &= rest - 1) {
      const position = lowestBit(rest);
      if (tally[position] >= search.minCount) {
        frequent |= 1 << position;
        search.tail[search.tailLength++] = this.items[position];
      }
      tally[position] = 0;
    }
    return frequent;
  }
}

function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}
