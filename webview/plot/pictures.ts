// The plot as the user sees it, drawn afresh for a file.
import { element } from '../dom';
import type { Theme } from '../theme';
import { PlotChart } from './plot-chart';
import { SvgContext } from './svg-context';

export interface PictureSettings {
  /** Of the picture, in pixels. */
  width: number;
  height: number;
  /** By how much text and marks are larger than on the screen. */
  scale: number;
  theme: Theme;
}

/** Up to this size, a picture has text of the screen's size. A larger one is the same picture with more pixels. */
const USUAL_SIZE = 600;

export function usualScale(width: number, height: number): number {
  return Math.max(1, Math.min(width, height) / USUAL_SIZE);
}

/** As a data URL. */
export function pngOf({ spec, viewpoint }: PlotChart, { width, height, scale, theme }: PictureSettings): string {
  const canvas = Object.assign(element('canvas'), {
    width: Math.ceil(width / scale),
    height: Math.ceil(height / scale),
  });
  const { chart } = new PlotChart(canvas, spec, { theme, viewpoint, picture: { scale } });
  // Chart.js lays out on whole pixels, which may be one too many.
  const exact = Object.assign(element('canvas'), { width, height });
  exact.getContext('2d')?.drawImage(canvas, 0, 0);
  chart.destroy();
  return exact.toDataURL('image/png');
}

/** Text stays text. Layers that are too dense for shapes are images inside it. */
export function svgOf({ spec, viewpoint }: PlotChart, { width, height, scale, theme }: PictureSettings): string {
  const size = { width: Math.round(width / scale), height: Math.round(height / scale) };
  const context = new SvgContext(size);
  const { chart } = new PlotChart(context as unknown as HTMLCanvasElement, spec, {
    theme,
    viewpoint,
    picture: { scale: 1 },
  });
  const svg = context.getSvg().cloneNode(true) as SVGSVGElement;
  chart.destroy();
  for (const empty of svg.querySelectorAll('path:not([d]), g:empty')) empty.remove();
  for (const [name, value] of Object.entries({
    width,
    height,
    viewBox: `0 0 ${size.width} ${size.height}`,
    role: 'img',
  }))
    svg.setAttribute(name, String(value));
  const title = document.createElementNS(svg.namespaceURI, 'title');
  title.textContent = `${spec.title}. ${spec.description}`.replace(/[\p{Cc}\p{Cs}]/gu, ' ');
  svg.prepend(title);
  return new XMLSerializer().serializeToString(svg);
}
