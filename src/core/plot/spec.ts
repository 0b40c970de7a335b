/** A plot as plain data. The worker computes it; the webview only draws it. */
export interface PlotSpec {
  title: string;
  /** What the plot shows, in a sentence, for people who cannot see it. */
  description: string;
  /** Stated on the plot: rows left out or sampled. */
  notes: string[];
  x: Axis;
  y: Axis;
  /** Drawn in order. A mark with a name has an entry in the legend. */
  marks: Mark[];
  /** The scale for marks that have `colorValues`. */
  colorBar?: ColorBar;
}

export interface Axis {
  label: string;
  /** Linear unless set. Time is in milliseconds since 1970, UTC. */
  scale?: 'linear' | 'log' | 'time';
  /** Names for the positions 0, 1, 2 ... in place of numbers. */
  categories?: string[];
  min?: number;
  max?: number;
  reverse?: boolean;
}

export interface ColorBar {
  label: string;
  min: number;
  max: number;
  /** Evenly spaced stops from `min` to `max`, as #rrggbb. */
  colors: string[];
}

/** An index into the theme's colour-blind-safe series colours, or a CSS colour. */
export type Color = number | string;

interface MarkBase<Type extends string> {
  type: Type;
  name?: string;
  color?: Color;
}

export interface Points extends MarkBase<'points'> {
  x: Float64Array;
  y: Float64Array;
  /** One of . + - | * x o O @ # s S q Q */
  symbol?: string;
  colorValues?: Float64Array;
  /** Shown in each point's tooltip. */
  tips?: string[];
  /** Each point's 1-based line in the source. */
  lines?: Int32Array;
}

/** Bars that stand on zero and span `from` to `to` on the other axis. */
export interface Bars extends MarkBase<'bars'> {
  from: Float64Array;
  to: Float64Array;
  value: Float64Array;
  horizontal?: boolean;
  tips?: string[];
}

/** A matrix of coloured rectangles. */
export interface Cells extends MarkBase<'cells'> {
  /** One more than there are columns, ascending. */
  xEdges: Float64Array;
  yEdges: Float64Array;
  /** Row by row, from the lowest y. NaN is left blank. */
  colorValues: Float64Array;
}

export type Mark = Points | Bars | Cells;
