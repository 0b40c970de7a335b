// AssemblyScript.
import { Block } from '../../wasm/memory.as';

/** In the order of `KINDS` in `fp-growth.ts`. */
export enum Kind {
  All,
  Closed,
  Maximal,
}

/** What is asked for, and how far the search has come. */
@unmanaged
class Search {
  kind: Kind;
  itemCount: i32;
  minCount: i32;
  minSize: i32;
  maxSize: i32;

  /** The current itemset. */
  items: Block<i32>;
  size: i32;
  /** Items that all its baskets hold, where all itemsets are sought: each doubles the sets with no more mining. */
  optional: Block<i32>;
  optionalCount: i32;
  /** If set, then before `visit` the miner lists in `tail` the items that can still be added. */
  needsTail: bool;
  tail: Block<i32>;
  tailLength: i32;

  found: f64;
  mostFound: f64;
  stepsLeft: f64;
}

export const search = changetype<Search>(memory.data(offsetof<Search>(), 8));

export function canReachMinSize(): bool {
  return !search.needsTail || search.size + search.optionalCount + search.tailLength >= search.minSize;
}
