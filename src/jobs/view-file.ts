// A view as the bytes of a file: an interactive page, or a picture.
import { InputError, UsageError } from '../core/base/errors';
import { withFlags } from '../core/base/option-names';
import type { Values } from '../core/base/option-values';
import { shortened } from '../core/base/wording';
import { endingOf, isPageName } from '../core/formats/export-formats';
import type { PictureFormat } from '../core/view/picture';
import { spellView } from '../core/view/spell-view';
import type { View } from '../core/view/view';
import type { Operation, Outcome } from '../operations/operation';
import { hasCharts, pictureOptions } from '../operations/picture-parameters';
import { htmlPage } from './html-page';
import type { Platform } from './platform';

export type ViewFormat = PictureFormat | 'html';

/** The picture that a file's name asks for, if the operation has charts. */
export function pictureFormatOf(operation: Operation, name = ''): PictureFormat | undefined {
  const ending = endingOf(name);
  return hasCharts(operation) && (ending === 'svg' || ending === 'png') ? ending : undefined;
}

/** Whether the result is to be its view as an HTML page. */
export function isPageAskedFor({ isViewOnly, hasPage }: Operation, { page, json }: Values, name: string): boolean {
  return isViewOnly ?? (hasPage === true && (page === true || (!json && isPageName(name))));
}

/** Gives the sentence that says which rows a filter left. A plot gets it too, since it may be seen by itself. */
export function noteFilter(view: View | undefined, { where, notes }: Values): string[] {
  const ofFilter = where ? [`Only the rows where ${shortened(String(where), 100)} were read.`] : [];
  if (view?.type === 'plot' && notes !== false) view.plot.notes = [...view.plot.notes, ...ofFilter];
  return ofFilter;
}

export async function viewFile(
  platform: Platform,
  { view, summary }: Outcome,
  format: ViewFormat,
  { operation, options, warn }: { operation: Operation; options: Values; warn(text: string): void },
): Promise<Uint8Array> {
  if (!view) throw new InputError(`There is nothing to draw. ${summary}`);
  if (format === 'html') return Buffer.from(await htmlPage(view, platform.asset));
  const { drawSvg } = await import('./draw-svg');
  const svg = drawSvg(platform, spellView(view, withFlags), pictureOptions(operation.parameters, options));
  if (format === 'svg') return Buffer.from(svg);
  if (platform.drawPng) return platform.drawPng(svg, warn);
  throw new UsageError("In a browser, a PNG is saved by the panel's Export. End the name in .svg or .html.");
}
