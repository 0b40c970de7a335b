// The server and the browser that all test files of one worker share. Each starts when it is first needed.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEVELOPMENT_VSIX } from '../../../scripts/build/vsix';
import { launchWithProfile } from '../../../scripts/host/browser';
import { startServer } from '../../../scripts/host/server';
import { PATIENCE_MS } from './click';

let server, browser;

// Vitest ends a worker by this signal, which would skip the handlers that stop both.
process.once('SIGTERM', () => process.exit());

export const sharedServer = () => (server ??= startServer({ vsix: DEVELOPMENT_VSIX }));

async function launch() {
  const profile = mkdtempSync(join(tmpdir(), 'quern-browser-'));
  const context = await launchWithProfile(profile);
  process.once('exit', () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  return context;
}

/** A new tab. CSP violations, and the errors thrown whose stack `isOwn`, go to `errors`. */
export async function newPage(viewport, errors, isOwn = (stack) => /(webview|table)\.js/.test(stack)) {
  const page = await (await (browser ??= launch())).newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.setViewportSize(viewport);
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));
  page.on('pageerror', (error) => isOwn(error.stack) && errors.push(error.stack));
  return page;
}

/** Opens a folder in VS Code, with nothing stored by earlier windows. */
export async function openWindow(page, folder) {
  const { origin, userFolder } = await sharedServer();
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb,local_storage' });
  await session.detach();
  rmSync(join(userFolder, 'globalStorage'), { recursive: true, force: true });
  await page.goto(`${origin}/?${new URLSearchParams({ folder })}`);
}
