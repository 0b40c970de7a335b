import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runSuite } from '../../scripts/host/run-suite';
import { scratch } from '../support/cli';

const suite = (name) => runSuite(join(import.meta.dirname, 'suites', `${name}.ts`), scratch()());

// The first run on a desktop also downloads VS Code.
test('the commands and the panels, driven from inside VS Code', { timeout: 400_000 }, async () => {
  await expect(suite('all')).resolves.toBeUndefined();
});

test('a failing suite fails the run', async () => {
  await expect(suite('failing')).rejects.toThrow(/failed with code 1/);
});

test('a suite whose extension host dies fails the run', async () => {
  await expect(suite('crashing')).rejects.toThrow(/ended before the suite had finished|failed with code/);
});
