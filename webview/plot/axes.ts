import type { ScaleOptions } from 'chart.js';
import type { Axis } from '../../src/protocol';
import type { Theme } from '../theme';
import type { Domain } from './coordinates';
import { shortened } from './lettering';
import { ticksOf } from './ticks';

const LONGEST_NAME = { x: 20, y: 28 };
const LONGEST_TITLE = 80;
/** The room for each tick, in pixels. */
const SPACING = { value: { x: 80, y: 45 }, name: { x: 16, y: 12 } };
/** Names that must slant run into each other at a smaller angle. */
const LEAST_SLANT = 45;

/** A Chart.js scale for an axis. A hidden one only serves to zoom and pan. */
export function scaleFor(
  dimension: 'x' | 'y',
  axis: Axis,
  [min, max]: Domain,
  theme: Theme,
  isShown: boolean,
): ScaleOptions<'linear'> {
  const { categories } = axis;
  let labels: string[] = [];
  return {
    type: (axis.scale === 'log' ? 'logarithmic' : 'linear') as 'linear',
    display: isShown,
    reverse: axis.reverse,
    min,
    max,
    title: { display: axis.label !== '', text: shortened(axis.label, LONGEST_TITLE), color: theme.foreground },
    grid: { color: theme.grid, tickColor: theme.muted, tickLength: 5, drawOnChartArea: !categories },
    border: { color: theme.muted },
    afterBuildTicks(scale) {
      const length = dimension === 'x' ? scale.maxWidth : scale.maxHeight;
      const ticks = ticksOf(
        axis,
        scale.min,
        scale.max,
        Math.floor(length / SPACING[categories ? 'name' : 'value'][dimension]),
      );
      scale.ticks = ticks.map(({ value }) => ({ value }));
      labels = ticks.map(({ label }) => label);
    },
    afterCalculateLabelRotation(scale) {
      if (scale.labelRotation > 0) scale.labelRotation = Math.max(scale.labelRotation, LEAST_SLANT);
    },
    ticks: {
      color: theme.muted,
      font: { size: 11 },
      padding: 4,
      autoSkip: false,
      maxRotation: categories ? 90 : 0,
      callback: (_, index) =>
        categories ? shortened(labels[index], LONGEST_NAME[dimension]) : labels[index].split('\n'),
    },
  };
}
