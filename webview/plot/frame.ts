import type { ChartArea } from 'chart.js';
import type { Axis, PlotSpec, Positions } from '../../src/protocol';
import type { Theme } from '../theme';
import type { PixelLayer } from './pixel-layer';
import type { Projection } from './projection';
import { formatPosition } from './ticks';

/** What a painter needs to know of the chart, for one drawing of it. */
export interface Frame extends Projection {
  spec: PlotSpec;
  theme: Theme;
  area: ChartArea;
  /** In a panel, the part of the area that the marks may use. */
  bounds?: ChartArea;
  /** The plot's, or its facet's. */
  axes: { x: Axis; y: Axis; z?: Axis };
  pixels: PixelLayer;
  /** So many points are in sight that they go into `pixels`. */
  isCrowded: boolean;
  /** Groups of points take turns, each drawing every so-manyth from `index` on, or the last would hide the others. */
  turn?: { index: number; count: number };
}

export function isInside({ left, right, top, bottom }: ChartArea, x: number, y: number): boolean {
  return x >= left && x <= right && y >= top && y <= bottom;
}

export function describeValue(axis: Axis | undefined, value: number | undefined, unnamed = ''): string | undefined {
  if (!axis || value === undefined) return undefined;
  return [axis.label || (axis.categories ? '' : unnamed), formatPosition(axis, value)].filter(Boolean).join(': ');
}

export function describePosition({ x, y, z }: Positions, index: number, { axes }: Frame): (string | undefined)[] {
  return [
    describeValue(axes.x, x[index], 'x'),
    describeValue(axes.y, y[index], 'y'),
    describeValue(axes.z, z?.[index], 'z'),
  ];
}
