import { fisherGreater } from '../../math/fisher';
import { logLikelihoodRatio } from '../../math/log-likelihood';
import { range } from '../../math/random';
import { EMPTY_SET, type ItemsetTrie } from './itemset-trie';
import { RuleList } from './rule-list';

/** The chance, over all rules together, of taking mere chance for a finding. */
const ALPHA = 0.05;

export interface SignificantRules {
  rules: RuleList;
  /** How many rules were left out as possibly chance, and as no better than a simpler one. */
  byChance: number;
  noBetter: number;
}

/**
 * The rules that are significant and productive, after Webb (2007), "Discovering significant patterns".
 * Items in `fixed` were asked for, and need not earn their place on the left. Without `isTested`, a rule need only
 * beat chance and its simpler forms, by however little.
 */
export function keepSignificant(all: RuleList, fixed: readonly number[], isTested = true): SignificantRules {
  const { sets, index } = all;
  const total = index.basketCount;
  const levels = criticalLevels(sets);
  const significant = { rules: new RuleList(index, sets), byChance: 0, noBetter: 0 };

  const simpler = new SimplerForms(sets, fixed);
  // Any item might have been added to a simpler rule, so the level is divided among them.
  const gainLevel = isTested ? ALPHA / levels.itemCount : 1;

  for (let rule = 0; rule < all.length; rule++) {
    const left = all.antecedents.values[rule];
    const right = all.consequents.values[rule];
    const both = all.counts.values[rule];
    const level = isTested ? levels.bySize[sets.sizes[left]] : 1;
    if (both * total <= sets.counts[left] * sets.counts[right]) significant.byChance++;
    else if (!simpler.areBeaten(left, right, both, gainLevel)) significant.noBetter++;
    else if (fisherGreater(both, sets.counts[left], sets.counts[right], total) > level) significant.byChance++;
    else significant.rules.add(left, right, both);
  }
  return significant;
}

/** Compares a rule with those that have only a part of its left side. */
class SimplerForms {
  /** The items of both sides in the order in which the trie takes them. A set of them is a mask. */
  private readonly items = new Int32Array(32);

  constructor(
    private readonly sets: ItemsetTrie,
    private readonly fixed: readonly number[],
  ) {}

  /** Whether it is more confident than all of them, and at this level significantly so than those with one item less. */
  areBeaten(left: number, right: number, both: number, level: number): boolean {
    const { sets, items } = this;
    const leftCount = sets.counts[left];
    let [leftMask, rightMask, needed] = [0, 0, 0];
    for (let bit = sets.sizes[left] + sets.sizes[right] - 1; bit >= 0; bit--) {
      if (right === EMPTY_SET || (left !== EMPTY_SET && sets.firstItems[left] < sets.firstItems[right])) {
        items[bit] = sets.firstItems[left];
        left = sets.parents[left];
        leftMask |= 1 << bit;
        if (this.fixed.includes(items[bit])) needed |= 1 << bit;
      } else {
        items[bit] = sets.firstItems[right];
        right = sets.parents[right];
        rightMask |= 1 << bit;
      }
    }
    for (let part = (leftMask - 1) & leftMask; part !== 0; part = (part - 1) & leftMask) {
      if ((part & needed) === needed && both * this.countOf(part) <= this.countOf(part | rightMask) * leftCount)
        return false;
    }
    for (let rest = leftMask & ~needed; rest !== 0; rest &= rest - 1) {
      const part = leftMask ^ (rest & -rest);
      if (part !== 0 && fisherGreater(both, leftCount, this.countOf(part | rightMask), this.countOf(part)) > level)
        return false;
    }
    return true;
  }

  private countOf(mask: number): number {
    return this.sets.counts[this.sets.setOf(this.items, mask)];
  }
}

/**
 * Bonferroni's levels by the size of the left side. Each size gets an equal part of `ALPHA`, and divides it among all
 * pairs of a frequent left side and a frequent item: also those that proved too rare together, since they were tried.
 */
function criticalLevels({ sizes, length }: ItemsetTrie): { bySize: number[]; itemCount: number } {
  const setCounts = [1];
  for (let set = 1; set < length; set++) setCounts[sizes[set]] = (setCounts[sizes[set]] ?? 0) + 1;
  const [itemCount = 1] = setCounts.slice(1);
  const layers = Math.max(1, setCounts.length - 2);
  return { bySize: setCounts.map((count) => ALPHA / layers / count / itemCount), itemCount };
}

/**
 * At most `most` rules: the strongest for each right side, then the second strongest, and so on, so that no one item
 * crowds out the others. Strength is G² for each item on the left.
 */
export function strongestOfEach(rules: RuleList, most: number): Int32Array {
  const strengths = Float64Array.from(
    { length: rules.length },
    (_, rule) => rules.measure(rule, logLikelihoodRatio) / rules.sets.sizes[rules.antecedents.values[rule]],
  );
  const order = range(rules.length).sort((a, b) => strengths[b] - strengths[a] || a - b);
  const places = new Int32Array(rules.length);
  const taken = new Map<number, number>();
  for (const rule of order) {
    const right = rules.consequents.values[rule];
    taken.set(right, (places[rule] = (taken.get(right) ?? 0) + 1));
  }
  return order.sort((a, b) => places[a] - places[b]).subarray(0, most);
}
