// AssemblyScript. FP-growth: the baskets that hold an item become a smaller tree, which is mined in turn.
import { Block, block, create, List, sort, unset } from '../../wasm/memory.as';
import { countOf } from './cover.as';
import { FpTree, nodeAt } from './fp-tree.as';
import { addMask, MASK_BITS, maskItems, mineMasks } from './mask-miner.as';
import { addPerfect, enter, visit } from './search.as';
import { search } from './state.as';

/** One conditional tree for each depth. */
let trees = unset<List<FpTree>>();
/** By rank, a count and later the place in the projection. All zero between projections. */
let tally = unset<Block<i32>>();
/** The ranks that the projection touches; later those that it keeps, the most frequent first. */
let ranks = unset<Block<i32>>();
let sortKeys = unset<Block<i64>>();
let path = unset<Block<i32>>();
/** The paths above the nodes of a rank, end to end. Each ends with -1. */
let paths = unset<List<i32>>();
/** Copies of those nodes. */
let leaves = unset<List<v128>>();

export function startTrees(rankCount: i32): void {
  trees = create<List<FpTree>>();
  tally = block<i32>(rankCount);
  ranks = block<i32>(rankCount + 1);
  sortKeys = block<i64>(rankCount);
  path = block<i32>(rankCount + 1);
  paths = create<List<i32>>();
  leaves = create<List<v128>>();
}

/** Finds the sets made of the current itemset, the item of this rank, and more frequent items of the tree. */
export function grow(tree: FpTree, rank: i32, depth: i32): void {
  const size = search.size;
  const optionalCount = search.optionalCount;
  const count = countOf(tree.covers[rank]);
  if (enter(tree.items[rank], tree.covers[rank])) {
    const kept = chooseItems(tree, count, countAncestors(tree, rank));
    if (!visit(count) || kept === 0) clearTally(kept);
    else if (kept <= MASK_BITS) {
      projectToMasks(tree, kept);
      mineMasks(kept, (1 << kept) - 1);
    } else {
      if (depth === trees.length) trees.push(FpTree.make());
      const conditional = trees.values[depth];
      projectToTree(tree, kept, conditional);
      for (let next = kept - 1; next >= 0; next--) grow(conditional, next, depth + 1);
    }
  }
  search.size = size;
  search.optionalCount = optionalCount;
}

/** Copies the paths above the nodes of a rank, counts their items, and tells how many different ones there are. */
function countAncestors(tree: FpTree, rank: i32): i32 {
  const nodes = tree.nodes.values;
  const first = tree.starts[rank];
  const leafCount = tree.starts[rank + 1] - first;
  leaves.length = 0;
  leaves.reserve(leafCount);
  leaves.length = leafCount;
  const copies = leaves.values;
  const occurrences = tree.occurrences.values;
  // In a loop of their own, the reads from a large tree wait for memory together and not in turn.
  for (let i = 0; i < leafCount; i++) copies[i] = nodes[occurrences[first + i]];

  const counts = tally;
  const seen = ranks;
  let touched = 0;
  paths.length = 0;
  for (let i = 0; i < leafCount; i++) {
    paths.reserve(rank + 1);
    const copied = paths.values;
    let used = paths.length;
    const node = nodeAt(copies, i);
    const count = countOf(node.cover);
    for (let above = node.parent; above !== 0; above = nodeAt(nodes, above).parent) {
      const other = nodeAt(nodes, above).rank;
      const sum = counts[other];
      copied[used++] = other;
      seen[touched] = other;
      touched += i32(sum === 0);
      counts[other] = sum + count;
    }
    copied[used] = -1;
    paths.length = used + 1;
  }
  return touched;
}

/** Drops the rare items, hands the perfect ones to the search, and orders the rest as its tail. */
function chooseItems(tree: FpTree, count: i32, touched: i32): i32 {
  let frequent = 0;
  for (let i = 0; i < touched; i++) {
    const rank = ranks[i];
    const sum = tally[rank];
    // The highest tally first; among equals, the lowest rank.
    sortKeys[frequent] = (i64(-sum) << 32) | rank;
    frequent += i32(sum >= search.minCount);
    tally[rank] = 0;
  }
  sort(sortKeys, frequent);
  let kept = 0;
  for (let i = 0; i < frequent; i++) {
    const rank = i32(sortKeys[i]);
    const sum = -i32(sortKeys[i] >> 32);
    if (sum === count) addPerfect(tree.items[rank]);
    else {
      tally[rank] = sum;
      search.tail[kept] = tree.items[rank];
      ranks[kept++] = rank;
    }
  }
  search.tailLength = kept;
  return kept;
}

function projectToMasks(tree: FpTree, kept: i32): void {
  const bits = tally;
  for (let i = 0; i < kept; i++) {
    maskItems[i] = tree.items[ranks[i]];
    bits[ranks[i]] = 1 << i;
  }
  const copied = paths.values;
  for (let i = 0, at = 0; i < leaves.length; i++, at++) {
    let mask = 0;
    for (; copied[at] >= 0; at++) mask |= bits[copied[at]];
    const cover = nodeAt(leaves.values, i).cover;
    inline.always(addMask(kept, mask, cover));
  }
  clearTally(kept);
}

function projectToTree(tree: FpTree, kept: i32, conditional: FpTree): void {
  const places = tally;
  let mostNodes: i64 = 0;
  for (let i = 0; i < kept; i++) mostNodes += tally[ranks[i]];
  conditional.reset(kept, min<i64>(mostNodes, paths.length));
  for (let i = 0; i < kept; i++) {
    conditional.items[i] = tree.items[ranks[i]];
    places[ranks[i]] = i + 1;
  }
  const copied = paths.values;
  const basket = path;
  for (let i = 0, at = 0; i < leaves.length; i++, at++) {
    let length = 0;
    if (kept < 64) {
      // The bits of a word come out sorted. Bit 0 takes the items that are dropped.
      let bits: u64 = 0;
      for (; copied[at] >= 0; at++) bits |= u64(1) << places[copied[at]];
      for (bits >>= 1; bits !== 0; bits &= bits - 1) basket[length++] = i32(ctz(bits));
    } else {
      for (; copied[at] >= 0; at++) {
        const place = places[copied[at]];
        basket[length] = place - 1;
        length += i32(place !== 0);
      }
      sort(basket, length);
    }
    if (length > 0) conditional.insert(basket, length, nodeAt(leaves.values, i).cover);
  }
  conditional.finish();
  clearTally(kept);
}

function clearTally(kept: i32): void {
  for (let i = 0; i < kept; i++) tally[ranks[i]] = 0;
}
