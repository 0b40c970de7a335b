import { option } from '../../core/base/option-names';
import { counted, listed, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { writeCsvRow } from '../../core/io/csv-writer';
import { LIST_SEPARATOR, listEntry } from '../../core/mining/item-names';
import { knownItems, readBaskets } from '../../core/mining/read/read-baskets';
import type { BasketOptions } from '../../core/mining/read/types';
import type { Context, Product } from '../operation';

export function listBaskets(
  input: Data,
  options: BasketOptions & { items?: readonly string[]; without?: readonly string[] },
  context: Context,
): Product {
  const { baskets, basketName, remedies } = readBaskets(input, options, context);
  const wanted = knownItems(options.items, option('items'), baskets);
  const unwanted = knownItems(options.without, option('without'), baskets);
  const [wantedIds, unwantedIds] = [wanted, unwanted].map((names) => names.map((name) => baskets.names.indexOf(name)));
  const entries = baskets.names.map(listEntry);

  const output = context.stream({ suffix: 'baskets', extension: 'csv' });
  writeCsvRow(output, ['basket', 'line', 'size', 'items']);
  let [basket, count] = [0, 0];
  baskets.forEach((items, size, line) => {
    basket++;
    const own = items.subarray(0, size);
    const holds = (item: number): boolean => own.includes(item);
    if (!wantedIds.every(holds) || (unwantedIds.length > 0 && unwantedIds.every(holds))) return;
    count++;
    const list = Array.from(own, (item) => entries[item]).join(LIST_SEPARATOR);
    writeCsvRow(output, [basketName?.(basket - 1) ?? basket, line, size, list]);
  });
  const having = wanted.length > 0 ? ` with ${listed(wanted.map(quoted))}` : '';
  const lacking =
    unwanted.length > 0 ? ` that lack ${unwanted.length > 1 ? 'one of ' : ''}${listed(unwanted.map(quoted))}` : '';
  return { summary: `Listed ${counted(count, 'basket')}${having}${lacking}.`, count, remedies };
}
