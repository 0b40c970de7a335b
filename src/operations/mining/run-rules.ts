import { UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import type { Source } from '../../core/io/source';
import { itemName } from '../../core/mining/item-names';
import { knownItems } from '../../core/mining/read/read-baskets';
import { findRules, type RuleQuery } from '../../core/mining/rules/find-rules';
import { MEASURES } from '../../core/mining/rules/measures';
import type { RuleList } from '../../core/mining/rules/rule-list';
import { rulesView } from '../../core/mining/rules/rules-view';
import { isOfTarget, itemsOfTarget, suggestTargets } from '../../core/mining/rules/targets';
import { writeRules } from '../../core/mining/rules/write-rules';
import { OverBudget } from '../../core/mining/search/search';
import { countUpTo, fractionOf, percentOf } from '../../core/mining/threshold';
import type { Context, Product, Survey } from '../operation';
import { MiningRun, type CounterMaker } from './mining-run';
import type { RuleOptions } from './rule-parameters';
import { reachOfSignificant, siftRules, type Sifted } from './run-significant';
import { surveyBaskets } from './survey';

type Criteria = Omit<RuleQuery, 'minCount'>;

function criteriaOf(options: RuleOptions): Criteria {
  const { minSize, maxSize = Infinity, maxConsequent = Infinity, dropRedundant, minLift } = options;
  const [antecedent, consequent] = [options.antecedent, options.consequent].map((names) => [
    ...new Set(names?.map(itemName)),
  ]);
  const onBothSides = antecedent.find((name) => consequent.includes(name));
  if (onBothSides !== undefined)
    throw new UsageError(
      `${quoted(onBothSides)} cannot be in both ${option('antecedent')} and ${option('consequent')}.`,
    );
  if (consequent.length > maxConsequent)
    throw new UsageError(`${option('consequent')} names more items than ${option('maxConsequent')} allows.`);
  if (maxSize < 2) throw new UsageError(`${option('maxSize')} must be at least 2, as a rule has an item on each side.`);
  return {
    minConfidence: fractionOf(options.minConfidence),
    minLift: minLift ? fractionOf(Math.min(Math.max(minLift, 1e-99), 1e99)) : undefined,
    ...{ minSize, maxSize, maxConsequent, antecedent, consequent, dropRedundant },
  };
}

function counterOf(criteria: Criteria): CounterMaker {
  return (index) => (minCount, budget) => findRules(index, { ...criteria, minCount }, budget).length;
}

function describeConfidence({ minConfidence }: Criteria): string {
  return percentOf(Number(minConfidence.numerator), Number(minConfidence.denominator));
}

export function surveyRules(source: Source, options: RuleOptions): Survey {
  const criteria = criteriaOf(options);
  const { target } = options;
  const condition = ` at ${describeConfidence(criteria)} confidence`;
  const survey = surveyBaskets(source, options, {
    noun: 'rule',
    condition,
    counterFor: (index) => {
      const targets = target === undefined ? undefined : index.names.filter((name) => isOfTarget(name, target));
      return counterOf({ ...criteria, targets })(index);
    },
    suggest: (file) => ({ target: suggestTargets(file) }),
  });
  const minConfidence = [
    { value: '80%', description: 'Only strong rules' },
    { value: '50%', description: 'Rules that hold at least half of the time' },
    { value: '25%', description: 'Weaker rules too' },
    { value: '10%', description: 'For what leads to a rare item' },
  ];
  const significant = 'Quern chooses, and keeps the significant rules';
  return {
    ...survey,
    suggestions: { ...survey.suggestions, minConfidence },
    bestUnset: { minSupport: significant },
    otherQuestion: { name: 'target', label: 'What leads to this item or column?' },
  };
}

export function runRules(input: Data, options: RuleOptions, context: Context): Product {
  const { top, limit, sortBy, target, maxConsequent = 1 } = options;
  const criteria = criteriaOf(options);
  const run = new MiningRun(input, options, context);
  knownItems(options.antecedent, option('antecedent'), run.file.baskets);
  knownItems(options.consequent, option('consequent'), run.file.baskets);
  if (target !== undefined) criteria.targets = itemsOfTarget(target, run.file.baskets);
  const counterFor = counterOf(criteria);
  const isOpen = run.givenCount === undefined && top === undefined && maxConsequent === 1;
  const keep = options.keep ?? (isOpen ? 'findings' : 'all');
  const countForAll = (): number =>
    top === undefined ? (run.givenCount ?? run.readableCount(counterFor)) : run.countForTop(counterFor, top);
  const query = keep === 'all' ? { ...criteria, minCount: countForAll() } : reachOfSignificant(run, criteria);
  const { minCount } = query;

  const cures = `${option('maxSize')}, ${option('maxConsequent')} or a higher ${option('minConfidence')}`;
  const all = run.withinLimit(minCount, counterFor, 'itemsets or rules', cures, () =>
    findRules(run.indexFor(minCount), query, { results: limit, steps: limit }, (share) =>
      context.progress('Finding rules', share),
    ),
  );
  const { rules, kept, remark, remedy } = keep === 'all' ? mostFrequent(all, top) : siftRules(all, query, top, context);
  const count = kept?.length ?? rules.length;
  const thresholds = `${run.describeThreshold(minCount)} with a confidence of ${describeConfidence(criteria)} or more`;
  const summary =
    count > 0
      ? `Found ${counted(count, 'rule')} ${thresholds}.`
      : all.length > 0
        ? `No rule ${thresholds} is significant: try a lower ${option('minConfidence')}.`
        : `No rule is ${thresholds}. ${explainNone(run, query, minCount)}`;
  const outcome = run.outcome(summary, count, minCount, remark);
  outcome.chosen = { ...outcome.chosen, keep, maxSize: query.maxSize < Infinity ? query.maxSize : undefined };
  if (remedy) outcome.remedies?.push(remedy);
  if (options.count) {
    context.stream({ suffix: 'rules', extension: 'txt' }).text(`${count}\n`);
    return outcome;
  }

  context.progress('Sorting rules');
  const order = rules.bestFirst(sortBy, kept);
  context.progress('Writing rules');
  if (context.destination !== 'panel') writeRules(context.stream({ suffix: 'rules', extension: 'csv' }), rules, order);
  if (!context.wantsView || count === 0) return outcome;
  return { ...outcome, view: rulesView(run.file, rules, order, { sortBy, summary }) };
}

function mostFrequent(rules: RuleList, top = Infinity): Sifted {
  if (rules.length <= top) return { rules, remark: '' };
  const remark = 'Others as frequent as the last were left out.';
  return { rules, kept: rules.bestFirst('count').subarray(0, top), remark };
}

/** Finds the condition that is in the way, by loosening one at a time. */
function explainNone(run: MiningRun, criteria: Criteria, minCount: number): string {
  if (run.file.baskets.largestSize < 2) return 'Every basket has one item.';
  const index = run.indexFor(minCount);
  const unfiltered = {
    ...criteria,
    minLift: undefined,
    minSize: 1,
    antecedent: [],
    consequent: [],
    targets: undefined,
  };
  const isFiltered = countUpTo(counterOf(unfiltered)(index), minCount, 1) > 0;
  const advice = [run.suggestLowerCount(counterOf(criteria), minCount)];
  try {
    const anyConfidence = { ...criteria, minCount, minConfidence: { numerator: 0n, denominator: 1n } };
    const weaker = findRules(index, anyConfidence, { results: Infinity, steps: 1_000_000 });
    if (weaker.length > 0) {
      const best = weaker.measure(weaker.bestFirst('confidence')[0], MEASURES.confidence);
      advice.push(`The highest confidence at this count is ${percentOf(best, 1)}: lower ${option('minConfidence')}.`);
    }
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
  }
  if (isFiltered) advice.unshift('Some reach both thresholds, but not the filters on lift, size or items.');
  return advice.filter(Boolean).join(' ') || `Items are too seldom together: try a lower ${option('minCount')}.`;
}
