import { EXPORT_SIZE, type ExportFormat } from '../../src/protocol';
import { element } from '../dom';
import type { Host } from '../host';
import { currentTheme, paperTheme } from '../theme';
import { button, checkbox, textField } from '../toolkit';
import { PlotChart } from './plot-chart';

/** Kept while the panel lives, so that a change of the plot does not undo them. */
const settings = { width: String(EXPORT_SIZE.usual), height: String(EXPORT_SIZE.usual), isOnWhite: true };

/** The plot as the user sees it, drawn afresh at a size, as a data URL. */
function pictureOf({ spec, viewpoint }: PlotChart, width: number, height: number): string {
  const canvas = Object.assign(element('canvas'), { width, height });
  const { chart } = new PlotChart(canvas, spec, {
    theme: settings.isOnWhite ? paperTheme() : currentTheme(),
    viewpoint,
    isPicture: true,
  });
  const url = canvas.toDataURL('image/png');
  chart.destroy();
  return url;
}

/** The size, and a button for each format. Without a host, the browser downloads the picture. */
export function exportForm(plot: () => PlotChart | undefined, host?: Host): HTMLElement {
  const complaint = element('span', { class: 'problem', role: 'alert', hidden: '' });
  const save = (format: ExportFormat): void => {
    const [width, height] = [Number(settings.width), Number(settings.height)];
    const { least, most } = EXPORT_SIZE;
    complaint.hidden = [width, height].every((size) => Number.isInteger(size) && size >= least && size <= most);
    complaint.textContent = `Width and height must be whole numbers from ${least} to ${most}.`;
    const chart = plot();
    if (!chart || !complaint.hidden) return;
    const url = format === 'html' ? undefined : pictureOf(chart, width, height);
    if (host) void host.request({ type: 'export', format, width, height, png: url?.slice(url.indexOf(',') + 1) });
    else element('a', { href: url ?? '', download: 'plot.png' }).click();
  };
  const sizeField = (name: 'width' | 'height', label: string): HTMLElement =>
    element(
      'div',
      { class: 'control', 'data-export': name },
      element('span', {}, label),
      textField(label, { value: settings[name] }, { onInput: (text) => (settings[name] = text) }),
    );
  return element(
    'div',
    { class: 'strip export', role: 'group', 'aria-label': 'Export', hidden: '' },
    sizeField('width', 'Width'),
    sizeField('height', 'Height'),
    host && checkbox('On white', settings.isOnWhite, (isChecked) => (settings.isOnWhite = isChecked)),
    button('Save PNG', () => save('png')),
    host && button('Save <img> Tag', () => save('img')),
    host && button('Save HTML', () => save('html')),
    complaint,
  );
}
