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
  facetBy?: string;
  sizeBy?: string;
  label?: string;
  seriesName?: string;
  color?: string;
  mark?: string;
  lineStyle?: LineStyle;
  order?: 'rows' | 'x';
  palette?: PaletteName;
  paletteColors?: string;
  paletteSteps?: number;
  statistic?: 'mean' | 'median' | 'sum';
  errorBars?: 'none' | 'ci' | 'se' | 'sd';
  stack?: 'none' | 'stacked' | 'percent';
  categoryOrder?: 'natural' | 'value' | 'name' | 'file';
  trend?: 'none' | 'linear' | 'smooth';
  bandwidth?: number;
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
  xMin?: string;
  xMax?: string;
  yMin?: string;
  yMax?: string;
  xScale?: 'linear' | 'log';
  yScale?: 'linear' | 'log';
  zScale?: 'linear' | 'log';
  /** Bars and boxes are to know their rows, which only a panel can show. */
  listsRows?: boolean;
  /** Some values are draws, so an interval that is not pooled would be too narrow. */
  isImputed?: boolean;
  /** Set if the table is several imputations, stacked. */
  copies?: Copies;
}

export interface Copies {
  /** Each row's. */
  numbers: Float64Array;
  count: number;
}

/** The small plots into which a column parts the rows. They share bins, categories, colours and axes. */
export interface Panels {
  /** None if the plot is one. */
  titles: string[];
  notes: string[];
  /** Each group once for each panel in which it has rows. */
  split<Group extends { rows: Int32Array }>(groups: Group[]): (Group & { facet?: number })[];
}

export interface Plotted {
  plot: PlotSpec;
  /** The options that were left open, as the plot settled them. */
  chosen: Values;
  warnings?: string[];
  /** Set if the kind can have facets. Its marks name theirs, and are laid out last. */
  panels?: Panels;
  /** The values run along x, though they were asked for as y. */
  isTurned?: boolean;
}

/** Makes one kind of plot. Throws an InputError that says why, if the table does not suit it. */
export type PlotKind = (table: Table, options: PlotOptions) => Plotted | Promise<Plotted>;
