import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { inProject } from '../../scripts/project';

export const cliPath = inProject('dist', 'cli.js');

/** Runs the built CLI. */
export function quern(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cliPath, ...args.map(String)], {
    maxBuffer: 2 ** 30,
  });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** A folder with these files, removed after the test. Returns a function that gives paths inside it. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'quern-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name = '') => join(folder, name);
}
