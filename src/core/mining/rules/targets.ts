import { option } from '../../base/option-names';
import { counted } from '../../base/wording';
import type { Baskets } from '../baskets';
import { itemName } from '../item-names';
import { knownItems, type BasketFile } from '../read/read-baskets';

const MOST_SUGGESTED = 500;

/** Whether an item is the target, or a value of the column that is. */
export function isOfTarget(item: string, target: string): boolean {
  return item === itemName(target) || item.startsWith(`${itemName(target)}=`);
}

/** Throws if there are none. */
export function itemsOfTarget(target: string, baskets: Baskets): string[] {
  const items = baskets.names.filter((name, item) => baskets.itemCounts[item] > 0 && isOfTarget(name, target));
  return items.length > 0 ? items : knownItems([target], option('target'), baskets);
}

/** A table's columns, and then the commonest items. */
export function suggestTargets({
  baskets,
  layout,
  named = [],
  basketColumn,
}: BasketFile): { value: string; description: string }[] {
  const { names, itemCounts } = baskets;
  const columns = layout === 'table' ? named.filter(({ name }) => !basketColumn?.includes(name)) : [];
  const items = [...names.keys()].filter((item) => itemCounts[item] > 0).sort((a, b) => itemCounts[b] - itemCounts[a]);
  return [
    ...columns.slice(0, MOST_SUGGESTED).map(({ name }) => ({ value: name, description: 'column: any of its values' })),
    ...items
      .slice(0, MOST_SUGGESTED)
      .map((item) => ({ value: names[item], description: `in ${counted(itemCounts[item], 'basket')}` })),
  ];
}
