import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export { cliPath, quern } from './cli-process';

/** A folder with these files, removed after the test. Returns a function that gives paths inside it. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'quern-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name = '') => join(folder, name);
}
