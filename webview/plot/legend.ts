import { Chart, type ChartDataset, type ChartOptions } from 'chart.js';
import type { Mark, PlotSpec } from '../../src/protocol';
import type { Theme } from '../theme';
import { shortened } from './lettering';
import { DASHES } from './marks/path';
import { drawSymbol, legendSymbol } from './symbols';

const KEY_WIDTH = 20;
const LONGEST_NAME = 40;

export function legendNames({ marks }: PlotSpec): string[] {
  return [...new Set(marks.flatMap(({ name }) => name ?? []))];
}

/** An empty dataset for each name gives it a legend entry that hides and shows its marks. */
export function legendDatasets(spec: PlotSpec, hidden: string[]): ChartDataset<'scatter'>[] {
  const names = legendNames(spec);
  const cut = names.map((name) => shortened(name, LONGEST_NAME));
  return names.map((name, index) => ({
    // Names that start alike keep their ends.
    label:
      cut.indexOf(cut[index]) === cut.lastIndexOf(cut[index]) ? cut[index] : `${shortened(name, 14)}${name.slice(-26)}`,
    data: [],
    hidden: hidden.includes(name),
    pointStyle: false,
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

/** Drawn here, since Chart.js takes a key of one's own only as an image, which would blur in a picture. */
export function drawLegendKeys(chart: Chart, spec: PlotSpec, theme: Theme): void {
  const { ctx: context } = chart;
  const { legendHitBoxes: boxes = [] } = chart.legend as {
    legendHitBoxes?: Record<'left' | 'top' | 'height', number>[];
  };
  legendNames(spec).forEach((name, index) => {
    const box = boxes.at(index + Number(spec.legendTitle !== undefined));
    const mark = spec.marks.find((one) => one.name === name);
    if (!box || !mark) return;
    context.save();
    drawKey(context, mark, theme, box.left, box.top + box.height / 2);
    context.restore();
  });
}

function drawKey(context: CanvasRenderingContext2D, mark: Mark, theme: Theme, left: number, middle: number): void {
  const color = theme.colorOf(mark.color);
  Object.assign(context, { fillStyle: color, strokeStyle: color, lineWidth: mark.type === 'path' ? 2 : 1.5 });
  if (mark.type !== 'path')
    return drawSymbol(context, mark.type === 'points' ? legendSymbol(mark.symbol) : 'Q', left + KEY_WIDTH - 6, middle);
  if (mark.symbol !== undefined) drawSymbol(context, mark.symbol, left + KEY_WIDTH / 2, middle);
  context.setLineDash(DASHES[mark.style ?? 'solid']);
  context.beginPath();
  context.moveTo(left, middle);
  context.lineTo(left + KEY_WIDTH, middle);
  context.stroke();
}
