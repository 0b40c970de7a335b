// AssemblyScript. The kernel's entrance: it takes the baskets once, and then searches them any number of times.
import { allocate, Block, block, mark, release, sort, unset } from '../../wasm/memory.as';
import { startClosed } from './closed.as';
import { countOf, coverOfBasket } from './cover.as';
import { FpTree } from './fp-tree.as';
import { startMasks } from './mask-miner.as';
import { startMaximal } from './maximal.as';
import { visit } from './search.as';
import { Kind, search } from './state.as';
import { grow, startTrees } from './tree-miner.as';

export { addPerfect, setRoute } from './search.as';
export { flushWriter, startWriter, writeFamily } from './writer.as';

let root = unset<FpTree>();
let basketCount = 0;
/** Where the baskets end, and the memory of a search starts. */
let indexEnd: usize = 0;

export function reserve(bytes: i32): usize {
  return allocate(u32(bytes));
}

/** Returns where the host must put the item of each rank. */
export function startIndex(itemCount: i32, rankCount: i32, occurrences: f64): Block<i32> {
  search.itemCount = itemCount;
  root = FpTree.make();
  root.reset(rankCount, i64(occurrences));
  return root.items;
}

/** Each basket is its line, its size and its items, which give way to their ranks. */
export function addBaskets(batch: Block<i32>, length: i32, rankOf: Block<i32>): void {
  for (let at = 0; at < length; at += batch[at + 1] + 2) {
    const ranks = changetype<Block<i32>>(batch.addressOf(at + 2));
    let size = 0;
    for (let i = 0; i < batch[at + 1]; i++) {
      const rank = rankOf[ranks[i]];
      ranks[size] = rank;
      size += i32(rank >= 0);
    }
    sort(ranks, size);
    root.insert(ranks, size, coverOfBasket(basketCount++));
  }
}

export function finishIndex(): void {
  root.finish();
  indexEnd = mark();
}

/** Forgets the last search, even one that was cut short. Returns where its items, then its optional ones, will be. */
export function startSearch(kind: Kind, minCount: i32, minSize: i32, maxSize: i32, results: f64, steps: f64): usize {
  release(indexEnd);
  search.kind = kind;
  search.minCount = minCount;
  search.minSize = minSize;
  search.maxSize = maxSize;
  search.needsTail = minSize > 1 || kind === Kind.Maximal;
  search.size = search.optionalCount = 0;
  search.found = 0;
  search.mostFound = results;
  // The empty set is not a step.
  search.stepsLeft = steps + 1;
  search.items = block<i32>(2 * search.itemCount);
  search.optional = changetype<Block<i32>>(search.items.addressOf(search.itemCount));
  search.tail = block<i32>(search.itemCount);
  startTrees(root.rankCount);
  startMasks();
  if (kind === Kind.Closed) startClosed();
  if (kind === Kind.Maximal) startMaximal();
  return changetype<usize>(search.items);
}

/** Visits the set of the items that are in every basket. Returns how many ranks are to be grown, from the last. */
export function visitRoot(): i32 {
  let rankCount = 0;
  for (; rankCount < root.rankCount && countOf(root.covers[rankCount]) >= search.minCount; rankCount++) {
    search.tail[rankCount] = root.items[rankCount];
  }
  search.tailLength = rankCount;
  return visit(basketCount) ? rankCount : 0;
}

export function growRoot(rank: i32): void {
  grow(root, rank, 0);
}

export function foundCount(): f64 {
  return search.found;
}
