import type { PlotSpec, PlotView } from '../../src/protocol';
import { element } from '../dom';
import type { Host } from '../host';
import { button } from '../toolkit';
import { drawPlot, plotIn } from './chart';
import { exportForm } from './export';
import { keyboardHelp } from './keyboard';
import type { PlotChart, Viewpoint } from './plot-chart';

/** A viewpoint, and the axes for which it holds. */
interface Seen {
  axes: string;
  viewpoint?: Viewpoint;
}

/** The room for each name along an upright axis, and for the rest of the plot, in pixels. */
const NAME_ROOM = { each: 11, rest: 110, most: 60 };

let latest: Seen | undefined;

const axesOf = ({ x, y, z, marks }: PlotSpec): string =>
  JSON.stringify([
    marks[0]?.type,
    ...[x, y, z].map((axis) => [axis?.label, axis?.scale, axis?.categories?.length, axis?.min, axis?.max]),
  ]);

/** The next plot with the same axes is seen from the same place, also after a reload. */
export function renderPlotView({ plot: spec, width, height }: PlotView, host?: Host): HTMLElement {
  const axes = axesOf(spec);
  const earlier = latest ?? (host?.recall() as Seen | undefined);
  let isBrushing = false;
  const canBrush = host !== undefined && !spec.z && spec.marks.some(({ lines }) => lines?.some(Boolean));
  const hint = element('span', { class: 'hint', role: 'status', title: keyboardHelp(spec, true) });
  const setBrushing = (isOn: boolean): void => {
    isBrushing = isOn;
    root.classList.toggle('is-brushing', isOn);
    const usual = spec.z
      ? 'Drag to turn, Shift-drag to pan'
      : canBrush
        ? 'Drag to pan, Shift-drag to select rows'
        : 'Drag to pan';
    hint.textContent = isOn ? 'Drag a box around the rows to list' : `${usual}, scroll to zoom`;
  };
  const plot = (): PlotChart | undefined => plotIn(figure);
  const figure = drawPlot(spec, {
    isZoomable: true,
    viewpoint: earlier?.axes === axes ? earlier.viewpoint : undefined,
    onPick(mark, index) {
      const line = mark.lines?.[index];
      if (line) void host?.request({ type: 'reveal', line });
    },
    onDraw() {
      const seen = { axes, viewpoint: plot()?.viewpoint };
      if (!seen.viewpoint || JSON.stringify(seen) === JSON.stringify(latest)) return;
      latest = seen;
      host?.keep(seen);
    },
    isBrushing: (event) => canBrush && (isBrushing || event.shiftKey),
    onBrush(lines) {
      setBrushing(false);
      if (lines.length > 0) void host?.request({ type: 'showRows', lines });
      else hint.textContent = 'No row lies in that box';
    },
  });
  if (!host && width) figure.style.width = `${width}px`;
  if (!host && height) figure.style.flex = `0 0 ${height}px`;
  // Every bar keeps its name, even if the page must scroll.
  const names = spec.facets || spec.aspect ? 0 : (spec.y.categories?.length ?? 0);
  if (names > 0 && names <= NAME_ROOM.most && !height)
    figure.style.minHeight = `${NAME_ROOM.rest + NAME_ROOM.each * names}px`;

  const form = exportForm(plot, host);
  const tools = element(
    'div',
    { class: 'strip tools' },
    hint,
    canBrush && button('Select Rows', () => setBrushing(!isBrushing)),
    button('Zoom In', () => plot()?.zoom(1)),
    button('Zoom Out', () => plot()?.zoom(-1)),
    button('Reset', () => plot()?.reset()),
    button('Export', () => (form.hidden = !form.hidden)),
  );
  const root = element('div', { class: 'plot-view' }, figure, tools, form);
  setBrushing(false);
  return root;
}
