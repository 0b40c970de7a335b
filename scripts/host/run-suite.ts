import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { assemblyScriptForEsbuild } from '../build/assemblyscript';
import { inProject } from '../project';
import { suiteHosts } from './test-plan';

const VSCODE_VERSION = '1.100.3';
const PROBE_TIMEOUT_MS = 3000;

/** Desktop VS Code, if it can be downloaded. */
async function desktopExecutable(): Promise<string | undefined> {
  try {
    // The download itself retries for minutes before it gives up.
    await fetch('https://update.code.visualstudio.com/api/releases/stable', {
      signal: AbortSignal.timeout(PROBE_TIMEOUT_MS),
    });
    return await downloadAndUnzipVSCode(VSCODE_VERSION);
  } catch {
    return undefined;
  }
}

function codeServerExecutable(folder: string): string {
  const loader = pathToFileURL(inProject('node_modules', 'tsx', 'dist', 'loader.mjs')).href;
  const command = `"${process.execPath}" --import "${loader}" "${inProject('scripts', 'host', 'launcher.ts')}"`;
  const path = join(folder, 'code');
  writeFileSync(path, `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
  return path;
}

async function executable(folder: string): Promise<string> {
  for (const host of suiteHosts()) {
    const path = host === 'desktop' ? await desktopExecutable() : codeServerExecutable(folder);
    if (path) return path;
  }
  throw new Error('Desktop VS Code could not be downloaded, and this system has no other host for the suite.');
}

/** Runs the `run` export of `suite` inside a real VS Code that has `workspace` open. Rejects unless it resolves. */
export async function runSuite(suite: string, workspace: string, extension = inProject()): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'quern-suite-'));
  // VS Code reports success when the extension host dies mid-run, so a pass also needs this file.
  const proof = join(folder, 'finished');
  // Only inside the extension's folder does the suite get that extension's own `vscode`.
  const bundle = join(extension, '.cache', 'suites', `${process.pid}-${Date.now()}.js`);
  const contents = `import { run as suite } from ${JSON.stringify(suite)};
    export async function run() { await suite(); require('node:fs').writeFileSync(${JSON.stringify(proof)}, ''); }`;
  try {
    await build({
      stdin: { contents, resolveDir: inProject() },
      outfile: bundle,
      bundle: true,
      platform: 'node',
      mainFields: ['module', 'main'],
      external: ['vscode'],
      plugins: [assemblyScriptForEsbuild],
    });
    await runTests({
      vscodeExecutablePath: await executable(folder),
      extensionDevelopmentPath: extension,
      extensionTestsPath: bundle,
      launchArgs: [workspace, `--user-data-dir=${join(folder, 'data')}`, '--disable-extensions'],
    });
    if (!existsSync(proof)) throw new Error('The extension host ended before the suite had finished.');
  } finally {
    rmSync(folder, { recursive: true, force: true });
    rmSync(bundle, { force: true });
  }
}
