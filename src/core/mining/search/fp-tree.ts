/** A node is `Size` integers, at these offsets. Node 0 is the root. An enum, since the build then inlines the numbers. */
export const enum Node {
  Rank,
  Parent,
  Weight,
  Fingerprint,
  Size,
}

/** A cache this small is quick to reach. Only for millions of nodes does the memory that a larger one saves matter. */
const QUICK_CACHE_BITS = 16;

/**
 * Weighted baskets that share their prefixes, in memory that is reused. Items are known by rank, the most frequent
 * first. A fingerprint is a sum of one random number per basket, so equal sets of baskets have equal fingerprints.
 *
 * A child is found through a cache that may forget it, and is then made again. Mining stays exact, since sharing only
 * saves work. Dense data shares nearly all it can; sparse data ends as plain occurrence lists, without costly searches.
 */
export class FpTree {
  nodes = new Int32Array(64 * Node.Size);
  rankCount = 0;
  /** By rank: the item, how many baskets hold it, and their fingerprint. */
  items = new Int32Array(0);
  counts = new Int32Array(0);
  fingerprints = new Int32Array(0);
  /** The nodes of a rank are in `occurrences` from `starts[rank]` up to `starts[rank + 1]`. */
  starts = new Int32Array(0);
  occurrences = new Int32Array(0);
  private end = Node.Size;
  private cache = new Int32Array(0);
  private cacheShift = 0;

  /** Empties the tree. The caller then fills `items` and `counts`, inserts the baskets, and calls `finish`. */
  reset(rankCount: number, mostNodes: number): void {
    if (rankCount >= this.items.length) {
      this.items = new Int32Array(2 * rankCount + 1);
      this.counts = new Int32Array(2 * rankCount + 1);
      this.fingerprints = new Int32Array(2 * rankCount + 1);
      this.starts = new Int32Array(2 * rankCount + 1);
    }
    for (let rank = 0; rank <= rankCount; rank++) this.starts[rank] = this.fingerprints[rank] = 0;
    this.rankCount = rankCount;
    this.end = Node.Size;
    const fullBits = 33 - Math.clz32(Math.min(mostNodes, 2 ** 28));
    const cacheBits = Math.min(fullBits, Math.max(QUICK_CACHE_BITS, fullBits - 4));
    if (1 << cacheBits > this.cache.length) this.cache = new Int32Array(1 << cacheBits);
    this.cacheShift = 32 - cacheBits;
  }

  /** Adds the baskets that hold the first `length` of `ranks`, which must descend. */
  insert(ranks: Int32Array, length: number, weight: number, fingerprint: number): void {
    if (this.end + length * Node.Size > this.nodes.length) this.grow(length);
    const { nodes, starts, fingerprints, cache, cacheShift } = this;
    const firstNew = this.end;
    let end = firstNew;
    let parent = 0;
    for (let i = length - 1; i >= 0; i--) {
      const rank = ranks[i];
      fingerprints[rank] += fingerprint;
      const slot = Math.imul(Math.imul(parent, 0x2c1b3c6d) + rank, 0x9e3779b1) >>> cacheShift;
      const known = end === firstNew ? cache[slot] : 0;
      if (known > 0 && known < end && nodes[known + Node.Parent] === parent && nodes[known + Node.Rank] === rank) {
        nodes[known + Node.Weight] += weight;
        nodes[known + Node.Fingerprint] += fingerprint;
        parent = known;
        continue;
      }
      nodes[end + Node.Rank] = rank;
      nodes[end + Node.Parent] = parent;
      nodes[end + Node.Weight] = weight;
      nodes[end + Node.Fingerprint] = fingerprint;
      starts[rank]++;
      cache[slot] = parent = end;
      end += Node.Size;
    }
    this.end = end;
  }

  /** Groups the nodes by rank. Until now `starts` has counted them. */
  finish(): void {
    const { nodes, starts, rankCount } = this;
    for (let rank = 1; rank <= rankCount; rank++) starts[rank] += starts[rank - 1];
    if (starts[rankCount] > this.occurrences.length) this.occurrences = new Int32Array(nodes.length / Node.Size);
    const { occurrences } = this;
    for (let node = this.end - Node.Size; node > 0; node -= Node.Size)
      occurrences[--starts[nodes[node + Node.Rank]]] = node;
  }

  private grow(newNodes: number): void {
    const larger = new Int32Array(Math.max(2 * this.nodes.length, this.end + newNodes * Node.Size));
    larger.set(this.nodes);
    this.nodes = larger;
  }
}
