// AssemblyScript. Itemsets that are no longer frequent with any further item. A branch is skipped when an earlier
// maximal set holds the itemset and its whole tail. Each step hands down only the sets that can still do so.
import { Block, block, create, List, unset } from '../../wasm/memory.as';
import { search } from './state.as';

const NOT_IN_TAIL = -2;
const NO_SETS = -1;

/** For an itemset on the current path: the maximal sets so far that hold it, listed by the tail items that they hold. */
@unmanaged
class Supersets {
  /** By item, its first cell. */
  heads: Block<i32>;
  /** Pairs of a set and the next cell. */
  cells: List<i32>;
  /** How many items the itemset has. */
  size: i32;

  static make(): Supersets {
    const made = create<Supersets>();
    made.cells = create<List<i32>>();
    made.heads = block<i32>(search.itemCount);
    for (let item = 0; item < search.itemCount; item++) made.heads[item] = NOT_IN_TAIL;
    return made;
  }

  /** Lists the set under each tail item that it holds, and tells how many those are. */
  add(set: i32): i32 {
    const items = sets.values;
    this.cells.reserve(2 * items[set]);
    const heads = this.heads;
    const cells = this.cells.values;
    const start = this.cells.length;
    let end = start;
    for (let at = set + items[set]; at > set; at--) {
      const item = items[at];
      const head = heads[item];
      // Written in any case and kept only for a tail item, which is faster than a branch that cannot be predicted.
      cells[end] = set;
      cells[end + 1] = head;
      heads[item] = select(head, end, head === NOT_IN_TAIL);
      end += 2 * i32(head !== NOT_IN_TAIL);
    }
    this.cells.length = end;
    return (end - start) >> 1;
  }
}

/** Each maximal set as its size, then its items. */
let sets = unset<List<i32>>();
let path = unset<List<Supersets>>();
let depth = 0;
/** The first cell, in the last of `path`, of the sets that hold the current itemset. */
let firstCell = NO_SETS;

export function startMaximal(): void {
  sets = create<List<i32>>();
  path = create<List<Supersets>>();
  depth = 0;
  firstCell = NO_SETS;
}

/** The current set has just gained this item. */
export function enterMaximal(item: i32): void {
  while (path.values[depth - 1].size >= search.size) depth--;
  const heads = path.values[depth - 1].heads;
  firstCell = heads[item];
  heads[item] = NOT_IN_TAIL;
}

/** False if an earlier set holds the current one and its whole tail. */
export function descendMaximal(): bool {
  if (depth === path.length) path.push(Supersets.make());
  const own = path.values[depth];
  const tail = search.tail;
  const tailLength = search.tailLength;
  own.size = search.size;
  own.cells.length = 0;
  for (let i = 0; i < tailLength; i++) own.heads[tail[i]] = NO_SETS;
  for (let cell = firstCell; cell !== NO_SETS;) {
    const cells = path.values[depth - 1].cells.values;
    if (own.add(cells[cell]) === tailLength) {
      for (let i = 0; i < tailLength; i++) own.heads[tail[i]] = NOT_IN_TAIL;
      return false;
    }
    cell = cells[cell + 1];
  }
  depth++;
  return true;
}

/** For a current set that has no tail. */
export function storeIfMaximal(): bool {
  if (firstCell !== NO_SETS) return false;
  const set = sets.length;
  sets.push(search.size);
  for (let i = 0; i < search.size; i++) sets.push(search.items[i]);
  for (let above = 0; above < depth; above++) path.values[above].add(set);
  return true;
}
