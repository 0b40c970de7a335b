import type { Remedy } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import type { Reporter } from '../../core/base/reporter';
import { counted, formatCount, listed } from '../../core/base/wording';
import { itemsetCounter } from '../../core/mining/itemsets/count-itemsets';
import type { RuleQuery } from '../../core/mining/rules/find-rules';
import type { RuleList } from '../../core/mining/rules/rule-list';
import { keepSignificant, strongestOfEach } from '../../core/mining/rules/significant';
import { countUpTo, lowestSensibleCount } from '../../core/mining/threshold';
import type { MiningRun } from './mining-run';

type Criteria = Omit<RuleQuery, 'minCount'>;

const MOST_SIGNIFICANT = 300;
const MOST_ON_LEFT = 3;
/** The search goes through at most this many itemsets, or twenty times as many for a question about one item. */
const MOST_ITEMSETS = 12_000;
/** Longer rules are given up before the threshold rises above this share of the baskets. */
const HIGHEST_WELCOME_SHARE = 0.01;
/** In fewer baskets, even a real pattern seldom passes the test. */
const FEWEST_TESTABLE = 100;

/** How long and how rare a significant rule may be: as far as a quick search reaches. */
export function reachOfSignificant(run: MiningRun, criteria: Criteria): RuleQuery {
  const { baskets } = run.file;
  const { antecedent, consequent, targets = [] } = criteria;
  const rightSize = Math.max(1, consequent.length);
  const shortest = Math.max(criteria.minSize, rightSize + Math.max(1, antecedent.length));
  const longest = criteria.maxSize < Infinity ? criteria.maxSize : Math.max(shortest, rightSize + MOST_ON_LEFT);
  const query = { ...criteria, maxConsequent: rightSize, maxSize: longest };
  if (run.givenCount !== undefined) return { ...query, minCount: run.givenCount };

  const askedCounts = [...antecedent, ...consequent, ...targets].map(
    (name) => baskets.itemCounts[baskets.names.indexOf(name)],
  );
  const rarest = askedCounts.reduce((least, count) => Math.min(least, count), Infinity);
  const floor = Math.min(lowestSensibleCount(baskets), Math.max(5, Math.ceil(rarest / 10)));
  const most = MOST_ITEMSETS * (askedCounts.length > 0 ? 20 : 1);
  const index = run.indexFor(floor);
  const isTooMany = (maxSize: number, minCount: number): boolean =>
    countUpTo(itemsetCounter(index, { kind: 'all', minSize: 1, maxSize }), minCount, most, 10 * most) > most;
  const welcome = Math.max(floor, Math.min(Math.ceil(HIGHEST_WELCOME_SHARE * baskets.count), rarest >> 1));
  if (criteria.maxSize === Infinity) {
    while (query.maxSize > Math.max(shortest, rightSize + 2) && isTooMany(query.maxSize, welcome)) query.maxSize--;
  }
  if (!isTooMany(query.maxSize, floor)) return { ...query, minCount: floor };
  // Each trial is a search, so it stops when it is near enough.
  let [tooLow, minCount] = [floor, baskets.count + 1];
  while (minCount - tooLow > Math.max(1, Math.min(tooLow, baskets.count - tooLow) / 2)) {
    const middle = Math.min(minCount - 1, Math.ceil(Math.sqrt(tooLow * minCount)));
    if (isTooMany(query.maxSize, middle)) tooLow = middle;
    else minCount = middle;
  }
  return { ...query, minCount };
}

export interface Sifted {
  rules: RuleList;
  /** Unset for all of them. */
  kept?: Int32Array;
  /** What was left out, and how to get it. */
  remark: string;
  remedy?: Remedy;
}

/** The significant rules among `all`. */
export function siftRules(all: RuleList, query: RuleQuery, top: number | undefined, reporter: Reporter): Sifted {
  const { names, basketCount } = all.index;
  const fixed = query.antecedent.map((name) => names.indexOf(name));
  let significant = keepSignificant(all, fixed);
  if (significant.rules.length === 0 && basketCount < FEWEST_TESTABLE) {
    significant = keepSignificant(all, fixed, false);
    if (significant.rules.length > 0) {
      reporter.warn(`No rule is significant in only ${counted(basketCount, 'basket')}: any of these may be chance.`);
    }
  }
  const { rules, byChance, noBetter } = significant;
  const kept = strongestOfEach(rules, top ?? MOST_SIGNIFICANT);
  const weaker = rules.length - kept.length;
  const leftOut = [
    byChance > 0 && `${formatCount(byChance)} that may be chance`,
    noBetter > 0 && `${formatCount(noBetter)} no better than a simpler rule`,
    weaker > 0 && `${counted(weaker, 'weaker rule')} (raise ${option('top')} for those)`,
  ].filter((part) => part !== false);
  const left = query.maxSize - query.maxConsequent;
  reporter.note(
    `Significant rules were sought with up to ${counted(left, 'item')} on the left and ${query.maxConsequent} on the right. Set ${option('maxSize')} for longer ones.`,
  );
  if (leftOut.length === 0) return { rules, kept, remark: '' };
  return {
    rules,
    kept,
    remark: `Left out ${listed(leftOut)}. For unsifted rules, set ${option('keep')} to all.`,
    remedy: { label: 'Keep All Rules', options: { keep: 'all' } },
  };
}
