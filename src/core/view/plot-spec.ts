/** A plot as plain data. The worker computes it; the webview only draws it. */
export interface PlotSpec {
  title: string;
  /** What the plot shows, in a sentence, for people who cannot see it. */
  description: string;
  /** Stated on the plot: rows left out or sampled. */
  notes: string[];
  x: Axis;
  y: Axis;
  /** Makes the plot three-dimensional, with this axis upright. */
  z?: Axis;
  /** Drawn in order. Marks with the same name share one entry in the legend. */
  marks: Mark[];
  legendTitle?: string;
  /** Positions mean nothing, as in a word cloud, or the plot is too small for lettering. */
  hidesAxes?: boolean;
  /** The scale for marks that are coloured by value. */
  colorBar?: ColorBar;
  /** For points with `sizes`: the largest mark stands for `max`, and areas are in proportion. */
  sizeScale?: { label: string; max: number };
  /** How long a unit of y is drawn, in units of x. 1 keeps shapes, in 3D too. Unless set, the plot fills its room. */
  aspect?: number;
  /** Small plots with axes of their own, at the whole-number positions of `x` and `y`. */
  facets?: Facet[];
}

export interface Axis {
  label: string;
  /** What it would be called, if the user has given it another label. */
  subject?: string;
  /** Linear unless set. Time is in milliseconds since 1970, UTC. */
  scale?: Scale;
  /** Follows the label in brackets: "kg", or a time zone. */
  unit?: string;
  /** Times are shown by a clock that is so far ahead of UTC. */
  offsetMinutes?: number;
  /** What the times do not really have. */
  omits?: 'year' | 'date';
  /** Names for the positions 0, 1, 2 ... in place of numbers. */
  categories?: string[];
  /** Ticks stand only at whole numbers. */
  isWhole?: boolean;
  min?: number;
  max?: number;
  reverse?: boolean;
}

export type Scale = 'linear' | 'log' | 'time';

export interface Facet {
  /** Facets with titles show parts of the same plot, and share their axes. */
  title?: string;
  column: number;
  row: number;
  x: Axis;
  y: Axis;
}

export interface ColorBar {
  label: string;
  min: number;
  max: number;
  scale?: Scale;
  isWhole?: boolean;
  /** Evenly spaced stops from `min` to `max`, as #rrggbb. */
  colors: string[];
  /** Each colour covers an equal part of the range, with no blend between them. */
  isStepped?: boolean;
}

/** An index into the theme's colour-blind-safe series colours, "ink" for the colour of text, or a CSS colour. */
export type Color = number | string;

export type LineStyle = 'solid' | 'dotted' | 'dashed' | 'dash-dot';

interface MarkBase<Type extends string> {
  type: Type;
  name?: string;
  color?: Color;
  /** An index into the plot's facets. */
  facet?: number;
  /** For each element, a text for its tooltip. */
  tips?: string[];
  /** For each element, its 1-based line in the source; 0 where it has none. */
  lines?: Int32Array;
}

export interface Positions {
  x: Float64Array;
  y: Float64Array;
  z?: Float64Array;
}

export interface Points extends MarkBase<'points'>, Positions {
  /** One of . + - | * x o O @ # s S q Q */
  symbol?: string;
  /** In place of a symbol, each point fills the square of one unit around it. */
  isTile?: boolean;
  sizes?: Float64Array;
  colorValues?: Float64Array;
}

/** A line through the positions. NaN makes a gap. */
export interface Path extends MarkBase<'path'>, Positions {
  style?: LineStyle;
  /** In pixels. */
  width?: number;
  /** Each value holds until the next position. */
  isStepped?: boolean;
  /** Drawn at each position. */
  symbol?: string;
  /** Colours the whole line from the colour bar. */
  colorValue?: number;
  /** Its positions are no data, and have no tooltip. */
  isGuide?: boolean;
  /** Of a trend line, as it stands among the plot's notes. */
  formula?: string;
}

/** Pale polygons, with NaN between them: a band, or what lies under a curve. */
export interface Areas extends MarkBase<'areas'>, Positions {
  hasEdge?: boolean;
}

export interface Texts extends MarkBase<'texts'>, Positions {
  texts: string[];
  /** Beside the position, as the label of a point, and not centred on it. */
  isBeside?: boolean;
  /** Without this, a text that would cover another waits until a zoom makes room. */
  mayOverlap?: boolean;
}

/** Bars that span `from` to `to` on one axis, and reach `value` on the other. */
export interface Bars extends MarkBase<'bars'> {
  from: Float64Array;
  to: Float64Array;
  value: Float64Array;
  /** Where each starts, if not at zero. Such bars are drawn as outlined boxes. */
  base?: Float64Array;
  /** The same for solid bars that stand on others. */
  foot?: Float64Array;
  /** On an axis of numbers or times, the value that each stands for, if it is no bin. */
  centres?: Float64Array;
  /** It counts what lies off the scale, so its place says nothing. */
  isOverflow?: boolean;
  horizontal?: boolean;
  /** In a panel: the source lines of the rows behind the bars. Those of each start where the last one's end. */
  members?: { lines: Int32Array; ends: Int32Array };
}

export interface Lattice {
  /** One more than there are columns, ascending. */
  xEdges: Float64Array;
  yEdges: Float64Array;
}

/** A matrix of coloured cells. */
export interface Cells extends MarkBase<'cells'>, Lattice {
  /** Row by row, from the lowest y. NaN is left blank. */
  colorValues: Float64Array;
  /** The values are indexes into these, and the cells a pale background. */
  classes?: { name: string; color: Color }[];
  /** Hexagons of one unit, with every second row shifted by half a cell. */
  isHexagonal?: boolean;
  /** Each cell has its value written in it, where that fits. */
  showsValues?: boolean;
}

/** A matrix of upright blocks, coloured by height. */
export interface Blocks extends MarkBase<'blocks'>, Lattice {
  /** Row by row, from the lowest y. A height of 0 has no block. */
  heights: Float64Array;
}

/** A sheet over a grid, coloured by height. */
export interface Surface extends MarkBase<'surface'> {
  /** Where the grid's columns and rows lie. */
  xs: Float64Array;
  ys: Float64Array;
  /** Row by row. NaN makes a hole. */
  heights: Float64Array;
  isTranslucent?: boolean;
}

/** Words at sizes that show their weights, the heaviest first. The painter places them in the unit square. */
export interface Cloud extends MarkBase<'cloud'> {
  texts: string[];
  weights: Float64Array;
  /** What the weights are, such as "count". */
  measure: string;
}

export type Mark = Points | Path | Areas | Texts | Cloud | Bars | Cells | Blocks | Surface;
