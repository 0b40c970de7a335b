// The other plots that a panel offers as small pictures.
import type { Values } from '../../core/base/option-values';
import { makePlot, type KindName } from '../../core/plot/catalogue';
import { rankPlots, variedPlots } from '../../core/plot/choose/rank-plots';
import type { ScoredPlot } from '../../core/plot/choose/search';
import type { PlotOptions } from '../../core/plot/kind';
import { withCommonOptions } from '../../core/plot/scales';
import { thinned } from '../../core/plot/transforms/thin';
import { spreadRows } from '../../core/structure/sample';
import { selectRows } from '../../core/table/select-rows';
import type { Table } from '../../core/table/types';
import type { Alternative } from '../../core/view/view';
import { completed } from './choose-plot';

const MOST = { offered: 5, tried: 12, points: 2000, cells: 20_000 };
const DECIDING = ['x', 'y', 'z', 'columns', 'colorBy', 'facetBy'] as const;

const drawn = new WeakMap<ScoredPlot, Alternative | undefined>();
const samples = new WeakMap<Table, Table>();

/** `shown` has the options of the plot on show, as it settled them. */
export async function alternativesTo(table: Table, kind: KindName, shown: PlotOptions): Promise<Alternative[]> {
  const keyOf = (options: PlotOptions & { kind?: unknown }): string =>
    JSON.stringify([options.kind, options.correlation, DECIDING.map((name) => options[name] ?? 'none')]);
  const seen = new Set([keyOf({ ...shown, kind })]);
  const offered: Alternative[] = [];
  let tried = 0;
  for (const plot of variedPlots(rankPlots(table, {}), { kind, options: shown })) {
    // A small picture is an offer, so no fault in it may cost the plot itself.
    if (!drawn.has(plot)) drawn.set(plot, await draw(table, plot).catch(() => undefined));
    const alternative = drawn.get(plot);
    if (alternative && !seen.has(keyOf(alternative.options))) {
      seen.add(keyOf(alternative.options));
      offered.push(alternative);
    }
    if (offered.length === MOST.offered || ++tried === MOST.tried) break;
  }
  return offered;
}

async function draw(table: Table, scored: ScoredPlot): Promise<Alternative | undefined> {
  const { kind, options } = completed(scored);
  const cells = table.rowCount * (options.x ? 1 : table.columns.length);
  if (scored.needsAllRows && kind !== 'line' && cells > MOST.cells) return undefined;
  const source = scored.needsAllRows ? table : sampleOf(table);
  const plotted = await makePlot(kind, source, options);
  const { plot } = withCommonOptions(plotted, options);
  const settled = Object.fromEntries(DECIDING.map((name) => [name, plotted.chosen[name]]));
  const all = Object.entries({ ...settled, ...options, kind }).filter(([, value]) => value !== undefined);
  // "No z" goes without saying beside several columns, and the two options exclude each other.
  const own = all.filter(([name]) => name !== 'z' || !settled.columns);
  return {
    options: Object.fromEntries(own) as Values,
    plot: {
      ...plot,
      description: source === table ? plot.description : `From a sample: ${plot.description}`,
      marks: thinned(plot.marks, MOST.points),
    },
  };
}

function sampleOf(table: Table): Table {
  if (table.rowCount <= MOST.points) return table;
  if (!samples.has(table)) samples.set(table, selectRows(table, spreadRows(table.rowCount, MOST.points)));
  return samples.get(table) ?? table;
}
