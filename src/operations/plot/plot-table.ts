import { measuresOf } from '../../core/plot/choose-columns';
import type { PlotOptions } from '../../core/plot/kind';
import { histogram } from '../../core/plot/kinds/histogram';
import { scatter } from '../../core/plot/kinds/scatter';
import type { ReadOptions } from '../../core/table/types';
import type { Context, Outcome } from '../operation';
import { loadTable, outlineOf, refuseWithoutRows } from '../table-input';

const KINDS = { scatter, histogram };

export function plotTable(
  context: Context,
  options: PlotOptions & ReadOptions & { kind?: keyof typeof KINDS },
): Outcome {
  const table = loadTable(context, options);
  refuseWithoutRows(table);
  const kind = options.kind ?? (options.y !== undefined || measuresOf(table).length > 1 ? 'scatter' : 'histogram');
  const { plot, chosen } = KINDS[kind](table, options);
  return {
    summary: [plot.description, ...plot.notes].join(' '),
    view: { type: 'plot', title: `${plot.title} (${table.name})`, plot },
    columns: outlineOf(table),
    chosen: { ...chosen, kind },
  };
}
