import type { Table } from '../table/types';
import { hasValues, tooFewNumbers } from './choose-columns';
import type { PlotKind, PlotOptions, Plotted } from './kind';
import { bar } from './kinds/bar';
import { boundary, NO_CLASSES, usualClasses } from './kinds/boundary';
import { box } from './kinds/box';
import { contour } from './kinds/contour';
import { dendrogram } from './kinds/dendrogram';
import { density } from './kinds/density';
import { ecdf } from './kinds/ecdf';
import { grid } from './kinds/grid';
import { heatmap } from './kinds/heatmap';
import { hexmap } from './kinds/hexmap';
import { histogram } from './kinds/histogram';
import { histogram3d } from './kinds/histogram3d';
import { line, staircase } from './kinds/line';
import { qq } from './kinds/qq';
import { regression } from './kinds/regression';
import { scatter } from './kinds/scatter';
import { scree } from './kinds/scree';
import { splom } from './kinds/splom';
import { spy } from './kinds/spy';
import { surface } from './kinds/surface';
import { text } from './kinds/text';
import { violin } from './kinds/violin';
import { wireframe } from './kinds/wireframe';
import { named } from './layers';

/** Each kind, with the fewest columns of numbers or dates that it can do with. */
const CATALOGUE = {
  scatter: { make: scatter, needs: 2 },
  line: { make: line, needs: 1 },
  staircase: { make: staircase, needs: 1 },
  splom: { make: splom, needs: 2 },
  bar: { make: bar, needs: 0 },
  box: { make: box, needs: 1 },
  violin: { make: violin, needs: 1 },
  density: { make: density, needs: 1 },
  ecdf: { make: ecdf, needs: 1 },
  histogram: { make: histogram, needs: 1 },
  histogram3d: { make: histogram3d, needs: 2 },
  qq: { make: qq, needs: 1 },
  heatmap: { make: heatmap, needs: 0 },
  hexmap: { make: hexmap, needs: 0 },
  contour: { make: contour, needs: 1 },
  surface: { make: surface, needs: 1 },
  wireframe: { make: wireframe, needs: 2 },
  grid: { make: grid, needs: 2 },
  spy: { make: spy, needs: 1 },
  dendrogram: { make: dendrogram, needs: 1 },
  scree: { make: scree, needs: 1 },
  text: { make: text, needs: 2 },
  boundary: { make: boundary, needs: 2 },
  regression: { make: regression, needs: 2 },
} satisfies Record<string, { make: PlotKind; needs: number }>;

export type KindName = keyof typeof CATALOGUE;

export async function makePlot(kind: KindName, table: Table, options: PlotOptions): Promise<Plotted> {
  const plotted = await CATALOGUE[kind].make(table, options);
  if (options.seriesName) plotted.plot.marks = named(plotted.plot.marks, options.seriesName);
  return plotted;
}

/** The kinds that the table's columns rule out at a glance, each with the reason. */
export function unsuitableKinds(table: Table): Record<string, string> {
  const count = table.columns.filter(hasValues).length;
  const reasons = Object.fromEntries(
    Object.entries(CATALOGUE).flatMap(([kind, { needs }]) =>
      count < needs ? [[kind, tooFewNumbers(table, needs)]] : [],
    ),
  );
  if (!usualClasses(table, [])) reasons.boundary ??= `${NO_CLASSES}, and ${table.name} has none.`;
  return reasons;
}
