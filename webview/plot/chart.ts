import {
  Chart,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Title,
  type ChartConfiguration,
  type Plugin,
} from 'chart.js';
import zoom from 'chartjs-plugin-zoom';
import type { Mark, PlotSpec } from '../../src/protocol';
import { element } from '../dom';
import { currentTheme, onThemeChange, type Theme } from '../theme';
import { scaleFor } from './axes';
import { COLOR_BAR_WIDTH, drawColorBar } from './color-bar';
import type { Frame } from './painter';
import { painterFor } from './painters';
import { followPointer } from './pointer';
import { symbolImage } from './symbols';

Chart.register(ScatterController, PointElement, LineElement, LinearScale, LogarithmicScale, Legend, Title, zoom);

export interface PlotBehaviour {
  /** Wheel to zoom, drag to pan, double-click to reset. Leave it off in a page that scrolls. */
  isZoomable?: boolean;
  onPick?(mark: Mark, index: number): void;
}

/** How to draw each canvas again. */
const redraws = new Map<HTMLCanvasElement, () => void>();
onThemeChange(() => redraws.forEach((redraw) => redraw()));

/** A figure that fills its parent. Call `destroyPlotsIn` before it leaves the page. */
export function drawPlot(spec: PlotSpec, behaviour: PlotBehaviour = {}): HTMLElement {
  const canvas = element('canvas', { role: 'img', 'aria-label': `${spec.title}. ${spec.description}` });
  const holder = element('div', { class: 'canvas' }, canvas);
  let theme: Theme;
  const frameOf = ({ scales: { x, y } }: Chart): Frame => ({
    spec,
    theme,
    toX: (value) => x.getPixelForValue(value),
    toY: (value) => y.getPixelForValue(value),
  });
  const redraw = (): void => {
    theme = currentTheme();
    Chart.getChart(canvas)?.destroy();
    new Chart(canvas, { ...configurationFor(spec, theme, behaviour), plugins: [marksPlugin(frameOf)] });
  };
  redraws.set(canvas, redraw);
  // By then the caller has put the figure in the page, which gives it a size.
  queueMicrotask(() => redraws.get(canvas)?.());
  followPointer(canvas, frameOf, behaviour.onPick);
  if (behaviour.isZoomable) canvas.addEventListener('dblclick', () => Chart.getChart(canvas)?.resetZoom());
  return element('figure', {}, holder, spec.notes.length > 0 && element('figcaption', {}, spec.notes.join(' ')));
}

export function destroyPlotsIn(root: HTMLElement): void {
  for (const canvas of root.querySelectorAll('canvas')) {
    Chart.getChart(canvas)?.destroy();
    redraws.delete(canvas);
  }
}

function configurationFor(
  spec: PlotSpec,
  theme: Theme,
  { isZoomable = false }: PlotBehaviour,
): ChartConfiguration<'scatter'> {
  Chart.defaults.font.family = theme.font;
  const extents = spec.marks.map((mark) => painterFor(mark).extent(mark));
  // An empty dataset for each mark gives it a legend entry that hides and shows it.
  const datasets = spec.marks.map((mark) => ({
    label: mark.name,
    data: [],
    pointStyle: symbolImage(mark.type === 'points' ? mark.symbol : 'Q', theme.colorOf(mark.color)),
  }));
  return {
    type: 'scatter',
    data: { datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { padding: { right: spec.colorBar ? COLOR_BAR_WIDTH : 8, top: 4 } },
      scales: {
        x: scaleFor(
          spec.x,
          extents.flatMap(({ x }) => x),
          theme,
        ),
        y: scaleFor(
          spec.y,
          extents.flatMap(({ y }) => y),
          theme,
        ),
      },
      plugins: {
        title: { display: spec.title !== '', text: spec.title, color: theme.foreground, font: { size: 14 } },
        legend: {
          display: spec.marks.some(({ name }) => name !== undefined),
          labels: { color: theme.foreground, usePointStyle: true, filter: ({ text }) => text !== undefined },
        },
        zoom: { zoom: { wheel: { enabled: isZoomable } }, pan: { enabled: isZoomable } },
      },
    },
  };
}

function marksPlugin(frameOf: (chart: Chart) => Frame): Plugin<'scatter'> {
  return {
    id: 'marks',
    afterDatasetsDraw(chart) {
      const frame = frameOf(chart);
      const { ctx: context, chartArea: area } = chart;
      frame.spec.marks.forEach((mark, index) => {
        if (!chart.isDatasetVisible(index)) return;
        context.save();
        context.beginPath();
        context.rect(area.left, area.top, area.width, area.height);
        context.clip();
        painterFor(mark).paint(context, mark, frame);
        context.restore();
      });
      if (frame.spec.colorBar) drawColorBar(chart, frame.spec.colorBar, frame.theme);
      chart.canvas.dataset.drawn = 'true';
    },
  };
}
