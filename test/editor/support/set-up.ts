import { buildVsix, DEVELOPMENT_VSIX } from '../../../scripts/build/vsix';
import { ensureChromium } from '../../../scripts/host/browser';
import { ensureCodeServer } from '../../../scripts/host/install';
import { canHaveCodeServer, describeLeftOut, testsLeftOut } from '../../../scripts/host/test-plan';

export async function setup() {
  ensureChromium();
  if (!canHaveCodeServer()) return () => console.log(describeLeftOut(testsLeftOut()));
  ensureCodeServer();
  await buildVsix(DEVELOPMENT_VSIX);
}
