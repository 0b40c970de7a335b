import { buildVsix, DEVELOPMENT_VSIX } from '../../../scripts/build/vsix';
import { ensureChromium } from '../../../scripts/host/browser';
import { ensureCodeServer } from '../../../scripts/host/install';

export async function setup() {
  ensureChromium();
  ensureCodeServer();
  await buildVsix(DEVELOPMENT_VSIX);
}
