import { IntList } from '../../math/int-list';
import { AllSearch } from './all-search';
import type { BasketIndex } from './basket-index';
import { ClosedSearch } from './closed-search';
import type { ItemsetSink } from './family';
import { FpTree, Node } from './fp-tree';
import { MASK_BITS, MaskMiner } from './mask-miner';
import { MaximalSearch } from './maximal-search';
import type { Budget, ItemsetQuery, Search } from './search';
import { sortDescending } from './sort-descending';

const SEARCHES = { all: AllSearch, closed: ClosedSearch, maximal: MaximalSearch };

/**
 * Finds the non-empty itemsets that are in at least `minCount` baskets, by FP-growth (Han, Pei and Yin), and tells how
 * many there are. Closed and maximal are judged among sets of every size. Throws `OverBudget`.
 */
export function mineItemsets(
  index: BasketIndex,
  query: ItemsetQuery,
  sink: ItemsetSink,
  budget: Budget,
  onProgress?: (share: number) => void,
): number {
  if (index.basketCount < query.minCount) return 0;
  const { tree } = index;
  const search = new SEARCHES[query.kind](index.names.length, query, sink, budget);
  for (const item of index.universal) search.addPerfect(item);
  let rankCount = 0;
  for (; rankCount < tree.rankCount && tree.counts[rankCount] >= query.minCount; rankCount++) {
    search.tail[rankCount] = tree.items[rankCount];
  }
  search.tailLength = rankCount;
  if (!search.visit(index.basketCount)) return search.found;

  const miner = new TreeMiner(search, rankCount);
  for (let rank = rankCount - 1; rank >= 0; rank--) {
    onProgress?.(1 - (rank + 1) / rankCount);
    miner.grow(tree, rank, 0);
  }
  return search.found;
}

class TreeMiner {
  private readonly masks: MaskMiner;
  /** One conditional tree for each depth. */
  private readonly trees: FpTree[] = [];
  /** By rank, a count and later the rank in the projection plus one. All zero between projections. */
  private readonly tally: Int32Array;
  /** The ranks that the projection touches; later those that it keeps, the most frequent first. */
  private readonly ranks: Int32Array;
  private readonly sortKeys: Float64Array;
  private readonly path: Int32Array;
  /** The paths above the nodes of a rank, end to end. Each ends with -1. */
  private readonly paths = new IntList();
  private readonly parents = new IntList();

  constructor(
    private readonly search: Search,
    rankCount: number,
  ) {
    this.masks = new MaskMiner(search);
    this.tally = new Int32Array(rankCount);
    this.ranks = new Int32Array(rankCount);
    this.sortKeys = new Float64Array(rankCount);
    this.path = new Int32Array(rankCount);
  }

  /** Finds the sets made of the search's itemset, the item of this rank, and more frequent items of the tree. */
  grow(tree: FpTree, rank: number, depth: number): void {
    const { search } = this;
    const { size, optionalCount } = search;
    const count = tree.counts[rank];
    if (search.enter(tree.items[rank], count, tree.fingerprints[rank])) {
      const kept = this.chooseItems(tree, count, this.countAncestors(tree, rank));
      if (!search.visit(count) || kept === 0) this.clearTally(kept);
      else if (kept <= MASK_BITS) this.mineAsMasks(tree, rank, kept);
      else {
        const conditional = (this.trees[depth] ??= new FpTree());
        this.project(tree, rank, kept, conditional);
        for (let next = kept - 1; next >= 0; next--) this.grow(conditional, next, depth + 1);
      }
    }
    search.size = size;
    search.optionalCount = optionalCount;
  }

  /** Copies the paths above the nodes of a rank, counts their items, and tells how many different ones there are. */
  private countAncestors({ nodes, starts, occurrences }: FpTree, rank: number): number {
    const { tally, ranks } = this;
    const first = starts[rank];
    const nodeCount = starts[rank + 1] - first;
    this.parents.reserve(nodeCount);
    const parents = this.parents.values;
    // In a loop of their own, the reads from a large tree wait for memory together and not in turn.
    for (let i = 0; i < nodeCount; i++) parents[i] = nodes[nodes[occurrences[first + i] + Node.Parent] + Node.Parent];

    let paths = this.paths.values;
    let used = 0;
    let touched = 0;
    for (let i = 0; i < nodeCount; i++) {
      if (used + rank >= paths.length) {
        this.paths.length = used;
        this.paths.reserve(rank + 1);
        paths = this.paths.values;
      }
      const node = occurrences[first + i];
      const weight = nodes[node + Node.Weight];
      for (let above = nodes[node + Node.Parent]; above !== 0; above = nodes[above + Node.Parent]) {
        const other = (paths[used++] = nodes[above + Node.Rank]);
        const sum = tally[other];
        ranks[touched] = other;
        touched += Number(sum === 0);
        tally[other] = sum + weight;
      }
      paths[used++] = -1;
    }
    return touched;
  }

  /** Drops the rare items, hands the perfect ones to the search, and orders the rest as its tail. */
  private chooseItems({ items }: FpTree, count: number, touched: number): number {
    const { search, tally, ranks } = this;
    let frequent = 0;
    for (let i = 0; i < touched; i++) {
      if (tally[ranks[i]] >= search.minCount) ranks[frequent++] = ranks[i];
      else tally[ranks[i]] = 0;
    }
    this.sortByTally(frequent);
    let kept = 0;
    for (let i = 0; i < frequent; i++) {
      const rank = ranks[i];
      if (tally[rank] === count) {
        search.addPerfect(items[rank]);
        tally[rank] = 0;
      } else {
        search.tail[kept] = items[rank];
        ranks[kept++] = rank;
      }
    }
    search.tailLength = kept;
    return kept;
  }

  /** The highest tally first; among equals, the lowest rank. */
  private sortByTally(length: number): void {
    const { tally, ranks, sortKeys } = this;
    if (length > 2 * MASK_BITS) {
      const span = tally.length;
      for (let i = 0; i < length; i++) sortKeys[i] = ranks[i] - tally[ranks[i]] * span;
      sortKeys.subarray(0, length).sort();
      for (let i = 0; i < length; i++) ranks[i] = sortKeys[i] - Math.floor(sortKeys[i] / span) * span;
      return;
    }
    for (let i = 1; i < length; i++) {
      const rank = ranks[i];
      let at = i;
      for (; at > 0 && (tally[rank] - tally[ranks[at - 1]] || ranks[at - 1] - rank) > 0; at--)
        ranks[at] = ranks[at - 1];
      ranks[at] = rank;
    }
  }

  private mineAsMasks({ nodes, starts, occurrences, items }: FpTree, rank: number, kept: number): void {
    const { tally, ranks, masks } = this;
    for (let i = 0; i < kept; i++) {
      masks.items[i] = items[ranks[i]];
      tally[ranks[i]] = 1 << i;
    }
    const paths = this.paths.values;
    for (let i = starts[rank], at = 0; i < starts[rank + 1]; i++, at++) {
      const node = occurrences[i];
      let mask = 0;
      for (; paths[at] >= 0; at++) mask |= tally[paths[at]];
      masks.add(1 << kept, mask, nodes[node + Node.Weight], nodes[node + Node.Fingerprint]);
    }
    this.clearTally(kept);
    masks.mine(1 << kept, (1 << kept) - 1);
  }

  private project(tree: FpTree, rank: number, kept: number, conditional: FpTree): void {
    const { nodes, starts, occurrences, items } = tree;
    const { tally, ranks, path } = this;
    let mostNodes = 0;
    for (let i = 0; i < kept; i++) mostNodes += tally[ranks[i]];
    conditional.reset(kept, mostNodes);
    for (let i = 0; i < kept; i++) {
      conditional.items[i] = items[ranks[i]];
      conditional.counts[i] = tally[ranks[i]];
      tally[ranks[i]] = i + 1;
    }
    const paths = this.paths.values;
    for (let i = starts[rank], at = 0; i < starts[rank + 1]; i++, at++) {
      const node = occurrences[i];
      let length = 0;
      for (; paths[at] >= 0; at++) {
        const place = tally[paths[at]];
        if (place !== 0) path[length++] = place - 1;
      }
      sortDescending(path, length);
      conditional.insert(path, length, nodes[node + Node.Weight], nodes[node + Node.Fingerprint]);
    }
    conditional.finish();
    this.clearTally(kept);
  }

  private clearTally(kept: number): void {
    for (let i = 0; i < kept; i++) this.tally[this.ranks[i]] = 0;
  }
}
