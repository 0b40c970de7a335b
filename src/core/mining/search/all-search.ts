import { Search } from './search';

/** Every frequent itemset. An item that all the baskets hold is set aside: it doubles the sets with no more mining. */
export class AllSearch extends Search {
  enter(item: number, count: number): boolean {
    this.items[this.size++] = item;
    return this.size < this.maxSize || this.visit(count);
  }

  override addPerfect(item: number): void {
    this.optional[this.optionalCount++] = item;
  }

  visit(count: number): boolean {
    this.step();
    this.report(count);
    return this.size < this.maxSize && this.canReachMinSize();
  }
}
