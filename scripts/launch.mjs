// Runs scripts/<task>.ts, installing the dependencies first. It has none itself, so that it works on a fresh clone.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const stampPath = join(root, 'node_modules', '.quern-lock-hash');
const lockHash = createHash('sha256')
  .update(readFileSync(join(root, 'package-lock.json')))
  .digest('hex');

// As the last step of an install, this finds the dependencies in place.
const hasJustInstalled =
  process.env.npm_lifecycle_event === 'prepare' && ['install', 'ci'].includes(process.env.npm_command);
if (hasJustInstalled && existsSync(join(root, 'node_modules', 'tsx'))) writeFileSync(stampPath, lockHash);

if (!existsSync(stampPath) || readFileSync(stampPath, 'utf8') !== lockHash) {
  console.error('Installing dependencies...');
  // npm's output goes to stderr, since stdout may be an operation's result.
  const install = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (install.status !== 0) process.exit(1);
  writeFileSync(stampPath, lockHash);
}

const [task, ...taskArguments] = process.argv.slice(2);
const loader = pathToFileURL(join(root, 'node_modules', 'tsx', 'dist', 'loader.mjs')).href;
const child = spawn(process.execPath, ['--import', loader, join(root, 'scripts', `${task}.ts`), ...taskArguments], {
  stdio: 'inherit',
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
child.on('exit', (code) => process.exit(code ?? 1));
