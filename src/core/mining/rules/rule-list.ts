import { IntList } from '../../math/int-list';
import { range } from '../../math/random';
import type { BasketIndex } from '../search/basket-index';
import type { ItemsetTrie } from './itemset-trie';
import { MEASURES, type Measure, type MeasureName } from './measures';

/** Rules, each as two sets of the trie and the number of baskets that hold both. */
export class RuleList {
  readonly antecedents = new IntList();
  readonly consequents = new IntList();
  readonly counts = new IntList();

  constructor(
    readonly index: BasketIndex,
    readonly sets: ItemsetTrie,
  ) {}

  get length(): number {
    return this.counts.length;
  }

  add(antecedent: number, consequent: number, count: number): void {
    this.antecedents.push(antecedent);
    this.consequents.push(consequent);
    this.counts.push(count);
  }

  measure(rule: number, measure: Measure): number {
    const { counts } = this.sets;
    const left = counts[this.antecedents.values[rule]];
    return measure(this.counts.values[rule], left, counts[this.consequents.values[rule]], this.index.basketCount);
  }

  /** Sorts `rules` in place, the best first. Ties go by confidence, count, shortness, and at last by name. */
  bestFirst(by: MeasureName, rules = range(this.length)): Int32Array {
    const keys = new Float64Array(this.length);
    const sign = by === 'p' ? 1 : -1;
    for (const rule of rules) keys[rule] = sign * this.measure(rule, MEASURES[by]);
    const [lefts, rights, counts] = [this.antecedents.values, this.consequents.values, this.counts.values];
    const { counts: setCounts } = this.sets;
    return rules.sort((a, b) => {
      if (keys[a] !== keys[b]) return keys[a] < keys[b] ? -1 : 1;
      return (
        Math.sign(counts[b] * setCounts[lefts[a]] - counts[a] * setCounts[lefts[b]]) ||
        counts[b] - counts[a] ||
        this.compareSets(lefts[a], lefts[b]) ||
        this.compareSets(rights[a], rights[b])
      );
    });
  }

  private compareSets(a: number, b: number): number {
    const { sizes, parents, firstItems } = this.sets;
    if (sizes[a] !== sizes[b]) return sizes[a] - sizes[b];
    for (; a !== b; a = parents[a], b = parents[b]) {
      if (firstItems[a] !== firstItems[b]) return firstItems[a] - firstItems[b];
    }
    return 0;
  }
}
