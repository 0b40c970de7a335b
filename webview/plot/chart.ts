import { Chart } from 'chart.js';
import zoom from 'chartjs-plugin-zoom';
import type { Mark, PlotSpec } from '../../src/protocol';
import { element } from '../dom';
import { currentTheme, onThemeChange } from '../theme';
import { followBrush } from './brush';
import { followKeyboard, keyboardHelp } from './keyboard';
import { PlotChart, type Viewpoint } from './plot-chart';
import { followPointer } from './pointer';
import { Tooltip } from './tooltip';
import { followWheel } from './wheel';

// Here and not with the rest of Chart.js, since it needs a window.
Chart.register(zoom);

export interface PlotBehaviour {
  /** Wheel to zoom, drag to pan or turn, double-click to reset. Leave it off in a page that scrolls. */
  isZoomable?: boolean;
  /** Where to start from. */
  viewpoint?: Viewpoint;
  onPick?(mark: Mark, index: number): void;
  /** Hears of each drawing, and so of each zoom, pan or turn. */
  onDraw?(): void;
  /** While this holds, a drag draws a box, and `onBrush` gets the source lines of the rows in it. */
  isBrushing?(event: PointerEvent): boolean;
  onBrush?(lines: number[]): void;
}

const figures = new Map<HTMLElement, { draw(): void; plot?: PlotChart }>();
onThemeChange(() => figures.forEach(({ draw }) => draw()));

/** A figure that fills its parent. Call `destroyPlotsIn` before it leaves the page. */
export function drawPlot(spec: PlotSpec, behaviour: PlotBehaviour = {}): HTMLElement {
  const { isZoomable, onPick, onDraw, isBrushing, onBrush } = behaviour;
  let { viewpoint } = behaviour;
  const canvas = element('canvas', {
    role: 'img',
    tabindex: '0',
    'aria-label': [spec.title && `${spec.title}.`, spec.description].join(' '),
    'aria-description': keyboardHelp(spec, isZoomable),
  });
  const tooltip = new Tooltip();
  const caption = spec.notes.length > 0 && element('figcaption', {}, spec.notes.join(' '));
  const figure = element('figure', {}, element('div', { class: 'canvas' }, canvas, tooltip.root), caption);
  const entry: { draw(): void; plot?: PlotChart } = {
    draw() {
      viewpoint = entry.plot?.viewpoint ?? viewpoint;
      entry.plot?.chart.destroy();
      entry.plot = new PlotChart(canvas, spec, { theme: currentTheme(), viewpoint, isZoomable, onDraw });
    },
  };
  figures.set(figure, entry);
  // By then the caller has put the figure in the page, which gives it a size.
  queueMicrotask(() => figures.get(figure)?.draw());
  const interaction = { canvas, tooltip, plot: () => plotIn(figure), isZoomable, onPick };
  followPointer(interaction);
  followKeyboard(interaction);
  if (isZoomable) followWheel(interaction);
  if (isBrushing && onBrush) followBrush(interaction, isBrushing, onBrush);
  return figure;
}

export function plotIn(figure: HTMLElement): PlotChart | undefined {
  return figures.get(figure)?.plot;
}

export function destroyPlotsIn(root: HTMLElement): void {
  for (const figure of root.querySelectorAll('figure')) {
    plotIn(figure)?.chart.destroy();
    figures.delete(figure);
  }
}
