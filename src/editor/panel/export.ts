import { UsageError } from '../../core/base/errors';
import type { PlotView } from '../../core/view/view';
import { htmlPage, imageTag, PAGE_ASSETS } from '../../jobs/html-page';
import { PICTURE_SIZE, withoutSeries, type ExportFormat, type Request as PanelRequest } from '../../protocol';
import { readAsset } from '../places';
import type { Request } from '../request';
import { exportFile } from '../results/save';
import type { Services } from '../services';

type Export = Extract<PanelRequest, { type: 'export' }>;

const FORMATS: Record<ExportFormat, { title: string; ending: string; filters: Record<string, string[]> }> = {
  png: { title: 'Save the plot as a picture', ending: 'png', filters: { 'PNG image': ['png'] } },
  svg: { title: 'Save the plot as a drawing', ending: 'svg', filters: { 'SVG image': ['svg'] } },
  img: { title: 'Save the plot as an <img> tag', ending: 'img.html', filters: { HTML: ['html'] } },
  html: { title: 'Save the plot as an interactive page', ending: 'html', filters: { HTML: ['html'] } },
};
const SVG_TAG = /^<\/?(svg|title|clipPath|g|path|rect|circle|text|image)(\s+[\w:-]+="[^"]*")*\s*\/?>$/;
const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');

export async function exportPlot(services: Services, request: Request, view: PlotView, asked: Export): Promise<void> {
  const content = await contentOf(services, view, asked);
  const dialog = FORMATS[asked.format];
  await exportFile(services, request, { ...dialog, ending: `plot.${dialog.ending}` }, () => Buffer.from(content));
}

async function pageOf({ extension }: Services, view: PlotView): Promise<string> {
  const assets: Record<string, Uint8Array> = {};
  for (const path of Object.values(PAGE_ASSETS)) assets[path] = await readAsset(extension, path);
  return htmlPage(view, (path) => assets[path]);
}

async function contentOf(
  services: Services,
  view: PlotView,
  { format, width, height, png, svg, hidden }: Export,
): Promise<Buffer | string> {
  if (!Object.hasOwn(FORMATS, format))
    throw new UsageError(`format must be one of ${Object.keys(FORMATS).join(', ')}.`);
  const { least, most } = PICTURE_SIZE;
  for (const [name, size] of Object.entries({ width, height })) {
    if (!Number.isInteger(size) || size < least || size > most)
      throw new UsageError(`${name} must be a whole number from ${least} to ${most}.`);
  }
  if (format === 'html') {
    const plot = withoutSeries(view.plot, Array.isArray(hidden) ? hidden : []);
    const marks = plot.marks.map((mark) => (mark.type === 'bars' ? { ...mark, members: undefined } : mark));
    return pageOf(services, { type: 'plot', title: view.title, plot: { ...plot, marks }, width, height });
  }
  if (format === 'svg') return checkedSvg(svg);
  const picture = Buffer.from(typeof png === 'string' ? png : '', 'base64');
  if (!picture.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE))
    throw new UsageError('png must be a PNG image in base64.');
  // Encoded afresh, so that nothing but base64 from the webview gets into the tag.
  return format === 'png'
    ? picture
    : imageTag(picture.toString('base64'), width, height, `${view.plot.title}. ${view.plot.description}`);
}

/** Only shapes, text and embedded pictures: nothing that runs or fetches when the file is opened. */
function checkedSvg(svg: unknown): string {
  const tags = typeof svg === 'string' && svg.startsWith('<svg ') ? (svg.match(/<[^>]*>?/g) ?? []) : undefined;
  const isPlain = (tag: string): boolean =>
    SVG_TAG.test(tag) && !/\s(on\w+|style)=|href="(?!data:image\/png;base64,)|url\((?!#)/i.test(tag);
  if (!tags?.every(isPlain)) throw new UsageError('svg must be a drawing of shapes and text.');
  return String(svg);
}
