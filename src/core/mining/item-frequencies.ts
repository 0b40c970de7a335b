import type { PlotSpec } from '../view/plot-spec';
import { rankingPlot } from '../view/ranking';
import type { Baskets } from './baskets';
import { sortByName } from './item-names';
import { countInPlace } from './threshold';

/** The most frequent items, as bars. */
export function itemFrequencies(baskets: Baskets, most: number): PlotSpec {
  const { names, itemCounts } = baskets;
  const least = Math.max(1, countInPlace(baskets, most));
  const present = names.map((_, item) => item).filter((item) => itemCounts[item] > 0);
  const items = sortByName(
    present.filter((item) => itemCounts[item] >= least),
    names,
  )
    .sort((a, b) => itemCounts[b] - itemCounts[a])
    .slice(0, most);
  return rankingPlot({
    title: 'Most frequent items',
    item: 'item',
    measure: 'baskets',
    labels: items.map((item) => names[item]),
    values: items.map((item) => itemCounts[item]),
    total: present.length,
  });
}
