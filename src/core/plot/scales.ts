import { InputError } from '../base/errors';
import { quoted } from '../base/wording';
import { finiteOf, momentsOf } from '../math/moments';
import { quantileInPlace } from '../math/quantile';
import type { Axis, Mark, PlotSpec } from '../view/plot-spec';
import type { PlotOptions, Plotted } from './kind';
import { leftOut } from './rows';

type Dimension = 'x' | 'y' | 'z';

const FEWEST_FOR_LOG = 20;

/** Whether the values are positive, and a linear axis would squeeze three in four into a twentieth of its length. */
export function suitsLogScale(values: Float64Array): boolean {
  const { count, min, max } = momentsOf(values);
  if (count < FEWEST_FOR_LOG || min <= 0 || max < 1000 * min) return false;
  return quantileInPlace(finiteOf(values), 0.75) < max / 20;
}

/** Applies the options that every kind shares: the title, and each axis's label and scale. */
export function withCommonOptions({ plot, chosen, warnings }: Plotted, options: PlotOptions): Plotted {
  const result = { ...plot, title: options.title ?? plot.title, notes: [...plot.notes] };
  const settled = { ...chosen };
  for (const dimension of ['x', 'y', 'z'] as const) {
    // A flat plot shows its third dimension as colour.
    const key = dimension === 'z' && !plot.z ? 'colorBar' : dimension;
    const original: Axis | undefined = plot[key];
    if (!original || plot.facets) continue;
    const axis = { ...original, label: options[`${dimension}Label`] ?? original.label };
    const scale = options[`${dimension}Scale`];
    if (scale === 'log' && (axis.categories || axis.scale === 'time' || (plot.aspect && key !== 'colorBar'))) {
      throw new InputError(`The ${dimension} axis of this plot cannot have a log scale. Clear --${dimension}-scale.`);
    }
    if (scale && axis.scale !== 'time') axis.scale = scale;
    if (axis.scale === 'log') result.notes.push(...fitToLog(axis, plot, key));
    settled[`${dimension}Scale`] = axis.scale === 'log' ? 'log' : 'linear';
    Object.assign(result, { [key]: axis });
  }
  if (result.z && result.colorBar && result.marks.some((mark) => 'heights' in mark)) {
    result.colorBar = { ...result.colorBar, label: result.z.label, scale: result.z.scale };
    if (result.z.scale === 'log') fitToLog(result.colorBar, plot, 'colorBar');
  }
  return { plot: result, chosen: settled, warnings };
}

/** Moves the axis's start above zero, and says what that hides. */
function fitToLog(axis: Axis, { marks }: PlotSpec, key: Dimension | 'colorBar'): string[] {
  let [least, hidden] = [Infinity, 0];
  for (const mark of marks) {
    const values = dataOf(mark, key) ?? [];
    // An empty bin has no bar on any scale.
    const hidesZero = mark.type !== 'bars' && mark.type !== 'blocks';
    for (let i = 0; i < values.length; i++) {
      if (values[i] > 0) least = Math.min(least, values[i]);
      else if (values[i] < 0 || (values[i] === 0 && hidesZero)) hidden++;
    }
  }
  if (least === Infinity && hidden > 0) {
    throw new InputError(`${quoted(axis.label)} has no value above zero, which a log scale needs.`);
  }
  if (axis.min !== undefined && axis.min <= 0) axis.min = key === 'colorBar' ? least : undefined;
  return leftOut(hidden, 'value', `of ${axis.label || key} at or below zero`);
}

/** The values that a mark shows on an axis. Guides and labels only repeat those of other marks. */
function dataOf(mark: Mark, key: Dimension | 'colorBar'): ArrayLike<number> | undefined {
  switch (mark.type) {
    case 'points':
      return key === 'colorBar' ? mark.colorValues : mark[key];
    case 'path':
      if (key === 'colorBar') return mark.colorValue === undefined ? undefined : [mark.colorValue];
      return mark.isGuide ? undefined : mark[key];
    case 'texts':
      return key === 'colorBar' || !mark.lines ? undefined : mark[key];
    case 'cloud':
      return undefined;
    case 'bars':
      return key === (mark.horizontal ? 'x' : 'y') ? mark.value : key === 'x' || key === 'y' ? mark.from : undefined;
    case 'cells':
      return { x: mark.xEdges, y: mark.yEdges, z: undefined, colorBar: mark.colorValues }[key];
    case 'blocks':
      return { x: mark.xEdges, y: mark.yEdges, z: mark.heights, colorBar: mark.heights }[key];
    case 'surface':
      return { x: mark.xs, y: mark.ys, z: mark.heights, colorBar: mark.heights }[key];
  }
}
