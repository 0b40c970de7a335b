import type { PlotSpec, PlotView } from '../../src/protocol';
import { element } from '../dom';
import type { Host } from '../host';
import { button } from '../toolkit';
import { drawPlot, plotIn } from './chart';
import { exportForm } from './export';
import { keyboardHelp } from './keyboard';
import type { PlotChart, Viewpoint } from './plot-chart';

let latest: { figure: HTMLElement; axes: string; viewpoint?: Viewpoint } | undefined;

const axesOf = ({ x, y, z, marks }: PlotSpec): string =>
  JSON.stringify([marks[0]?.type, ...[x, y, z].map((axis) => [axis?.label, axis?.scale, axis?.categories?.length])]);

/** Call it before the view is taken down: the next plot with the same axes is seen from the same place. */
export function rememberViewpoint(): void {
  if (latest) latest.viewpoint = plotIn(latest.figure)?.viewpoint ?? latest.viewpoint;
}

export function renderPlotView({ plot: spec, width, height }: PlotView, host?: Host): HTMLElement {
  const axes = axesOf(spec);
  const figure = drawPlot(spec, {
    isZoomable: true,
    viewpoint: latest?.axes === axes ? latest.viewpoint : undefined,
    onPick(mark, index) {
      const line = mark.lines?.[index];
      if (line) void host?.request({ type: 'reveal', line });
    },
  });
  latest = { figure, axes };
  if (!host && width) figure.style.width = `${width}px`;
  if (!host && height) figure.style.flex = `0 0 ${height}px`;

  const plot = (): PlotChart | undefined => plotIn(figure);
  const form = exportForm(plot, host);
  const hint = spec.z ? 'Drag to turn, Shift-drag to pan, scroll to zoom' : 'Drag to pan, scroll to zoom';
  const tools = element(
    'div',
    { class: 'strip tools' },
    element('span', { class: 'hint', title: keyboardHelp(spec, true) }, hint),
    button('Zoom In', () => plot()?.zoom(1)),
    button('Zoom Out', () => plot()?.zoom(-1)),
    button('Reset', () => plot()?.reset()),
    button('Export', () => (form.hidden = !form.hidden)),
  );
  return element('div', { class: 'plot-view' }, figure, tools, form);
}
