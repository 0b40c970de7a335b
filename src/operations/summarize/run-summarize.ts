import { counted, listed, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { summarize, type SummaryOptions } from '../../core/summarize/summarize';
import type { ReadOptions } from '../../core/table/read-options';
import type { StructureOptions } from '../../core/table/structure-options';
import type { Context, Product } from '../operation';
import { loadWithImputations, refuseWithoutRows } from '../table-input';

type Options = Omit<SummaryOptions, 'areStatsAsked'> & ReadOptions & StructureOptions;

export function runSummarize(input: Data, options: Options, context: Context): Product {
  // Text among numbers is warned of only where it is left out of a figure.
  const table = loadWithImputations(input, options, context, ({ cells }) => cells !== 'mistyped');
  refuseWithoutRows(table);
  context.progress('Summarizing');
  const areStatsAsked = context.isGiven?.('stats') ?? true;
  const { rowCount, groupCount, keys, columns, time, write } = summarize(table, { ...options, areStatsAsked }, context);
  // The result is read back from its CSV, so that a next step sees what it would in the file.
  write(context.stream({ suffix: 'summary', extension: 'csv' }));
  const groups = keys.length > 0 ? ` in ${counted(groupCount, 'group')}, by ${listed(keys.map(quoted))}` : '';
  return {
    summary: `Summarized ${counted(rowCount, 'row')}${groups}.`,
    count: groupCount,
    chosen: { ...(columns.length > 0 && { columns }), ...(time.length > 0 && { time }) },
  };
}
