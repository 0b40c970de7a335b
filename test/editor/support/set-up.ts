import { DEVELOPMENT_VSIX, packVsix } from '../../../scripts/build/vsix';
import { ensureChromium } from '../../../scripts/host/browser';
import { ensureCodeServer } from '../../../scripts/host/install';
import { canHaveCodeServer, describeLeftOut, testsLeftOut } from '../../../scripts/host/test-plan';

export async function setup() {
  ensureChromium();
  if (!canHaveCodeServer()) return () => console.log(describeLeftOut(testsLeftOut()));
  ensureCodeServer();
  // `npm test` has just built.
  await packVsix(DEVELOPMENT_VSIX);
}
