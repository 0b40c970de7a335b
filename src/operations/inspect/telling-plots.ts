import { InputError } from '../../core/base/errors';
import { OPTION_MARK } from '../../core/base/option-names';
import { counted } from '../../core/base/wording';
import type { Target } from '../../core/inspect/first-look';
import { columnsInView } from '../../core/plot/carry-over';
import { makePlot } from '../../core/plot/catalogue';
import { rankPlots, variedPlots } from '../../core/plot/choose/rank-plots';
import type { ScoredPlot } from '../../core/plot/choose/search';
import { withCommonOptions } from '../../core/plot/scales';
import { thinned } from '../../core/plot/transforms/thin';
import { spreadRows } from '../../core/structure/sample';
import { structureOf } from '../../core/structure/structure';
import { selectRows } from '../../core/table/select-rows';
import type { Table } from '../../core/table/types';
import type { PlotSpec } from '../../core/view/plot-spec';
import { completed } from '../plot/choose-plot';

/** The page carries every point, and is to fit an email. */
const MOST = { plots: 4, tried: 10, points: 3000, summarisedRows: 100_000, cells: 20_000, names: 30 };
/** A plot with less of the best one's score is not worth its room. */
const LEAST_OF_BEST = 0.5;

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
  const dependencies = structureOf(table).dependencies();
  // That a key determines a column is said in a line, and makes a dull plot.
  const isDetermined = ({ options }: ScoredPlot): boolean => {
    const names = columnsInView({ ...options, colorBy: undefined });
    return dependencies.some(({ key, column }) => names.includes(key.name) && names.includes(column.name));
  };
  const ranked = rankPlots(table, {}).filter((plot) => plot.shows > 0 && (plot.kind === 'line' || !isDetermined(plot)));
  if (ranked.length === 0) return;
  yield ranked[0];
  const kinds = [ranked[0].kind];
  for (const plot of variedPlots(ranked, ranked[0])) {
    const isTooLike = kinds.filter((kind) => kind === plot.kind).length >= (plot.kind === 'heatmap' ? 1 : 2);
    if (isTooLike || plot.score < LEAST_OF_BEST * ranked[0].score) continue;
    kinds.push(plot.kind);
    yield plot;
  }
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
  if ([plot.x, plot.y].some(({ categories = [] }) => categories.length > MOST.names)) return undefined;
  const sampled = source === table ? [] : [`A sample of ${counted(source.rowCount, 'row')}.`];
  // The reader of a page has no option to set.
  const sentences = [...sampled, ...notes, ...plot.notes].flatMap((note) => note.split(/(?<=\.) /));
  return {
    ...plot,
    marks: thinned(plot.marks, MOST.points),
    notes: sentences.filter((own) => !own.includes(OPTION_MARK)),
  };
}
