import {
  describeExcess,
  PICTURE_SCALE,
  PICTURE_SIZE,
  pictureLayout,
  type ExportFormat,
  type PictureLayout,
} from '../../src/protocol';
import { element } from '../dom';
import type { Host } from '../host';
import { SVG_FONT, usualSize } from '../picture/svg';
import { currentTheme, paperTheme, type Theme } from '../theme';
import { button, checkbox, textField } from '../toolkit';
import { canvasOf, svgOf } from './pictures';
import type { PlotChart } from './plot-chart';

const settings = { width: '', height: '', scale: '', isOnWhite: true };
/** A copy has more pixels than it is shown with, or it would blur in a document. */
const LEAST_COPIED_SCALE = 2;

/** The layout that the fields ask for, or what is wrong with them. */
function layoutFor({ spec }: PlotChart): PictureLayout | string {
  const [width, height, scale] = [settings.width, settings.height, settings.scale].map((text) =>
    text.trim() === '' ? undefined : Number(text),
  );
  const { least, most } = PICTURE_SIZE;
  if (![width, height].every((size = least) => Number.isInteger(size) && size >= least && size <= most))
    return `Width and height must be whole numbers from ${least} to ${most}.`;
  if (scale !== undefined && !(scale >= PICTURE_SCALE.least && scale <= PICTURE_SCALE.most))
    return `The scale must be from ${PICTURE_SCALE.least} to ${PICTURE_SCALE.most}.`;
  const layout = pictureLayout({ width, height, scale }, usualSize([spec]));
  return describeExcess(layout) ?? layout;
}

const themeOfPicture = (): Theme => (settings.isOnWhite ? paperTheme(SVG_FONT) : currentTheme());
const base64Of = (url: string): string => url.slice(url.indexOf(',') + 1);

function copy(chart: PlotChart, layout: PictureLayout): Promise<void> {
  const { width, height } = layout.pixels;
  const wanted = Math.ceil((LEAST_COPIED_SCALE * layout.width) / width);
  const factor = Math.min(wanted, Math.floor(PICTURE_SIZE.most / Math.max(width, height)));
  const pixels = { width: factor * width, height: factor * height };
  const url = canvasOf(chart, { ...layout, pixels }, themeOfPicture()).toDataURL();
  const bytes = Uint8Array.from(atob(base64Of(url)), (letter) => letter.charCodeAt(0));
  return navigator.clipboard.write([new ClipboardItem({ 'image/png': new Blob([bytes], { type: 'image/png' }) })]);
}

/** The size, and a button for each format. Without a host, the browser downloads the picture. */
export function exportForm(plot: () => PlotChart | undefined, host?: Host): HTMLElement {
  const complaint = element('span', { class: 'problem', role: 'alert', hidden: '' });
  const status = element('span', { class: 'hint', role: 'status' });
  const complain = (text: string): void => void Object.assign(complaint, { textContent: text, hidden: text === '' });
  const checkedLayout = (): PictureLayout | string => {
    const chart = plot();
    const layout = chart ? layoutFor(chart) : '';
    status.textContent = typeof layout === 'string' ? '' : `${layout.pixels.width} × ${layout.pixels.height} pixels`;
    return layout;
  };
  const withSettings = (use: (chart: PlotChart, layout: PictureLayout) => void) => (): void => {
    const [chart, layout] = [plot(), checkedLayout()];
    complain(typeof layout === 'string' ? layout : '');
    if (chart && typeof layout !== 'string') use(chart, layout);
  };
  const save = (format: ExportFormat): (() => void) =>
    withSettings((chart, layout) => {
      const svg = format === 'svg' ? svgOf(chart, layout, themeOfPicture()) : undefined;
      const url =
        format === 'png' || format === 'img' ? canvasOf(chart, layout, themeOfPicture()).toDataURL() : undefined;
      // A tag and a page are shown at the size before the scale.
      const { width, height } = settings.scale.trim() === '' ? layout.pixels : layout;
      const { hidden } = chart.viewpoint;
      if (host)
        return void host.request({ type: 'export', format, width, height, png: url && base64Of(url), svg, hidden });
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
      textField(
        label,
        { value: settings[name], placeholder },
        { onInput: (text) => (settings[name] = text), onChange: checkedLayout },
      ),
    );
  return element(
    'div',
    { class: 'strip export', role: 'group', 'aria-label': 'Export', hidden: '' },
    field('width', 'Width', String(PICTURE_SIZE.width)),
    field('height', 'Height', String(PICTURE_SIZE.height)),
    field('scale', 'Scale', '1'),
    host && checkbox('On white', settings.isOnWhite, (isChecked) => (settings.isOnWhite = isChecked)),
    button('Copy', copyPicture),
    button('Save PNG', save('png')),
    button('Save SVG', save('svg')),
    host && button('Save <img> Tag', save('img')),
    host && button('Save HTML', save('html')),
    complaint,
    status,
  );
}
