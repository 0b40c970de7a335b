import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';
import type { LetterWidths } from '../../src/jobs/draw-svg';
import { Font } from '../../src/jobs/node/pictures/font';
import { DRAWING_ASSETS } from '../../src/jobs/platform';
import { inProject } from '../project';

/** Arimo has the letters of Liberation Sans, and the widths of Arial. */
export const FONT_PACKAGE = 'node_modules/@expo-google-fonts/arimo';

const ASSETS = {
  'resvg.wasm': 'node_modules/@resvg/resvg-wasm/index_bg.wasm',
  'regular.ttf': `${FONT_PACKAGE}/400Regular/Arimo_400Regular.ttf`,
  'bold.ttf': `${FONT_PACKAGE}/700Bold/Arimo_700Bold.ttf`,
};
/** It takes some seconds, once, and the .vsix needs the room. */
const QUALITY = 11;

/** The renderer of PNG, its fonts, and their widths for SVG. Brotli packs them tighter than the .vsix would. */
export async function writePictureAssets(): Promise<void> {
  mkdirSync(inProject('dist'), { recursive: true });
  const widths = [ASSETS['regular.ttf'], ASSETS['bold.ttf']].map(letterWidths);
  writeFileSync(inProject(DRAWING_ASSETS.widths), JSON.stringify(widths));
  const params = { [constants.BROTLI_PARAM_QUALITY]: QUALITY };
  for (const [name, source] of Object.entries(ASSETS)) {
    const path = inProject('dist', `${name}.br`);
    if ((statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > statSync(inProject(source)).ctimeMs) continue;
    writeFileSync(path, await promisify(brotliCompress)(readFileSync(inProject(source)), { params }));
  }
}

function letterWidths(path: string): LetterWidths {
  const bytes = readFileSync(inProject(path));
  const font = new Font((offset, length) => bytes.subarray(offset, offset + length));
  const characters = Array.from({ length: 0x20000 }, (_, point) => String.fromCodePoint(point));
  return Object.fromEntries(characters.filter((one) => font.has(one)).map((one) => [one, font.widthOf(one)]));
}
