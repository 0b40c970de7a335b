import { option } from '../../core/base/option-names';
import { counted, formatCount } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import type { Source } from '../../core/io/source';
import { itemsetCounter, ItemsetTally } from '../../core/mining/itemsets/count-itemsets';
import type { ItemsetList } from '../../core/mining/itemsets/itemset-list';
import { ItemsetWriter } from '../../core/mining/itemsets/itemset-writer';
import { itemsetsView } from '../../core/mining/itemsets/itemsets-view';
import { ListOrWrite } from '../../core/mining/itemsets/list-or-write';
import { listTopItemsets } from '../../core/mining/itemsets/top-itemsets';
import { isWorthSharing, writeTogether } from '../../core/mining/itemsets/write-together';
import { mineItemsets } from '../../core/mining/search/fp-growth';
import type { ItemsetQuery } from '../../core/mining/search/search';
import { countInPlace } from '../../core/mining/threshold';
import type { View } from '../../core/view/view';
import type { Context, Product, Survey } from '../operation';
import type { ItemsetOptions } from './itemset-parameters';
import { MiningRun, type CounterMaker } from './mining-run';
import { surveyBaskets } from './survey';

/** More itemsets than this are written as they are found, so that memory stays flat. */
const MOST_SORTED = { editor: 1_000_000, panel: 1_000_000, file: 20_000 };
const NOUNS = { all: 'itemset', closed: 'closed itemset', maximal: 'maximal itemset' };
const STEP = 'Finding itemsets';

interface Found {
  count: number | bigint;
  /** What else the summary must say. */
  remark?: string;
  view?: View;
}

function queryOf({ kind, minSize, maxSize = Infinity }: ItemsetOptions): Omit<ItemsetQuery, 'minCount'> {
  return { kind, minSize, maxSize };
}

export function surveyItemsets(source: Source, options: ItemsetOptions): Survey {
  const counterFor: CounterMaker = (index) => itemsetCounter(index, queryOf(options));
  return surveyBaskets(source, options, { noun: NOUNS[options.kind], counterFor });
}

export function runItemsets(input: Data, options: ItemsetOptions, context: Context): Product {
  const { kind, top, minSize } = options;
  const run = new MiningRun(input, options, context);
  const { baskets } = run.file;
  const counterFor: CounterMaker = (index) => itemsetCounter(index, queryOf(options));
  // Which sets are maximal depends on the threshold, so there `top` cannot choose it.
  const minCount =
    top !== undefined && kind !== 'maximal'
      ? run.countForTop(counterFor, top, kind === 'all' && minSize === 1 ? countInPlace(baskets, top) : 1)
      : (run.givenCount ?? run.readableCount(counterFor));

  const query = { ...queryOf(options), minCount };
  const cures =
    kind === 'all'
      ? `${option('maxSize')}, or ${option('kind')} closed or maximal`
      : `${option('exclude')} for the commonest items`;
  const {
    count,
    remark = '',
    view,
  } = run.withinLimit(minCount, counterFor, 'itemsets', cures, () =>
    (options.count ? countItemsets : writeItemsets)(context, options, run, query),
  );
  if (count > 0) {
    const found = typeof count === 'bigint' ? `${count}`.replace(/\B(?=(\d{3})+$)/g, ',') : formatCount(count);
    const summary = `Found ${found} ${NOUNS[kind]}${count > 1 ? 's' : ''} ${run.describeThreshold(minCount)}.${remark}`;
    return { ...run.outcome(summary, Number(count), minCount), view };
  }
  const commonest = countInPlace(baskets, 1);
  const cause =
    commonest < minCount
      ? `the most frequent item is in ${counted(commonest, 'basket')}`
      : `none has a size within ${option('minSize')} and ${option('maxSize')}`;
  const advice = run.suggestLowerCount(counterFor, minCount) ?? '';
  const summary = `No ${NOUNS[kind]} is ${run.describeThreshold(minCount)}: ${cause}. ${advice}`.trim();
  return run.outcome(summary, 0, minCount);
}

function countItemsets(context: Context, { limit, top }: ItemsetOptions, run: MiningRun, query: ItemsetQuery): Found {
  const tally = new ItemsetTally();
  const budget = { results: Infinity, steps: limit };
  mineItemsets(run.indexFor(query.minCount), query, tally, budget, (share) => context.progress(STEP, share));
  const count = top !== undefined && top < tally.total ? top : tally.total;
  context.stream({ suffix: 'itemsets', extension: 'txt' }).text(`${count}\n`);
  return { count };
}

function writeItemsets(context: Context, options: ItemsetOptions, run: MiningRun, query: ItemsetQuery): Found {
  const { limit, top, format } = options;
  const index = run.indexFor(query.minCount);
  const budget = { results: limit, steps: limit };
  const open = (): ItemsetWriter =>
    new ItemsetWriter(
      context.stream({ suffix: 'itemsets', extension: format === 'csv' ? 'csv' : 'txt' }),
      index,
      format,
    );

  let list: ItemsetList | undefined;
  let count = 0;
  if (top === undefined) {
    const sink = new ListOrWrite(MOST_SORTED[context.wantsView ? 'panel' : context.destination], open);
    const sharing = { baskets: run.file.baskets, index, query, budget, format };
    count = mineItemsets(
      index,
      query,
      sink,
      budget,
      (share) => context.progress(STEP, share),
      (ranksLeft, onProgress) =>
        sink.writer && isWorthSharing(sharing, context.threads)
          ? writeTogether(sharing, ranksLeft, sink.writer, context.threads, onProgress)
          : undefined,
    );
    list = sink.finish();
  } else list = listTopItemsets(index, query, top, budget);
  if (!list) {
    const remark = ` So many are not sorted; set ${option('top')} for the most frequent.`;
    if (!context.wantsView) return { count, remark };
    return { count, remark, view: itemsetsView(run.file, index, count) };
  }
  const order = list.bestFirst().subarray(0, top);
  const writer = open();
  if (context.destination !== 'panel') for (const set of order) writer.write(list.itemsOf(set), list.countOf(set));
  writer.finish();
  const lowest = order.length > 0 ? list.countOf(order[order.length - 1]) : 0;
  let asFrequent = 0;
  for (let set = 0; set < list.length; set++) if (list.countOf(set) >= lowest) asFrequent++;
  return {
    count: order.length,
    remark: asFrequent > order.length ? ' Others as frequent as the last were left out.' : '',
    view: context.wantsView ? itemsetsView(run.file, index, order.length, { list, order }) : undefined,
  };
}
