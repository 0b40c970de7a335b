// A view as SVG, with no DOM and no font: the same bytes in Node and in a browser.
import { InputError, UsageError } from '../core/base/errors';
import { option } from '../core/base/option-names';
import { counted } from '../core/base/wording';
import { describeExcess, pictureLayout, type PictureSize } from '../core/view/picture';
import type { PlotSpec } from '../core/view/plot-spec';
import type { View } from '../core/view/view';
import { DRAWING_ASSETS, type Platform } from './platform';

/** By character, in font sizes. */
export type LetterWidths = Partial<Record<string, number>>;

/** `chartNumber` counts from 1; all charts are drawn unless it is set. */
export function drawSvg(platform: Platform, view: View, order: PictureSize & { chartNumber?: number }): string {
  const drawing = platform.drawing();
  const charts = chosenCharts(drawing.chartsOf(view), order.chartNumber);
  const layout = pictureLayout(order, drawing.usualSize(charts));
  const excess = describeExcess(layout);
  if (excess) throw new UsageError(`${excess} Lower ${option('scale')}.`);
  const [regular, bold] = JSON.parse(platform.asset(DRAWING_ASSETS.widths).toString()) as LetterWidths[];
  return drawing.drawSvg(charts, layout, (text, size, isBold) => size * widthOf(text, isBold ? bold : regular));
}

/** A character that the font lacks counts as a square, as those of East Asian scripts are. */
export function widthOf(text: string, widths: LetterWidths): number {
  const ofLacking = (character: string): number =>
    /[\p{M}\p{Cf}]/u.test(character) ? 0 : /\p{sc=Arabic}|\p{sc=Thai}|\s/u.test(character) ? 0.6 : 1;
  let width = 0;
  for (const character of text) width += widths[character] ?? ofLacking(character);
  return width;
}

function chosenCharts(charts: PlotSpec[], number: number | undefined): PlotSpec[] {
  if (charts.length === 0) throw new InputError('This result has no chart to draw.');
  if (number === undefined) return charts;
  if (number <= charts.length) return [charts[number - 1]];
  throw new UsageError(
    `${option('chartNumber')} is ${number}, but this result has ${counted(charts.length, 'chart')}.`,
  );
}
