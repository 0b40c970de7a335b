import { InputError } from '../../core/base/errors';
import { OPTION_MARK } from '../../core/base/option-names';
import { counted } from '../../core/base/wording';
import type { Target } from '../../core/inspect/first-look';
import { makePlot } from '../../core/plot/catalogue';
import { rankPlots, variedPlots } from '../../core/plot/choose/rank-plots';
import type { ScoredPlot } from '../../core/plot/choose/search';
import { withCommonOptions } from '../../core/plot/scales';
import { thinned } from '../../core/plot/transforms/thin';
import { spreadRows } from '../../core/structure/sample';
import { selectRows } from '../../core/table/select-rows';
import type { Table } from '../../core/table/types';
import type { PlotSpec } from '../../core/view/plot-spec';
import { completed } from '../plot/choose-plot';

/** The page carries every point, and is to fit an email. */
const MOST = { plots: 4, tried: 10, points: 3000, summarisedRows: 100_000, cells: 20_000 };

/** The plots that show most: of the target against its best partners, or else of the table. */
export async function tellingPlots(table: Table, target: Target | undefined): Promise<PlotSpec[]> {
  const plots = new Map<string, PlotSpec>();
  let tried = 0;
  for (const scored of target?.associations.length ? plotsOfTarget(table, target) : plotsOfTable(table)) {
    // The chooser may propose what a kind then refuses.
    const plot = await draw(table, scored).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (plot && !plots.has(plot.title)) plots.set(plot.title, plot);
    if (plots.size === MOST.plots || ++tried === MOST.tried) break;
  }
  return [...plots.values()];
}

function* plotsOfTable(table: Table): Generator<ScoredPlot> {
  const ranked = rankPlots(table, {}).filter(({ shows }) => shows > 0);
  if (ranked.length === 0) return;
  yield ranked[0];
  yield* variedPlots(ranked, ranked[0]);
}

function* plotsOfTarget(table: Table, { column: target, associations }: Target): Generator<ScoredPlot> {
  for (const { column } of associations) {
    const [own, other] = [target.name, column.name];
    const given =
      target.type === 'number'
        ? { x: other, y: own }
        : column.type === 'number'
          ? { x: own, y: other }
          : { x: other, colorBy: own };
    yield* rankPlots(table, given).slice(0, 1);
  }
}

async function draw(table: Table, scored: ScoredPlot): Promise<PlotSpec | undefined> {
  const { kind, options, notes = [] } = completed(scored);
  const cells = table.rowCount * (options.x ? 1 : table.columns.length);
  if (scored.needsAllRows && kind !== 'line' && cells > MOST.cells) return undefined;
  const most = scored.needsAllRows ? Infinity : kind === 'scatter' ? MOST.points : MOST.summarisedRows;
  const source = table.rowCount > most ? selectRows(table, spreadRows(table.rowCount, most)) : table;
  const { plot } = withCommonOptions(await makePlot(kind, source, options), options);
  const sampled = source === table ? [] : [`A sample of ${counted(source.rowCount, 'row')}.`];
  // The reader of a page has no option to set.
  const sentences = [...sampled, ...notes, ...plot.notes].flatMap((note) => note.split(/(?<=\.) /));
  return {
    ...plot,
    marks: thinned(plot.marks, MOST.points),
    notes: sentences.filter((own) => !own.includes(OPTION_MARK)),
  };
}
