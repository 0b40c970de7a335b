import type { Values } from '../base/option-values';
import type { Linkage } from '../math/cluster';
import type { DistributionName } from '../math/distributions';
import type { Table } from '../table/types';
import type { PaletteName } from '../view/palette';
import type { LineStyle, PlotSpec } from '../view/plot-spec';
import type { ModelName } from './models';

/** The reference page describes each. Those that name a file arrive as its table. */
export interface PlotOptions {
  x?: string;
  y?: string;
  z?: string;
  columns?: readonly string[];
  colorBy?: string;
  label?: string;
  seriesName?: string;
  color?: string;
  mark?: string;
  lineStyle?: LineStyle;
  order?: 'rows' | 'x';
  palette?: PaletteName;
  statistic?: 'mean' | 'median' | 'sum';
  bins?: number;
  yBins?: number;
  breaks?: readonly number[];
  probability?: boolean;
  distribution?: DistributionName;
  distributionParameters?: readonly number[];
  sampleFile?: Table;
  correlation?: boolean;
  descriptions?: Table;
  levels?: readonly number[];
  edges?: Table;
  gridColumns?: number;
  colorCount?: number;
  linkage?: Linkage;
  standardize?: boolean;
  precomputed?: boolean;
  model?: ModelName;
  k?: number;
  seed?: number;
  title?: string;
  xLabel?: string;
  yLabel?: string;
  zLabel?: string;
  xScale?: 'linear' | 'log';
  yScale?: 'linear' | 'log';
  zScale?: 'linear' | 'log';
}

export interface Plotted {
  plot: PlotSpec;
  /** The options that were left open, as the plot settled them. */
  chosen: Values;
  warnings?: string[];
}

/** Makes one kind of plot. Throws an InputError that says why, if the table does not suit it. */
export type PlotKind = (table: Table, options: PlotOptions) => Plotted | Promise<Plotted>;
