import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type BrowserContext } from 'playwright-core';
import { inProject } from '../project';

/** The first draws the same pages with less work. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  String.raw`C:\Program Files\Google\Chrome\Application\chrome.exe`,
  String.raw`C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe`,
];
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export function findOnPath(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

function findChromium(): string | undefined {
  const candidates = [process.env.CHROMIUM, ...NAMES.map(findOnPath), ...USUAL_PLACES, chromium.executablePath()];
  return candidates.find((path) => path !== undefined && existsSync(path));
}

/** The path of a Chromium or Chrome, installed if need be. */
export function ensureChromium(): string {
  const run = (command: string, ...args: string[]): void =>
    void spawnSync(command, args, {
      stdio: ['ignore', 2, 2],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  if (!findChromium() && process.getuid?.() === 0 && findOnPath('apt-get')) {
    run('apt-get', 'update', '-qq');
    for (const name of NAMES.slice(0, 2)) if (!findChromium()) run('apt-get', 'install', '-y', '-qq', name);
  }
  if (!findChromium())
    run(process.execPath, inProject('node_modules', 'playwright-core', 'cli.js'), 'install', 'chromium');
  const path = findChromium();
  if (!path) throw new Error('No Chromium or Chrome was found, and none could be installed. Set CHROMIUM to its path.');
  return path;
}

/** A headless browser that can reach nothing but 127.0.0.1. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: ensureChromium(), args: OFFLINE_FLAGS });
}

/** The same with a profile on disk, in which Chromium keeps the code that it has compiled. */
export function launchWithProfile(folder: string): Promise<BrowserContext> {
  return chromium.launchPersistentContext(folder, { executablePath: ensureChromium(), args: OFFLINE_FLAGS });
}
