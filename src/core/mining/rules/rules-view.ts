import { IntList } from '../../math/int-list';
import { viridis } from '../../view/palette';
import type { RuleMeasure, RulesView } from '../../view/rules-view';
import { itemFrequencies } from '../item-frequencies';
import type { BasketFile } from '../read/read-baskets';
import { MEASURES } from './measures';
import type { RuleList } from './rule-list';

const MOST_RULES = 100_000;
const MOST_BARS = 25;

export function rulesView(
  file: BasketFile,
  rules: RuleList,
  order: Int32Array,
  { sortBy, summary }: { sortBy: RuleMeasure; summary: string },
): RulesView {
  const shown = order.subarray(0, MOST_RULES);
  const [items, ends, counts] = [new IntList(), new IntList(), new IntList()];
  ends.push(0);
  const sideOfSet = new Map<number, number>();
  const sideOf = (set: number): number => {
    const side = sideOfSet.get(set) ?? counts.length;
    if (side < counts.length) return side;
    sideOfSet.set(set, side);
    for (const item of rules.sets.itemsOf(set)) items.push(item);
    ends.push(items.length);
    counts.push(rules.sets.counts[set]);
    return side;
  };
  const antecedents = shown.map((rule) => sideOf(rules.antecedents.values[rule]));
  const consequents = shown.map((rule) => sideOf(rules.consequents.values[rule]));
  const column = (name: RuleMeasure): Float64Array =>
    Float64Array.from(shown, (rule) => rules.measure(rule, MEASURES[name]));
  return {
    type: 'rules',
    title: `Rules of ${file.name}`,
    summary,
    reading: file.description,
    basketCount: file.baskets.count,
    total: order.length,
    sortedBy: sortBy,
    names: rules.index.names,
    sides: { items: items.toArray().slice(), ends: ends.toArray().slice(), counts: counts.toArray().slice() },
    antecedents,
    consequents,
    measures: {
      count: column('count'),
      confidence: column('confidence'),
      lift: column('lift'),
      leverage: column('leverage'),
      conviction: column('conviction'),
      p: column('p'),
    },
    // The ends of the scale would vanish on a dark page and on a light one.
    liftColors: viridis.slice(14, -3),
    frequencies: itemFrequencies(file.baskets, MOST_BARS),
  };
}
