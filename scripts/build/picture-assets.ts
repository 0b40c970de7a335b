import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';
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

/** The renderer of PNG and its fonts. Brotli packs them tighter than the .vsix would. */
export async function writePictureAssets(): Promise<void> {
  mkdirSync(inProject('dist'), { recursive: true });
  const params = { [constants.BROTLI_PARAM_QUALITY]: QUALITY };
  for (const [name, source] of Object.entries(ASSETS)) {
    const path = inProject('dist', `${name}.br`);
    if ((statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > statSync(inProject(source)).ctimeMs) continue;
    writeFileSync(path, await promisify(brotliCompress)(readFileSync(inProject(source)), { params }));
  }
}
