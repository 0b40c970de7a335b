import { ensureChromium } from './host/browser';
import { installCodeServer } from './host/install';
import { runScript } from './project';

runScript(async () => {
  ensureChromium();
  installCodeServer();
});
