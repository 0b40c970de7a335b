import type { Fraction } from '../../math/share';
import { itemsetCounter } from '../itemsets/count-itemsets';
import type { BasketIndex } from '../search/basket-index';
import { mineItemsets } from '../search/fp-growth';
import { OverBudget, type Budget } from '../search/search';
import { ItemsetTrie } from './itemset-trie';
import { Minimum } from './measures';
import { RuleList } from './rule-list';

export interface RuleQuery {
  minCount: number;
  minConfidence: Fraction;
  minLift?: Fraction;
  /** Of both sides together. */
  minSize: number;
  maxSize: number;
  maxConsequent: number;
  /** Names of items that must all be on that side. */
  antecedent: readonly string[];
  consequent: readonly string[];
  /** The right side must be one of these items, alone. */
  targets?: readonly string[];
  /** Drop a rule if one with the same consequent and a part of its antecedent is at least as confident. */
  dropRedundant: boolean;
}

/**
 * Finds the rules with items on both sides. The budget's steps bound both the itemsets that rules are made of and the
 * rules that are confident enough to come before the filters. Throws `OverBudget`.
 */
export function findRules(
  index: BasketIndex,
  query: RuleQuery,
  budget: Budget,
  onProgress?: (share: number) => void,
): RuleList {
  const itemsets = { kind: 'all', minCount: query.minCount, minSize: 1, maxSize: query.maxSize } as const;
  const itemsetBudget = { results: budget.steps, steps: Infinity };
  // Counting is quick, and stops an explosion before it takes any memory.
  const sets = new ItemsetTrie(itemsetCounter(index, itemsets)(query.minCount, itemsetBudget));
  mineItemsets(index, itemsets, sets, itemsetBudget, (share) => onProgress?.(share / 2));

  const rules = new RuleList(index, sets);
  const splitter = new Splitter(rules, query, budget);
  for (let set = 1; set < sets.length; set++) {
    if (set % 4096 === 0) onProgress?.(0.5 + set / sets.length / 2);
    if (sets.sizes[set] >= Math.max(2, query.minSize)) splitter.split(set);
  }
  return rules;
}

/** Makes the rules of one itemset. A side is a mask over the set's items; they are few, as all its subsets are stored. */
class Splitter {
  private readonly sets: ItemsetTrie;
  private readonly confidence: Minimum;
  private readonly lift?: Minimum;
  private readonly requiredLeft: number[];
  private readonly requiredRight: number[];
  private readonly targets?: Set<number>;
  /** By bit, in the order in which the trie takes them. */
  private readonly items = new Int32Array(32);
  private whole = 0;
  private count = 0;
  private steps = 0;

  constructor(
    private readonly rules: RuleList,
    private readonly query: RuleQuery,
    private readonly budget: Budget,
  ) {
    this.sets = rules.sets;
    this.confidence = new Minimum(query.minConfidence);
    this.lift = query.minLift && new Minimum(query.minLift);
    const itemsNamed = (names: readonly string[]): number[] =>
      [...new Set(names)].map((name) => rules.index.names.indexOf(name));
    this.requiredLeft = itemsNamed(query.antecedent);
    this.requiredRight = itemsNamed(query.consequent);
    this.targets = query.targets && new Set(itemsNamed(query.targets));
  }

  split(set: number): void {
    const { sets, items, requiredRight } = this;
    const size = sets.sizes[set];
    for (let rest = set, bit = size - 1; bit >= 0; rest = sets.parents[rest]) items[bit--] = sets.firstItems[rest];
    this.whole = (1 << size) - 1;
    this.count = sets.counts[set];
    const left = this.maskOf(this.requiredLeft, size);
    const right = this.maskOf(requiredRight, size);
    if (left < 0 || right < 0 || (left & right) !== 0 || requiredRight.length > this.query.maxConsequent) return;
    if (this.targets) {
      for (let bit = 0; bit < size; bit++)
        if (this.targets.has(items[bit]) && !(left & (1 << bit))) this.tryRule(1 << bit);
    } else if (right === 0 || this.tryRule(right))
      this.extend(right, requiredRight.length, this.whole & ~left & ~right);
  }

  /** -1 if the set lacks one of them. */
  private maskOf(wanted: number[], size: number): number {
    let mask = 0;
    for (const item of wanted) {
      const bit = this.items.indexOf(item);
      if (bit < 0 || bit >= size) return -1;
      mask |= 1 << bit;
    }
    return mask;
  }

  /** Moving an item to the right never raises the confidence, so an item that fails is not tried again further down. */
  private extend(right: number, rightSize: number, movable: number): void {
    if (rightSize >= this.query.maxConsequent) return;
    let passed = 0;
    for (; movable !== 0; movable &= movable - 1) {
      const bit = movable & -movable;
      if (!this.tryRule(right | bit)) continue;
      if (passed !== 0) this.extend(right | bit, rightSize + 1, passed);
      passed |= bit;
    }
  }

  /** Keeps the rule if the filters do, and tells whether it is confident enough. */
  private tryRule(right: number): boolean {
    const { sets, rules, count } = this;
    if (right === this.whole) return false;
    const antecedent = this.setOf(this.whole ^ right);
    const leftCount = sets.counts[antecedent];
    if (!this.confidence.isReached(count, leftCount)) return false;
    if (++this.steps > this.budget.steps) throw new OverBudget('steps');

    const consequent = this.setOf(right);
    if (this.lift && !this.lift.isReached(count, leftCount, rules.index.basketCount, sets.counts[consequent]))
      return true;
    if (this.query.dropRedundant && this.isRedundant(right, leftCount)) return true;
    if (rules.length >= this.budget.results) throw new OverBudget('results');
    rules.add(antecedent, consequent, count);
    return true;
  }

  private isRedundant(right: number, leftCount: number): boolean {
    const { counts } = this.sets;
    const left = this.whole ^ right;
    for (let part = (left - 1) & left; part !== 0; part = (part - 1) & left) {
      if (counts[this.setOf(part | right)] * leftCount >= this.count * counts[this.setOf(part)]) return true;
    }
    return false;
  }

  private setOf(mask: number): number {
    return this.sets.setOf(this.items, mask);
  }
}
