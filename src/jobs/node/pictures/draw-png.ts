import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { listed, quoted } from '../../../core/base/wording';
import type { Warn } from '../../../core/table/origin';
import { Font } from './font';
import { fontsFor } from './system-fonts';

const FAMILY = 'Arimo';
/** Its module takes one start in each thread. */
let renderer: Promise<void> | undefined;

/** `root` is the package's folder. */
export async function drawPng(root: string, svg: string, warn: Warn): Promise<Uint8Array> {
  const unpacked = (name: string): Buffer => brotliDecompressSync(readFileSync(join(root, 'dist', `${name}.br`)));
  const files = [unpacked('regular.ttf'), unpacked('bold.ttf')];
  const regular = new Font((offset, length) => files[0].subarray(offset, offset + length));
  const written = new Set(Array.from(svg.matchAll(/>([^<]*)<\/text>/g), ([, text]) => text).join(''));
  const { fonts, lacking } = fontsFor([...written].filter((one) => !regular.has(one) && !/[\s\p{DI}]/u.test(one)));
  if (lacking.length > 0) {
    const named = listed(lacking.map(quoted), 5);
    warn(`No installed font has ${named}, so the PNG shows boxes instead. Install such a font, or write SVG.`);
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
