import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { execFileSync, spawnSync } from '../support/child-process';
import { cliPath, scratch } from '../support/cli';

const hasTerminal = process.platform === 'linux' && spawnSync('script', ['--version']).status === 0;
// Long enough to be written in several parts.
const table = (fill) => `town,n\n${'Łódź,2\n'.repeat(150_000)}Poznań,${fill}\n`;

test.skipIf(!hasTerminal).each([
  ['utf-8', 'linux'],
  ['windows-1250', 'linux'],
  ['utf-16le', 'linux'],
  // This takes the stream that Windows needs, though not to a Windows console.
  ['utf-8', 'win32'],
])('a terminal shows a result in %s as text, by the way of %s', (encoding, platform) => {
  const at = scratch({
    'in.csv': iconv.encode(table(''), encoding),
    'platform.js': `Object.defineProperty(process, 'platform', { value: '${platform}' });`,
  });
  const line = `"$NODE" -r ./platform.js "$CLI" impute in.csv --method mean --encoding ${encoding} -q 2>/dev/null`;
  const shown = execFileSync('script', ['-qec', line, '/dev/null'], {
    cwd: at(),
    env: { ...process.env, NODE: process.execPath, CLI: cliPath, SHELL: '/bin/sh' },
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  expect(shown.replaceAll('\r', '') === table(2), shown.slice(-100)).toBe(true);
});
