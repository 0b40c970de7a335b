import type { Scale, ScaleOptions } from 'chart.js';
import type { Axis } from '../../src/protocol';
import type { Theme } from '../theme';
import type { Domain } from './coordinates';
import { shortened } from './lettering';
import { layOutNames, type NameLayout } from './names';
import { spacedTicks, titleOf } from './ticks';

const LONGEST_TITLE = 80;
const FONT_SIZE = 11;
/** What the other axis and the titles will roughly take of the room that Chart.js first offers. */
const TAKEN = { x: 50, y: 40 };

/** A Chart.js scale for an axis. A hidden one only serves to zoom and pan. */
export function scaleFor(
  dimension: 'x' | 'y',
  axis: Axis,
  [min, max]: Domain,
  theme: Theme,
  isShown: boolean,
): ScaleOptions<'linear'> {
  const { categories } = axis;
  let layout: NameLayout = { ticks: [], fontSize: FONT_SIZE, slant: 0 };
  const layOut = (scale: Scale): NameLayout => {
    const { ctx: context, chart } = scale;
    const offered = dimension === 'x' ? scale.maxWidth : scale.maxHeight;
    // The axis that is laid out first does not know yet what the other takes.
    const length = Math.max(1, dimension === 'y' ? offered - TAKEN.y : Math.min(offered, chart.width - TAKEN.x));
    const range = { dimension, min: scale.min, max: scale.max };
    if (categories)
      return layOutNames(
        context,
        { ...range, names: categories },
        { length, across: dimension === 'x' ? chart.height : chart.width, theme },
      );
    context.save();
    context.font = `${FONT_SIZE}px ${theme.font}`;
    const ticks = spacedTicks(context, axis, range, length);
    context.restore();
    return { ticks: ticks.map((tick) => ({ ...tick, lines: tick.label.split('\n') })), fontSize: FONT_SIZE, slant: 0 };
  };
  return {
    type: (axis.scale === 'log' ? 'logarithmic' : 'linear') as 'linear',
    display: isShown,
    reverse: axis.reverse,
    min,
    max,
    title: { display: titleOf(axis) !== '', text: shortened(titleOf(axis), LONGEST_TITLE), color: theme.foreground },
    grid: { color: theme.grid, tickColor: theme.muted, tickLength: 5, drawOnChartArea: !categories },
    border: { color: theme.muted },
    afterBuildTicks(scale) {
      if (isShown) layout = layOut(scale);
      scale.ticks = layout.ticks.map(({ value }) => ({ value }));
    },
    afterCalculateLabelRotation(scale) {
      scale.labelRotation = layout.slant;
    },
    ticks: {
      color: theme.muted,
      font: () => ({ size: layout.fontSize }),
      padding: 4,
      autoSkip: false,
      maxRotation: 0,
      callback: (_, index) =>
        layout.ticks[index].lines.length > 1 ? layout.ticks[index].lines : layout.ticks[index].lines[0],
    },
  };
}
