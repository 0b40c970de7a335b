// AssemblyScript.
import { Block, block, create, List } from '../../wasm/memory.as';
import { Cover } from './cover.as';

/** A cache this small is quick to reach. Only for millions of nodes does the memory that a larger one saves matter. */
const QUICK_CACHE_BITS = 16;

@unmanaged
export class Node {
  rank: i32;
  /** Its number. Node 0 is the root. */
  parent: i32;
  cover: Cover;
}

export function nodeAt(nodes: Block<v128>, node: i32): Node {
  return changetype<Node>(nodes.addressOf(node));
}

/**
 * Baskets that share their prefixes, in memory that is reused. Items are known by rank, the most frequent first.
 *
 * A child is found through a cache that may forget it, and is then made again. Mining stays exact, since sharing only
 * saves work. Dense data shares nearly all it can; sparse data ends as plain occurrence lists, without costly searches.
 */
@unmanaged
export class FpTree {
  /** Each is a `Node`. */
  nodes: List<v128>;
  rankCount: i32;
  /** By rank: the item, and the baskets that hold it. */
  items: Block<i32>;
  covers: Block<Cover>;
  /** The nodes of a rank are in `occurrences` from `starts[rank]` up to `starts[rank + 1]`. */
  starts: Block<i32>;
  occurrences: List<i32>;
  private rankCapacity: i32;
  private cache: Block<i32>;
  private cacheBits: i32;
  private mostCacheBits: i32;

  static make(): FpTree {
    const tree = create<FpTree>();
    tree.nodes = create<List<v128>>();
    tree.occurrences = create<List<i32>>();
    return tree;
  }

  /** Empties the tree. The caller then fills `items`, inserts the baskets, and calls `finish`. */
  reset(rankCount: i32, mostNodes: i64): void {
    if (rankCount >= this.rankCapacity) {
      this.rankCapacity = 2 * rankCount + 1;
      this.items = block<i32>(this.rankCapacity);
      this.covers = block<Cover>(this.rankCapacity);
      this.starts = block<i32>(this.rankCapacity);
    }
    for (let rank = 0; rank <= rankCount; rank++) {
      this.starts[rank] = 0;
      this.covers[rank] = 0;
    }
    this.rankCount = rankCount;
    const fullBits = 33 - clz(i32(min<i64>(mostNodes, 1 << 28)));
    this.cacheBits = min(fullBits, max(QUICK_CACHE_BITS, fullBits - 4));
    if (this.cacheBits > this.mostCacheBits) {
      this.mostCacheBits = this.cacheBits;
      this.cache = block<i32>(1 << this.cacheBits);
    }
    this.nodes.length = 0;
    this.nodes.push(i32x4.splat(0));
  }

  /** Adds the baskets that hold the first `length` of `ranks`, which must ascend. */
  insert(ranks: Block<i32>, length: i32, cover: Cover): void {
    this.nodes.reserve(length);
    const nodes = this.nodes.values;
    const covers = this.covers;
    const cache = this.cache;
    const shift = 32 - this.cacheBits;
    let end = this.nodes.length;
    let parent = 0;
    let i = 0;
    for (; i < length; i++) {
      const rank = ranks[i];
      const known = cache[hashOf(parent, rank) >>> shift];
      if (known === 0 || known >= end) break;
      const node = nodeAt(nodes, known);
      if (node.parent !== parent || node.rank !== rank) break;
      node.cover += cover;
      covers[rank] += cover;
      parent = known;
    }
    for (; i < length; i++) {
      const rank = ranks[i];
      const node = nodeAt(nodes, end);
      node.rank = rank;
      node.parent = parent;
      node.cover = cover;
      covers[rank] += cover;
      this.starts[rank] += 1;
      cache[hashOf(parent, rank) >>> shift] = end;
      parent = end++;
    }
    this.nodes.length = end;
  }

  /** Groups the nodes by rank. Until now `starts` has counted them. */
  finish(): void {
    const starts = this.starts;
    for (let rank = 1; rank <= this.rankCount; rank++) starts[rank] += starts[rank - 1];
    this.occurrences.reserve(this.nodes.length);
    const nodes = this.nodes.values;
    const occurrences = this.occurrences.values;
    for (let node = this.nodes.length - 1; node > 0; node--) {
      const rank = nodeAt(nodes, node).rank;
      const place = starts[rank] - 1;
      starts[rank] = place;
      occurrences[place] = node;
    }
  }
}

function hashOf(parent: i32, rank: i32): i32 {
  return (parent * 0x2c1b3c6d + rank) * 0x61c88647;
}
