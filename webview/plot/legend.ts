import { Chart, type ChartDataset, type ChartOptions } from 'chart.js';
import type { Mark, PlotSpec } from '../../src/protocol';
import type { Theme } from '../theme';
import { shortened } from './lettering';
import { DASHES } from './marks/path';
import { drawSymbol, legendSymbol } from './symbols';

const KEY_WIDTH = 20;
const KEY_HEIGHT = 12;
const LONGEST_NAME = 40;

export function legendNames({ marks }: PlotSpec): string[] {
  return [...new Set(marks.flatMap(({ name }) => name ?? []))];
}

/** An empty dataset for each name gives it a legend entry that hides and shows its marks. */
export function legendDatasets(spec: PlotSpec, theme: Theme, hidden: string[]): ChartDataset<'scatter'>[] {
  return legendNames(spec).map((name) => ({
    label: shortened(name, LONGEST_NAME),
    data: [],
    hidden: hidden.includes(name),
    pointStyle: keyFor(spec.marks.filter((mark) => mark.name === name)[0], theme),
  }));
}

/** The title is the first entry, with no key. Chart.js's own would take a line of its own from the plot. */
export function legendOptions(spec: PlotSpec, theme: Theme): NonNullable<ChartOptions<'scatter'>['plugins']>['legend'] {
  const usual = Chart.defaults.plugins.legend;
  const title = {
    text: `${shortened(spec.legendTitle ?? '', LONGEST_NAME)}:`,
    fontColor: theme.muted,
    pointStyle: false as const,
  };
  return {
    display: legendNames(spec).length > 0,
    labels: {
      color: theme.foreground,
      usePointStyle: true,
      pointStyleWidth: KEY_WIDTH,
      padding: 8,
      generateLabels: (chart) => [
        ...(spec.legendTitle === undefined ? [] : [title]),
        ...usual.labels.generateLabels(chart),
      ],
    },
    onClick(event, item, legend) {
      if (item.datasetIndex !== undefined) usual.onClick.call(this, event, item, legend);
    },
  };
}

function keyFor(mark: Mark, theme: Theme): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: KEY_WIDTH, height: KEY_HEIGHT });
  const context = canvas.getContext('2d');
  if (!context) return canvas;
  const color = theme.colorOf(mark.color);
  Object.assign(context, { fillStyle: color, strokeStyle: color, lineWidth: mark.type === 'path' ? 2 : 1.5 });
  if (mark.type === 'path') {
    if (mark.symbol !== undefined) drawSymbol(context, mark.symbol, KEY_WIDTH / 2, KEY_HEIGHT / 2);
    context.setLineDash(DASHES[mark.style ?? 'solid']);
    context.beginPath();
    context.moveTo(0, KEY_HEIGHT / 2);
    context.lineTo(KEY_WIDTH, KEY_HEIGHT / 2);
    context.stroke();
  } else drawSymbol(context, mark.type === 'points' ? legendSymbol(mark.symbol) : 'Q', KEY_WIDTH - 6, KEY_HEIGHT / 2);
  return canvas;
}
