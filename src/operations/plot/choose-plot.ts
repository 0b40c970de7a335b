import type { KindName } from '../../core/plot/catalogue';
import { familyOf, leavesChoice, rankPlots } from '../../core/plot/choose/rank-plots';
import type { ScoredPlot } from '../../core/plot/choose/search';
import type { PlotOptions } from '../../core/plot/kind';
import type { Table } from '../../core/table/types';
import { idleOptions } from './applying';
import { KIND_NAMES } from './kinds';

export type Choice = Pick<ScoredPlot, 'kind' | 'options'> & { notes?: string[] };

export function completed(plot: ScoredPlot): Choice {
  return { ...plot, ...plot.completed?.() };
}

/** The best plot whose kind has a use for every option in `given`. `options` are those of them that say what to draw. */
export function choosePlot(table: Table, given: object, options: PlotOptions): Choice {
  const ranked = rankPlots(table, options);
  const isOfUse = (kind: KindName): boolean => idleOptions(given, kind).length === 0;
  const kinds = KIND_NAMES.filter(isOfUse);
  const best = kinds.length > 0 ? ranked.find(({ kind }) => kinds.includes(kind)) : ranked[0];
  return best ? completed(best) : chooseColumns(table, kinds[0], options);
}

/** The best columns for a kind, where the options leave any open. */
export function chooseColumns(table: Table, kind: KindName, options: PlotOptions, mustRank = false): Choice {
  const { columns = [], x } = options;
  // Bars of several columns stand where those of the first would, as does one column's box.
  if (x === undefined && columns.length > 0 && (kind === 'bar' || (familyOf(kind) === 'box' && columns.length === 1))) {
    const places = rankPlots(table, { ...options, y: columns[0], columns: undefined }, kind).map(
      (one) => one.options.x,
    );
    return { kind, options: { x: places.find((name) => !columns.includes(name ?? '')) } };
  }
  const best = mustRank || leavesChoice(kind, options) ? rankPlots(table, options, kind).at(0) : undefined;
  return best ? completed(best) : { kind, options: {} };
}
