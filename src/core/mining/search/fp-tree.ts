/** A node is this many integers, at these offsets. Node 0 is the root. */
const NODE_SIZE = 4;
export const RANK = 0;
export const PARENT = 1;
export const WEIGHT = 2;
export const FINGERPRINT = 3;

const LARGEST_CACHE_BITS = 16;

/**
 * Weighted baskets that share their prefixes, in memory that is reused. Items are known by rank, the most frequent
 * first. A fingerprint is a sum of one random number per basket, so equal sets of baskets have equal fingerprints.
 *
 * A child is found through a cache that may forget it, and is then made again. Mining stays exact, since sharing only
 * saves work. Dense data shares nearly all it can; sparse data ends as plain occurrence lists, without costly searches.
 */
export class FpTree {
  nodes = new Int32Array(64 * NODE_SIZE);
  rankCount = 0;
  /** By rank: the item, how many baskets hold it, and their fingerprint. */
  items = new Int32Array(0);
  counts = new Int32Array(0);
  fingerprints = new Int32Array(0);
  /** The nodes of a rank are in `occurrences` from `starts[rank]` up to `starts[rank + 1]`. */
  starts = new Int32Array(0);
  occurrences = new Int32Array(0);
  private end = NODE_SIZE;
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
    this.end = NODE_SIZE;
    const cacheBits = Math.min(33 - Math.clz32(Math.min(mostNodes, 2 ** 30)), LARGEST_CACHE_BITS);
    if (1 << cacheBits > this.cache.length) this.cache = new Int32Array(1 << cacheBits);
    this.cacheShift = 32 - cacheBits;
  }

  /** Adds the baskets that hold the first `length` of `ranks`, which must descend. */
  insert(ranks: Int32Array, length: number, weight: number, fingerprint: number): void {
    if (this.end + length * NODE_SIZE > this.nodes.length) this.grow(length);
    const { nodes, starts, fingerprints, cache, cacheShift } = this;
    const firstNew = this.end;
    let end = firstNew;
    let parent = 0;
    for (let i = length - 1; i >= 0; i--) {
      const rank = ranks[i];
      fingerprints[rank] += fingerprint;
      const slot = Math.imul(Math.imul(parent, 0x2c1b3c6d) + rank, 0x9e3779b1) >>> cacheShift;
      const known = end === firstNew ? cache[slot] : 0;
      if (known > 0 && known < end && nodes[known + PARENT] === parent && nodes[known + RANK] === rank) {
        nodes[known + WEIGHT] += weight;
        nodes[known + FINGERPRINT] += fingerprint;
        parent = known;
        continue;
      }
      nodes[end + RANK] = rank;
      nodes[end + PARENT] = parent;
      nodes[end + WEIGHT] = weight;
      nodes[end + FINGERPRINT] = fingerprint;
      starts[rank]++;
      cache[slot] = parent = end;
      end += NODE_SIZE;
    }
    this.end = end;
  }

  /** Groups the nodes by rank. Until now `starts` has counted them. */
  finish(): void {
    const { nodes, starts, rankCount } = this;
    for (let rank = 1; rank <= rankCount; rank++) starts[rank] += starts[rank - 1];
    if (starts[rankCount] > this.occurrences.length) this.occurrences = new Int32Array(nodes.length / NODE_SIZE);
    const { occurrences } = this;
    for (let node = this.end - NODE_SIZE; node > 0; node -= NODE_SIZE) occurrences[--starts[nodes[node + RANK]]] = node;
  }

  private grow(newNodes: number): void {
    const larger = new Int32Array(Math.max(2 * this.nodes.length, this.end + newNodes * NODE_SIZE));
    larger.set(this.nodes);
    this.nodes = larger;
  }
}
