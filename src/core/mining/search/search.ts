import { Family, type ItemsetSink } from './family';

export type ItemsetKind = 'all' | 'closed' | 'maximal';

export interface ItemsetQuery {
  kind: ItemsetKind;
  minCount: number;
  minSize: number;
  maxSize: number;
}

export interface Budget {
  /** The most itemsets to find. */
  results: number;
  /** The most itemsets to try. One step can find many, or none. */
  steps: number;
}

/** Ends a search that has used up its budget. */
export class OverBudget extends Error {
  constructor(readonly spent: keyof Budget) {
    super(`The search has used up its ${spent}.`);
  }
}

/**
 * What the miners ask while they grow an itemset: each kind of itemset answers in its own way. A miner calls `enter`
 * with an item, then `addPerfect` with each item that all those baskets hold, then `visit`, and grows the set further
 * if that says so. It turns back by restoring `size` and `optionalCount`. Less frequent items are entered first.
 */
export abstract class Search extends Family {
  found = 0;
  readonly minCount: number;
  /** If set, then before `visit` the miner lists in `tail` the items that can still be added. */
  needsTail: boolean;
  readonly tail: Int32Array;
  tailLength = 0;
  /** The empty set is not a step. */
  private steps = -1;

  constructor(
    itemCount: number,
    query: ItemsetQuery,
    private readonly sink: ItemsetSink,
    private readonly budget: Budget,
  ) {
    super(itemCount, query.minSize, Math.min(query.maxSize, itemCount));
    this.minCount = query.minCount;
    this.needsTail = query.minSize > 1;
    this.tail = new Int32Array(itemCount);
  }

  /** False if there is nothing more to find from here. */
  abstract enter(item: number, count: number, fingerprint: number): boolean;

  addPerfect(item: number): void {
    this.items[this.size++] = item;
  }

  /** False if no larger set is worth trying. */
  abstract visit(count: number): boolean;

  protected canReachMinSize(): boolean {
    return !this.needsTail || this.size + this.optionalCount + this.tailLength >= this.minSize;
  }

  protected step(): void {
    if (++this.steps > this.budget.steps) throw new OverBudget('steps');
  }

  protected report(count: number): void {
    const members = this.memberCount();
    if (members === 0) return;
    this.found += members;
    if (this.found > this.budget.results) throw new OverBudget('results');
    this.sink.take(this, count);
  }
}
