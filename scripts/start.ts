import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildAll } from './build/bundles';
import { inProject, runScript } from './project';

async function runInTerminal(args: string[]): Promise<void> {
  await buildAll();
  // npm moves to the project's folder; the user's paths are relative to where they were.
  const cwd = process.env.INIT_CWD;
  process.exitCode =
    spawnSync(process.execPath, [inProject('dist', 'cli.js'), ...args], { cwd, stdio: 'inherit' }).status ?? 1;
}

async function openOwnVsCode(samples: string): Promise<boolean> {
  const code = (args: string): boolean => spawnSync(`code ${args}`, { shell: true }).status === 0;
  // In a remote terminal, `code` belongs to a window elsewhere and cannot load an extension from here.
  const hasScreen = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
  if (!hasScreen || !code('--version')) return false;
  await buildAll();
  return code(`--new-window --extensionDevelopmentPath="${inProject()}" "${samples}"`);
}

async function serveVsCode(samples: string): Promise<void> {
  const { buildVsix, DEVELOPMENT_VSIX } = await import('./build/vsix');
  const { startServer } = await import('./host/server');
  await buildVsix(DEVELOPMENT_VSIX);
  const password = randomBytes(12).toString('hex');
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(0));
  const { origin } = await startServer({ vsix: DEVELOPMENT_VSIX, password });
  console.log(`\nVS Code with Quern is running. Right-click a sample, then choose Quern. Ctrl+C stops it.\n`);
  console.log(`  Address:  ${origin}/?${new URLSearchParams({ folder: samples })}\n  Password: ${password}\n`);
}

runScript(async () => {
  const args = process.argv.slice(2);
  if (args.length > 0) return runInTerminal(args);
  const samples = mkdtempSync(join(tmpdir(), 'quern-samples-'));
  cpSync(inProject('media', 'samples'), samples, { recursive: true });
  if (await openOwnVsCode(samples)) console.log(`Opened VS Code on a copy of the samples, in ${samples}.`);
  else await serveVsCode(samples);
});
