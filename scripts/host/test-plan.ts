import { readdirSync, readFileSync } from 'node:fs';
import { inProject } from '../project';

/** code-server has no release for Windows. */
export function canHaveCodeServer(platform: string = process.platform): boolean {
  return platform !== 'win32';
}

/** The test files that cannot run on a platform: those that click through code-server. */
export function testsLeftOut(platform?: string): string[] {
  if (canHaveCodeServer(platform)) return [];
  return readdirSync(inProject('test', 'editor'))
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => `test/editor/${name}`)
    .filter((path) => readFileSync(inProject(path), 'utf8').includes('/support/workbench'));
}

export function describeLeftOut(paths: string[]): string {
  const cause = 'NOT RUN: the tests that click through VS Code. They need code-server, which has no Windows release.';
  return [cause, ...paths.map((path) => `  ${path}`), 'To run them, use WSL, macOS or Linux.'].join('\n');
}

/** Where the suites that run inside VS Code may go, the best first. */
export function suiteHosts(platform: string = process.platform, env = process.env): ('desktop' | 'code-server')[] {
  if (platform === 'win32') return ['desktop'];
  const hasScreen = platform !== 'linux' || Boolean(env.DISPLAY ?? env.WAYLAND_DISPLAY);
  const isAskedFor = env.QUERN_HOST === 'code-server' || Boolean(env.QUERN_CODE_SERVER);
  return hasScreen && !isAskedFor ? ['desktop', 'code-server'] : ['code-server'];
}
