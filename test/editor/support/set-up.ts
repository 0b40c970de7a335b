import { buildVsix, DEVELOPMENT_VSIX } from '../../../scripts/build/vsix';
import { ensureChromium } from '../../../scripts/host/browser';
import { installCodeServer } from '../../../scripts/host/install';

export async function setup() {
  ensureChromium();
  installCodeServer();
  await buildVsix(DEVELOPMENT_VSIX);
}
