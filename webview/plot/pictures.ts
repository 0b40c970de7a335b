// The plot as the user sees it, drawn afresh for a file.
import type { MeasureText, PictureLayout, PlotSpec } from '../../src/protocol';
import { element } from '../dom';
import { drawSvg, SVG_FONT } from '../picture/svg';
import type { Theme } from '../theme';
import { paintPicture, type Viewpoint } from './plot-chart';

interface Seen {
  spec: PlotSpec;
  viewpoint?: Viewpoint;
}

export function canvasOf({ spec, viewpoint }: Seen, layout: PictureLayout, theme: Theme): HTMLCanvasElement {
  const { width, height, pixels } = layout;
  const canvas = Object.assign(element('canvas'), { width, height });
  const scale = Math.max(pixels.width / width, pixels.height / height);
  // Chart.js rounds the size, and clears its canvas in the end.
  const exact = Object.assign(element('canvas'), pixels);
  const context = exact.getContext('2d');
  if (context) Object.assign(context, { fillStyle: theme.background }).fillRect(0, 0, pixels.width, pixels.height);
  paintPicture(canvas, spec, { theme, viewpoint, picture: { scale } }, () => context?.drawImage(canvas, 0, 0));
  return exact;
}

export function svgOf({ spec, viewpoint }: Seen, layout: PictureLayout, theme: Theme): string {
  const context = element('canvas').getContext('2d') as CanvasRenderingContext2D;
  const measure: MeasureText = (text, size, isBold) =>
    Object.assign(context, { font: `${isBold ? 'bold ' : ''}${size}px ${SVG_FONT}` }).measureText(text).width;
  return drawSvg([spec], layout, measure, { theme, viewpoint });
}
