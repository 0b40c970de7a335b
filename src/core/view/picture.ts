// What the panel's Export and the pictures of the CLI and the library share.
import type { PlotSpec } from './plot-spec';
import type { View } from './view';

export type PictureFormat = 'svg' | 'png';

export interface PictureSize {
  width?: number;
  height?: number;
  scale?: number;
}

export interface PictureLayout {
  /** The size at which text is as large as on a screen. */
  width: number;
  height: number;
  pixels: { width: number; height: number };
}

/** The width of a text in Arial's metrics, in pixels. */
export type MeasureText = (text: string, size: number, isBold: boolean) => number;

/** What `dist/drawing.js` exports. It needs no DOM. */
export interface Drawing {
  chartsOf(view: View): PlotSpec[];
  usualSize(charts: PlotSpec[]): { width: number; height: number };
  drawSvg(charts: PlotSpec[], layout: PictureLayout, measure: MeasureText): string;
}

/** In pixels. */
export const PICTURE_SIZE = { least: 200, most: 8000, width: 800, height: 600 };
export const PICTURE_SCALE = { least: 0.5, most: 10 };

/**
 * `scale` multiplies the pixels. Without it a picture has just those that were asked for, and one that is larger than
 * usual both ways has larger text too, or that could not be read at the width of a page.
 */
export function pictureLayout(size: PictureSize, usual: { width: number; height: number }): PictureLayout {
  const { width = usual.width, height = usual.height, scale } = size;
  const growth = scale === undefined ? Math.max(1, Math.min(width, height) / Math.min(usual.width, usual.height)) : 1;
  return {
    width: Math.round(width / growth),
    height: Math.round(height / growth),
    pixels: { width: Math.round(width * (scale ?? 1)), height: Math.round(height * (scale ?? 1)) },
  };
}

/** Says so, if it is too large. */
export function describeExcess({ pixels: { width, height } }: PictureLayout): string | undefined {
  if (Math.max(width, height) <= PICTURE_SIZE.most) return undefined;
  return `The picture would have ${width} × ${height} pixels, and a side can have ${PICTURE_SIZE.most}.`;
}

/** The plot less the series of these names, and less what its notes say of them. */
export function withoutSeries(plot: PlotSpec, names: readonly string[]): PlotSpec {
  const gone = plot.marks.filter(({ name }) => name !== undefined && names.includes(name));
  const formulas = gone.map((mark) => (mark.type === 'path' ? mark.formula : undefined));
  return {
    ...plot,
    marks: plot.marks.filter((mark) => !gone.includes(mark)),
    notes: plot.notes.filter((note) => !formulas.includes(note)),
  };
}
