// A view as SVG or PNG, with no browser.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { InputError, UsageError } from '../../../core/base/errors';
import { option } from '../../../core/base/option-names';
import { counted, listed, quoted } from '../../../core/base/wording';
import { describeExcess, pictureLayout, type Drawing } from '../../../core/view/picture';
import type { PlotSpec } from '../../../core/view/plot-spec';
import type { PictureOrder } from '../../platform';
import { Font } from './font';
import { fontsFor } from './system-fonts';

const FAMILY = 'Arimo';
/** Its module takes one start in each thread. */
let renderer: Promise<void> | undefined;

/** `root` is the package's folder. */
export async function drawPicture(root: string, order: PictureOrder): Promise<Uint8Array> {
  const unpacked = (name: string): Buffer => brotliDecompressSync(readFileSync(join(root, 'dist', `${name}.br`)));
  const { drawing } = createRequire(join(root, 'package.json'))('./dist/drawing.js') as { drawing: Drawing };
  const charts = chosenCharts(drawing.chartsOf(order.view), order.chartNumber);
  const layout = pictureLayout(order, drawing.usualSize(charts));
  const excess = describeExcess(layout);
  if (excess) throw new UsageError(`${excess} Lower ${option('scale')}.`);
  const files = [unpacked('regular.ttf'), unpacked('bold.ttf')];
  const [regular, bold] = files.map((bytes) => new Font((offset, length) => bytes.subarray(offset, offset + length)));
  const svg = drawing.drawSvg(charts, layout, (text, size, isBold) => size * (isBold ? bold : regular).widthOf(text));
  if (order.format === 'svg') return Buffer.from(svg);

  const written = new Set(Array.from(svg.matchAll(/>([^<]*)<\/text>/g), ([, text]) => text).join(''));
  const { fonts, lacking } = fontsFor([...written].filter((one) => !regular.has(one) && !/[\s\p{DI}]/u.test(one)));
  if (lacking.length > 0) {
    const named = listed(lacking.map(quoted), 5);
    order.warn(`No installed font has ${named}, so the PNG shows boxes instead. Install such a font, or write SVG.`);
  }
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await (renderer ??= initWasm(unpacked('resvg.wasm')));
  const font = { fontBuffers: [...files, ...fonts], defaultFontFamily: FAMILY, sansSerifFamily: FAMILY };
  // An installed font must not take the place of Quern's own, or the picture would differ between machines.
  const picture = new Resvg(svg.replace(/ font-family="[^"]*"/, ` font-family="${FAMILY}"`), { font });
  const image = picture.render();
  const png = image.asPng();
  image.free();
  picture.free();
  return png;
}

function chosenCharts(charts: PlotSpec[], number: number | undefined): PlotSpec[] {
  if (charts.length === 0) throw new InputError('This result has no chart to draw.');
  if (number === undefined) return charts;
  if (number <= charts.length) return [charts[number - 1]];
  throw new UsageError(
    `${option('chartNumber')} is ${number}, but this result has ${counted(charts.length, 'chart')}.`,
  );
}
