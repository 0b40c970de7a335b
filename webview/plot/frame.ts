import type { ChartArea } from 'chart.js';
import type { Axis, PlotSpec, Positions } from '../../src/protocol';
import type { Theme } from '../theme';
import type { Mapping } from './mapping';
import type { PixelLayer } from './pixel-layer';
import type { Space } from './space';
import { formatPosition } from './ticks';

/** Positions in CSS pixels. NaN where there is none. */
export interface Projected {
  x: Float64Array;
  y: Float64Array;
  /** In 3D: greater is further from the viewer. */
  depth?: Float64Array;
}

/** What a painter needs to know of the chart, for one drawing of it. */
export interface Frame {
  spec: PlotSpec;
  theme: Theme;
  area: ChartArea;
  /** The plot's, or its facet's. */
  axes: { x: Axis; y: Axis; z?: Axis };
  /** In 2D, from values to pixels. */
  x: Mapping;
  y: Mapping;
  space?: Space;
  project(positions: Positions): Projected;
  pixels: PixelLayer;
  /** So many points are in sight that they go into `pixels`. */
  isCrowded: boolean;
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
