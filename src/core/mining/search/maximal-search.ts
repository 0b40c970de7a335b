import { IntList } from '../../math/int-list';
import { Search } from './search';

const NOT_IN_TAIL = -2;
const NO_SETS = -1;

/** For an itemset on the current path: the maximal sets so far that hold it, listed by the tail items that they hold. */
class Supersets {
  /** By item, its first cell. */
  readonly heads: Int32Array;
  /** Pairs of a set and the next cell. */
  readonly cells = new IntList();
  /** How many items the itemset has. */
  size = 0;

  constructor(itemCount: number) {
    this.heads = new Int32Array(itemCount).fill(NOT_IN_TAIL);
  }

  /** Lists the set under each tail item that it holds, and tells how many those are. */
  add(sets: Int32Array, set: number): number {
    const { heads, cells } = this;
    cells.reserve(2 * sets[set]);
    const { values, length: start } = cells;
    let end = start;
    for (let at = set + sets[set]; at > set; at--) {
      const item = sets[at];
      if (heads[item] === NOT_IN_TAIL) continue;
      values[end] = set;
      values[end + 1] = heads[item];
      heads[item] = end;
      end += 2;
    }
    cells.length = end;
    return (end - start) >> 1;
  }
}

/**
 * Itemsets that are no longer frequent with any further item. A branch is skipped when an earlier maximal set holds
 * the itemset and its whole tail. Each step hands down only the sets that can still do so.
 */
export class MaximalSearch extends Search {
  override needsTail = true;
  /** Each maximal set as its size, then its items. */
  private readonly sets = new IntList(1024);
  private readonly path: Supersets[] = [];
  private depth = 0;
  /** The first cell, in the last of `path`, of the sets that hold the current itemset. */
  private firstCell = NO_SETS;

  enter(item: number): boolean {
    while (this.path[this.depth - 1].size > this.size) this.depth--;
    const { heads } = this.path[this.depth - 1];
    this.firstCell = heads[item];
    heads[item] = NOT_IN_TAIL;
    this.items[this.size++] = item;
    return true;
  }

  visit(count: number): boolean {
    this.step();
    if (this.tailLength > 0) return this.canReachMinSize() && this.descend();
    if (this.firstCell === NO_SETS) {
      this.store();
      this.report(count);
    }
    return false;
  }

  private descend(): boolean {
    const { tail, tailLength, path, depth } = this;
    const own = (path[depth] ??= new Supersets(this.items.length));
    own.size = this.size;
    own.cells.length = 0;
    for (let i = 0; i < tailLength; i++) own.heads[tail[i]] = NO_SETS;
    for (let cell = this.firstCell; cell !== NO_SETS;) {
      const cells = path[depth - 1].cells.values;
      if (own.add(this.sets.values, cells[cell]) === tailLength) {
        for (let i = 0; i < tailLength; i++) own.heads[tail[i]] = NOT_IN_TAIL;
        return false;
      }
      cell = cells[cell + 1];
    }
    this.depth++;
    return true;
  }

  private store(): void {
    const { sets } = this;
    const set = sets.length;
    sets.push(this.size);
    for (let i = 0; i < this.size; i++) sets.push(this.items[i]);
    for (let depth = 0; depth < this.depth; depth++) this.path[depth].add(sets.values, set);
  }
}
