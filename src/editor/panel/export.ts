import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { window } from 'vscode';
import { UsageError } from '../../core/base/errors';
import type { PlotView } from '../../core/view/view';
import { htmlPage, imageTag } from '../../jobs/html-page';
import { EXPORT_SIZE, type ExportFormat, type Request as PanelRequest } from '../../protocol';
import { nameOf, type Request } from '../request';
import { moveIntoPlace, refuseSource } from '../results/save';
import { freeUriBeside } from '../results/untitled';

type Export = Extract<PanelRequest, { type: 'export' }>;

const FORMATS: Record<ExportFormat, { title: string; ending: string; filters: Record<string, string[]> }> = {
  png: { title: 'Save the plot as a picture', ending: 'png', filters: { 'PNG image': ['png'] } },
  img: { title: 'Save the plot as an <img> tag', ending: 'img.html', filters: { HTML: ['html'] } },
  html: { title: 'Save the plot as an interactive page', ending: 'html', filters: { HTML: ['html'] } },
};
const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');

/** Saves a plot where the user chooses in the save dialog, and nowhere else. */
export async function exportPlot(view: PlotView, request: Request, asked: Export, distFolder: string): Promise<void> {
  const content = contentOf(view, asked, distFolder);
  const { title, ending, filters } = FORMATS[asked.format];
  const [source] = request.target.uris;
  const defaultUri = await freeUriBeside(source, `${nameOf(source).replace(/\.[^.]*$/, '')}.plot.${ending}`);
  const uri = await window.showSaveDialog({ title, defaultUri, filters });
  if (!uri) return;
  refuseSource(uri, request);
  const folder = await mkdtemp(join(tmpdir(), 'quern-'));
  try {
    await writeFile(join(folder, 'plot'), content);
    await moveIntoPlace(join(folder, 'plot'), uri);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
  window.setStatusBarMessage(`Quern: saved ${nameOf(uri)}`, 5000);
}

function contentOf(view: PlotView, { format, width, height, png }: Export, distFolder: string): Buffer | string {
  if (!Object.hasOwn(FORMATS, format))
    throw new UsageError(`format must be one of ${Object.keys(FORMATS).join(', ')}.`);
  const { least, most } = EXPORT_SIZE;
  for (const [name, size] of Object.entries({ width, height })) {
    if (!Number.isInteger(size) || size < least || size > most)
      throw new UsageError(`${name} must be a whole number from ${least} to ${most}.`);
  }
  if (format === 'html') return htmlPage({ ...view, width, height }, distFolder);
  const picture = Buffer.from(typeof png === 'string' ? png : '', 'base64');
  if (!picture.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE))
    throw new UsageError('png must be a PNG image in base64.');
  // Encoded afresh, so that nothing but base64 from the webview gets into the tag.
  return format === 'png'
    ? picture
    : imageTag(picture.toString('base64'), width, height, `${view.plot.title}. ${view.plot.description}`);
}
