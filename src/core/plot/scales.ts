import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import { counted, quoted } from '../base/wording';
import { finiteOf, momentsOf } from '../math/moments';
import { quantileInPlace } from '../math/quantile';
import type { Axis, Mark, PlotSpec } from '../view/plot-spec';
import type { PlotOptions, Plotted } from './kind';
import { limitsOf } from './limits';
import { leftOut } from './rows';
import { withOwnPalette } from './style';
import { inFacets } from './transforms/facet';

type Dimension = 'x' | 'y' | 'z';

const FEWEST_FOR_LOG = 20;

/** Whether the values are positive, and a linear axis would squeeze three in four into a twentieth of its length. */
export function suitsLogScale(values: Float64Array): boolean {
  const { count, min, max } = momentsOf(values);
  if (count < FEWEST_FOR_LOG || min <= 0 || max < 1000 * min) return false;
  return quantileInPlace(finiteOf(values), 0.75) < max / 20;
}

/** Applies the options that every kind shares: the title, each axis's label, scale and limits, the palette and facets. */
export function withCommonOptions({ plot, chosen, warnings, panels, isTurned }: Plotted, given: PlotOptions): Plotted {
  const options = isTurned ? forTurnedPlot(given) : given;
  const result = { ...plot, title: options.title ?? plot.title, notes: [...plot.notes] };
  const settled = { ...chosen };
  for (const dimension of ['x', 'y', 'z'] as const) {
    // A flat plot shows its third dimension as colour.
    const key = dimension === 'z' && !plot.z ? 'colorBar' : dimension;
    const original: Axis | undefined = plot[key];
    if (!original || plot.facets) continue;
    const label = options[`${dimension}Label`];
    const axis =
      label === undefined
        ? { ...original }
        : { ...original, label, subject: original.label, unit: original.scale === 'time' ? original.unit : undefined };
    const scale = options[`${dimension}Scale`];
    if (scale === 'log' && (axis.categories || axis.scale === 'time' || (plot.aspect && key !== 'colorBar'))) {
      throw new InputError(
        `The ${dimension} axis of this plot cannot have a log scale. Clear ${option(`${dimension}Scale`)}.`,
      );
    }
    if (scale && axis.scale !== 'time' && scale !== (axis.scale ?? 'linear')) axis.scale = scale;
    if (axis.scale === 'log') result.notes.push(...fitToLog(axis, plot, key));
    if (dimension !== 'z') result.notes.push(...fitToLimits(axis, plot, dimension, options));
    settled[`${dimension}Scale`] = axis.scale === 'log' ? 'log' : 'linear';
    Object.assign(result, { [key]: axis });
  }
  if (isTurned) settled.yScale = settled.xScale;
  if (result.z && result.colorBar && result.marks.some((mark) => 'heights' in mark)) {
    result.colorBar = { ...result.colorBar, label: result.z.label, scale: result.z.scale };
    if (result.z.scale === 'log') fitToLog(result.colorBar, plot, 'colorBar');
  }
  result.colorBar &&= withOwnPalette(result.colorBar, options);
  return { plot: panels ? inFacets(result, panels) : result, chosen: settled, warnings };
}

/** What each axis shows, by the letter of its options. */
export function subjectsOf({ plot, isTurned }: Plotted): Record<string, string> {
  const [x, y, z] = [...(isTurned ? [plot.y, plot.x] : [plot.x, plot.y]), plot.z ?? plot.colorBar];
  return plot.facets
    ? {}
    : Object.fromEntries(Object.entries({ x, y, z }).flatMap(([letter, axis]) => (axis ? [[letter, axis.label]] : [])));
}

/** A label goes with its column. A scale or a limit is meant for the values, wherever they lie. */
function forTurnedPlot({ xScale, yScale, xMin, xMax, yMin, yMax, ...options }: PlotOptions): PlotOptions {
  const labels = { xLabel: options.yLabel, yLabel: options.xLabel };
  return { ...options, ...labels, xScale: yScale === 'log' ? yScale : xScale, xMin: yMin ?? xMin, xMax: yMax ?? xMax };
}

/** Sets the ends that the options ask for, and says what they hide. */
function fitToLimits(axis: Axis, { marks }: PlotSpec, dimension: 'x' | 'y', options: PlotOptions): string[] {
  const { min = -Infinity, max = Infinity } = limitsOf(options, dimension, axis);
  if (min === -Infinity && max === Infinity) return [];
  let [hidden, inside] = [0, 0];
  for (const values of marks.map((mark) => dataOf(mark, dimension) ?? [])) {
    for (let i = 0; i < values.length; i++) {
      hidden += +(values[i] < min || values[i] > max);
      inside += +(values[i] > min && values[i] < max);
    }
  }
  if (inside === 0 && hidden > 0 && (min === -Infinity || max === Infinity))
    throw new InputError(`Nothing lies within the limit of the ${dimension} axis.`);
  Object.assign(axis, min > -Infinity && { min }, max < Infinity && { max });
  const isCut =
    min > 0 &&
    axis.scale !== 'log' &&
    marks.some((mark) => mark.type === 'bars' && !mark.base && dimension === (mark.horizontal ? 'x' : 'y'));
  return [
    ...(hidden > 0 ? [`${counted(hidden, 'value lies', 'values lie')} beyond the ends of the ${dimension} axis.`] : []),
    ...(isCut ? ['The bars do not start at zero.'] : []),
  ];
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
    case 'areas':
      return undefined;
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
