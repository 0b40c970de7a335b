import type { Mark, Positions } from '../../src/protocol';
import type { Frame } from './frame';

/** How near the pointer must come to a point, in pixels. */
export const REACH = 12;

export interface Hit {
  index: number;
  /** In pixels. Inside an area it is `REACH`, so that a point on the area wins. */
  distance: number;
}

/** The values that an axis must span: with a margin around them, or right up to its ends. */
export interface Extent {
  padded?: ArrayLike<number>[];
  flush?: ArrayLike<number>[];
}

/** A mark in 3D, as parts that are sorted by depth together with those of the other marks. */
export interface Pieces {
  /** NaN leaves a piece out. */
  depths: Float64Array;
  /** Sets every style that it needs, since the piece before may be of another mark. */
  draw(context: CanvasRenderingContext2D, index: number): void;
}

/** Draws one type of mark straight from its typed arrays. Chart.js supplies the axes, legend and zoom. */
export interface Painter<Drawn extends Mark> {
  extent(mark: Drawn, dimension: 'x' | 'y' | 'z'): Extent;
  /** In 2D, and in 3D if the mark has no pieces. */
  paint?(context: CanvasRenderingContext2D, mark: Drawn, frame: Frame): void;
  pieces?(mark: Drawn, frame: Frame): Pieces | undefined;
  /** Where each element is, for the pointer and the keyboard. Nothing if its elements have no tooltip. */
  anchors(mark: Drawn): Positions | undefined;
  /** The element at a position, if that is not simply the nearest anchor. */
  find?(mark: Drawn, frame: Frame, x: number, y: number): Hit | undefined;
  /** The lines of an element's tooltip, between its name and its place in the source. */
  describe(mark: Drawn, index: number, frame: Frame): (string | undefined)[];
}

export function extentOfPositions(positions: Positions, dimension: 'x' | 'y' | 'z'): Extent {
  return { padded: [positions[dimension] ?? []] };
}
