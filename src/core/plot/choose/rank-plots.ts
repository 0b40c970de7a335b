// Lists the plots that a table could have, each with a score for how much it shows and how well it reads.
import { greatest } from 'd3-array';
import { structureOf } from '../../structure/structure';
import { findColumn } from '../../table/find-column';
import type { Table } from '../../table/types';
import { columnsInView } from '../carry-over';
import type { KindName } from '../catalogue';
import { hasValues, NONE, numericColumns } from '../choose-columns';
import type { PlotOptions } from '../kind';
import { comparisons, crossTables, histograms, namedBars, tallies } from './groups';
import { countedBars, frequencyOf, grids, matrices } from './layouts';
import { scatterPlots } from './pairs';
import { Profile } from './profile';
import { Search, SLOTS, type ScoredPlot } from './search';
import { linePlots } from './series';
import { summaryPlots } from './summaries';

type Family = 'scatter' | 'line' | 'bar' | 'box' | 'histogram' | 'heatmap';

/** The kinds that take the columns which would suit another. The rest take all columns, or coordinates. */
const RELATIVES: Record<Family, KindName[]> = {
  scatter: ['scatter', 'text', 'histogram3d', 'boundary', 'regression'],
  line: ['line', 'staircase'],
  bar: ['bar'],
  box: ['box', 'violin'],
  histogram: ['histogram', 'density', 'ecdf', 'qq'],
  heatmap: ['heatmap', 'hexmap', 'contour', 'surface'],
};

const profiles = new WeakMap<Table, { profile: Profile; rankings: Map<string, ScoredPlot[]> }>();

export function familyOf(kind: KindName): Family | undefined {
  return (Object.keys(RELATIVES) as Family[]).find((family) => RELATIVES[family].includes(kind));
}

/** Whether the options leave the score a column to choose. */
export function leavesChoice(kind: KindName, { x, y, z, columns, colorBy, color }: PlotOptions): boolean {
  const family = familyOf(kind);
  if (family === 'histogram') return (x ?? columns) === undefined;
  if (family === 'heatmap') return columns === undefined && !(x && y);
  if (family === 'line') return (y ?? z ?? columns) === undefined;
  const lacksColors = kind === 'scatter' && (colorBy ?? color) === undefined;
  return family !== undefined && columns === undefined && (x === undefined || y === undefined || lacksColors);
}

/** The plots that have the columns named in `given`, the best first. With a kind, all are of that kind. */
export function rankPlots(table: Table, given: PlotOptions, kind?: KindName): ScoredPlot[] {
  const known = profiles.get(table) ?? { profile: new Profile(table), rankings: new Map<string, ScoredPlot[]>() };
  profiles.set(table, known);
  const { columns, color, statistic, errorBars, stack } = given;
  const key = JSON.stringify([kind, SLOTS.map((slot) => given[slot]), columns, !color, statistic, errorBars, stack]);
  if (!known.rankings.has(key)) known.rankings.set(key, ranking(new Search(known.profile, given, kind)));
  return known.rankings.get(key) ?? [];
}

function ranking(search: Search): ScoredPlot[] {
  const { given, kind } = search;
  const family = kind && familyOf(kind);
  const frequency = frequencyOf(search);
  // Where a row stands for many cases, to count rows or to spread out their frequencies says nothing.
  const ofCases = (list: (search: Search) => ScoredPlot[]) => (): ScoredPlot[] => (frequency ? [] : list(search));
  const sources: [Family[], (search: Search) => ScoredPlot[]][] = [
    [['line', 'heatmap'], matrices],
    [['line'], linePlots],
    [['line', 'bar'], summaryPlots],
    [['heatmap'], grids],
    [['scatter'], scatterPlots],
    [['bar'], () => (frequency ? countedBars(search, frequency) : [])],
    [['bar'], barsOverTime],
    [['bar'], namedBars],
    [['box', 'bar'], kind ? comparisons : ofCases(comparisons)],
    [['heatmap'], ofCases(crossTables)],
    [['histogram'], kind ? histograms : ofCases(histograms)],
    [['bar'], ofCases(tallies)],
  ];
  const plots = sources
    .slice(0, given.columns ? 2 : undefined)
    .flatMap(([families, list]) => (!family || families.includes(family) ? list(search) : []))
    .filter((plot) => (!family || plot.kind === family) && plot.score > 0)

    .sort((a, b) => b.score - a.score);
  if (kind) return plots.map((plot) => asKind(search, plot, kind));
  return [...plots, ...lastResorts(search).map((last) => ({ kind: last, options: {}, score: 0, shows: 0 }))];
}

/** Bars that were asked for go along the time of a series. */
function barsOverTime(search: Search): ScoredPlot[] {
  const { kind, table, given } = search;
  const time = structureOf(table).time();
  if (kind !== 'bar' || !time?.isSeries || (given.x ?? time.columns[0].name) !== time.columns[0].name) return [];
  return linePlots(search).map((plot) => ({ ...plot, kind, score: 10 + plot.score, completed: undefined }));
}

function asKind(search: Search, plot: ScoredPlot, kind: KindName): ScoredPlot {
  const { x, y, colorBy } = plot.options;
  if (kind === 'scatter' || plot.kind !== 'scatter') return { ...plot, kind };
  const { profile, given } = search;
  const options: PlotOptions = { x, y, colorBy: kind === 'boundary' && colorBy !== NONE ? colorBy : undefined };
  if (
    kind === 'regression' &&
    given.z === undefined &&
    !(given.x && given.y) &&
    numericColumns(search.table).length > 2
  ) {
    // A surface predicts the pair's outcome from its cause and from the next best.
    const [cause, target] = [x, y].map((name) => profile.of(findColumn(search.table, name ?? '')));
    const third = greatest(
      profile.measures.filter((one) => one !== cause && one !== target),
      (one) => profile.relation(one, target).strength * (1 - profile.relation(one, cause).strength),
    );
    // Of just three, the last is the one to predict, unless a name says otherwise.
    if (!third || (profile.measures.length === 3 && target.outcome <= 0)) return { ...plot, kind, options: {} };
    Object.assign(options, given.y ? { z: third.name } : { y: third.name, z: y });
  }
  return { ...plot, kind, options };
}

/** For several named columns, and for tables in which nothing varies. Each kind takes what columns it can. */
function lastResorts(search: Search): KindName[] {
  const { table, given } = search;
  const x = search.named('x');
  if (x && !hasValues(x.column)) return ['bar'];
  if (given.columns) return x ? ['line'] : given.columns.length > 1 ? ['splom', 'box'] : ['box'];
  const hasPair = numericColumns(table).filter((column) => structureOf(table).roleOf(column) === 'measure').length > 1;
  if (hasPair || search.named('y')) return ['scatter', 'histogram', 'bar'];
  const hasLabels = !x && table.columns.some((column) => 'levels' in column);
  return !hasLabels && table.columns.some(hasValues) ? ['histogram', 'bar'] : ['bar'];
}

/** Yields the plots that add most to `shown` and to those yielded before: other kinds, and other columns. */
export function* variedPlots(ranked: ScoredPlot[], shown: Pick<ScoredPlot, 'kind' | 'options'>): Generator<ScoredPlot> {
  const left = new Map(ranked.filter(({ shows }, place) => shows > 0 || place === 0).map((plot) => [plot, plot.score]));
  for (let last: typeof shown | undefined = shown; last;) {
    const [family, names] = [familyOf(last.kind), columnsInView({ ...last.options, colorBy: undefined })];
    for (const [plot, score] of left) {
      const own = columnsInView({ ...plot.options, colorBy: undefined });
      const shared = own.filter((name) => names.includes(name)).length / Math.max(1, own.length);
      const isAkin = plot.kind === family;
      if (isAkin && shared === 1) left.delete(plot);
      else left.set(plot, score * (isAkin ? 0.5 : 1) * (1 - 0.5 * shared));
    }
    const next = greatest(left, ([, score]) => score)?.[0];
    if (next) {
      left.delete(next);
      yield next;
    }
    last = next;
  }
}
