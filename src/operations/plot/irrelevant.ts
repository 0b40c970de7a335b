// What a panel need not offer for one plot, beyond what its kind rules out.
import type { KindName } from '../../core/plot/catalogue';
import { hasValues } from '../../core/plot/choose-columns';
import type { PlotOptions, Plotted } from '../../core/plot/kind';
import { MOST_FACET_VALUES } from '../../core/plot/transforms/facet';
import type { Column, Table } from '../../core/table/types';
import { countDistinctUpTo } from '../../core/values/tally';

/** No kind takes a sample of fewer rows. */
const NEVER_SAMPLED = 3000;

/** `plotted` is as its kind made it. */
export function irrelevantOptions(table: Table, kind: KindName, plotted: Plotted, given: PlotOptions): string[] {
  const { plot, isTurned } = plotted;
  const options = { ...given, ...plotted.chosen } as PlotOptions;
  const [x, y] = isTurned ? [plot.y, plot.x] : [plot.x, plot.y];
  const seriesCount = new Set(plot.marks.flatMap(({ name }) => name ?? [])).size;
  const hasSecondSample = options.sampleFile !== undefined || (options.y ?? 'none') !== 'none';
  const applies = {
    'zLabel zScale': plot.z ?? plot.colorBar,
    'palette paletteColors paletteSteps': plot.colorBar ?? kind === 'spy',
    'xMin xMax': !x.categories,
    'yMin yMax': !y.categories,
    xScale: !x.categories && x.scale !== 'time' && !plot.aspect,
    yScale: !y.categories && y.scale !== 'time' && !plot.aspect,
    'facetBy trend': !plot.z,
    trend: !x.categories,
    formulas: options.trend === 'linear',
    'statistic errorBars': plotted.chosen.errorBars,
    errorBars: options.statistic === 'mean' && (options.stack ?? 'none') === 'none',
    stack: seriesCount > 1,
    seriesName: seriesCount === 0,
    color: !(kind === 'scatter' && plot.colorBar),
    'distribution distributionParameters': !hasSecondSample,
    distributionParameters: options.distribution !== 'standard-normal',
    sheet: table.origin.format === 'xlsx',
    'delimiter quote ignoreAlignment': table.origin.format === 'delimited',
    encoding: !table.origin.isBinary,
    k: options.model === 'knn',
    seed: options.model === 'forest' || table.rowCount > NEVER_SAMPLED || kind === 'scree' || kind === 'heatmap',
  };
  return Object.entries(applies).flatMap(([names, holds]) => (holds ? [] : names.split(' ')));
}

const giveFacets = new WeakMap<Column, boolean>();

function givesFacets(column: Column): boolean {
  if (column.type === 'text') return column.distinct <= MOST_FACET_VALUES;
  if (!hasValues(column)) return column.type !== 'empty';
  const gives = giveFacets.get(column) ?? countDistinctUpTo(column.values, MOST_FACET_VALUES) <= MOST_FACET_VALUES;
  giveFacets.set(column, gives);
  return gives;
}

/** The columns with too many different values to give facets. */
export function unsuitableFacets({ columns }: Table): Record<string, string> {
  const unsuitable = columns.filter((column) => !givesFacets(column));
  return Object.fromEntries(unsuitable.map(({ name }) => [name, 'It is no column of groups.']));
}
