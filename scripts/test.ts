import { spawnSync } from 'node:child_process';
import { buildAll } from './build/bundles';
import { inProject, runScript } from './project';

runScript(async () => {
  await buildAll();
  const vitest = inProject('node_modules', 'vitest', 'vitest.mjs');
  const { status } = spawnSync(process.execPath, [vitest, 'run', ...process.argv.slice(2)], {
    cwd: inProject(),
    // The config imports TypeScript, which Vite's next major version will load differently.
    env: { ...process.env, VITE_CONFIG_NATIVE_IGNORE_WARNING: 'true' },
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
});
