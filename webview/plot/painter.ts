import type { Mark, PlotSpec } from '../../src/protocol';
import type { Theme } from '../theme';

/** What a painter needs to know of the chart. Positions are CSS pixels. */
export interface Frame {
  spec: PlotSpec;
  theme: Theme;
  toX(value: number): number;
  toY(value: number): number;
}

export interface Hit {
  index: number;
  /** In pixels; 0 inside a shape. */
  distance: number;
}

/** Draws one type of mark straight from its typed arrays. Chart.js supplies the axes, legend and zoom. */
export interface Painter<Drawn extends Mark> {
  /** Arrays of the values that each axis must span. */
  extent(mark: Drawn): { x: ArrayLike<number>[]; y: ArrayLike<number>[] };
  paint(context: CanvasRenderingContext2D, mark: Drawn, frame: Frame): void;
  /** The element nearest to a position. */
  find(mark: Drawn, frame: Frame, x: number, y: number): Hit | undefined;
  /** The lines of an element's tooltip. */
  describe(mark: Drawn, index: number, spec: PlotSpec): (string | undefined)[];
}
