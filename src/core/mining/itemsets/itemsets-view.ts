import { counted } from '../../base/wording';
import { rankingPlot } from '../../view/ranking';
import type { ReportView } from '../../view/view';
import { itemFrequencies } from '../item-frequencies';
import { LIST_SEPARATOR, listEntry } from '../item-names';
import type { BasketFile } from '../read/read-baskets';
import type { BasketIndex } from '../search/basket-index';
import type { ItemsetList } from './itemset-list';

/** As many as a plot in a report has room to name. */
const MOST_BARS = 16;

/** The most frequent items and, if the itemsets have been `sorted`, the most frequent of those with several items. */
export function itemsetsView(
  file: BasketFile,
  { names }: BasketIndex,
  count: number,
  sorted?: { list: ItemsetList; order: Int32Array },
): ReportView {
  const plots = [itemFrequencies(file.baskets, MOST_BARS)];
  const larger = sorted?.order.filter((set) => sorted.list.itemsOf(set).length > 1) ?? [];
  if (sorted && larger.length > 0) {
    const shown = [...larger.slice(0, MOST_BARS)];
    const labelOf = (set: number): string =>
      Array.from(sorted.list.itemsOf(set), (item) => listEntry(names[item])).join(LIST_SEPARATOR);
    plots.unshift(
      rankingPlot({
        title: 'Most frequent sets of several items',
        item: 'itemset',
        measure: 'baskets',
        labels: shown.map(labelOf),
        values: shown.map((set) => sorted.list.countOf(set)),
        total: larger.length,
      }),
    );
  }
  const text = `${counted(count, 'itemset')} in ${file.description}.${sorted ? '' : ' They are too many to rank.'}`;
  return {
    type: 'report',
    title: `Itemsets of ${file.name}`,
    blocks: [
      { type: 'paragraph', text },
      { type: 'plots', plots },
    ],
  };
}
