import { EXPORT_SIZE, type ExportFormat } from '../../src/protocol';
import { element } from '../dom';
import type { Host } from '../host';
import { currentTheme, paperTheme } from '../theme';
import { button, checkbox, textField } from '../toolkit';
import { pngOf, svgOf, usualScale, type PictureSettings } from './pictures';
import type { PlotChart } from './plot-chart';

/** Kept while the panel lives, so that a change of the plot does not undo them. */
const settings = { width: String(EXPORT_SIZE.usual), height: String(EXPORT_SIZE.usual), scale: '', isOnWhite: true };
/** A copy has more pixels than it is shown with, or it would blur in a document. */
const LEAST_COPIED_SCALE = 2;

/** The settings, or what is wrong with them. */
function pictureSettings(): PictureSettings | string {
  const [width, height] = [Number(settings.width), Number(settings.height)];
  const { least, most } = EXPORT_SIZE;
  if (![width, height].every((size) => Number.isInteger(size) && size >= least && size <= most))
    return `Width and height must be whole numbers from ${least} to ${most}.`;
  const scale = settings.scale.trim() === '' ? usualScale(width, height) : Number(settings.scale);
  const largest = Math.floor((10 * Math.min(width, height)) / least) / 10;
  if (!(scale >= 0.5 && scale <= largest)) return `At this size, the scale must be from 0.5 to ${largest}.`;
  return { width, height, scale, theme: settings.isOnWhite ? paperTheme() : currentTheme() };
}

const base64Of = (url: string): string => url.slice(url.indexOf(',') + 1);

function copy(chart: PlotChart, picture: PictureSettings): Promise<void> {
  const factor = Math.ceil(
    Math.min(LEAST_COPIED_SCALE / picture.scale, EXPORT_SIZE.most / Math.max(picture.width, picture.height)),
  );
  const url = pngOf(chart, {
    ...picture,
    width: factor * picture.width,
    height: factor * picture.height,
    scale: factor * picture.scale,
  });
  const bytes = Uint8Array.from(atob(base64Of(url)), (letter) => letter.charCodeAt(0));
  return navigator.clipboard.write([new ClipboardItem({ 'image/png': new Blob([bytes], { type: 'image/png' }) })]);
}

/** The size, and a button for each format. Without a host, the browser downloads the picture. */
export function exportForm(plot: () => PlotChart | undefined, host?: Host): HTMLElement {
  const complaint = element('span', { class: 'problem', role: 'alert', hidden: '' });
  const status = element('span', { class: 'hint', role: 'status' });
  const complain = (text: string): void => void Object.assign(complaint, { textContent: text, hidden: text === '' });
  const withSettings = (use: (chart: PlotChart, picture: PictureSettings) => void) => (): void => {
    const [chart, picture] = [plot(), pictureSettings()];
    status.textContent = '';
    complain(typeof picture === 'string' ? picture : '');
    if (chart && typeof picture !== 'string') use(chart, picture);
  };
  const save = (format: ExportFormat): (() => void) =>
    withSettings((chart, picture) => {
      const { width, height } = picture;
      const svg = format === 'svg' ? svgOf(chart, picture) : undefined;
      const url = format === 'png' || format === 'img' ? pngOf(chart, picture) : undefined;
      if (host) return void host.request({ type: 'export', format, width, height, png: url && base64Of(url), svg });
      const href = url ?? URL.createObjectURL(new Blob([svg ?? ''], { type: 'image/svg+xml' }));
      element('a', { href, download: `plot.${format}` }).click();
    });
  const copyPicture = withSettings((chart, picture) => {
    Promise.resolve()
      .then(() => copy(chart, picture))
      .then(
        () => (status.textContent = 'Copied.'),
        () => complain('The clipboard is not open to this page. Save the picture instead.'),
      );
  });
  const field = (name: 'width' | 'height' | 'scale', label: string, placeholder?: string): HTMLElement =>
    element(
      'div',
      { class: 'control', 'data-export': name },
      element('span', {}, label),
      textField(label, { value: settings[name], placeholder }, { onInput: (text) => (settings[name] = text) }),
    );
  return element(
    'div',
    { class: 'strip export', role: 'group', 'aria-label': 'Export', hidden: '' },
    field('width', 'Width'),
    field('height', 'Height'),
    field('scale', 'Scale', 'auto'),
    host && checkbox('On white', settings.isOnWhite, (isChecked) => (settings.isOnWhite = isChecked)),
    button('Copy', copyPicture),
    button('Save PNG', save('png')),
    button('Save SVG', save('svg')),
    host && button('Save <img> Tag', save('img')),
    host && button('Save HTML', save('html')),
    status,
    complaint,
  );
}
