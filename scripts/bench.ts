import { spawnSync } from 'node:child_process';
import { buildAll } from './build/bundles';
import { inProject, runScript } from './project';

runScript(async () => {
  await buildAll();
  const benchmark = [...process.execArgv, inProject('test', 'bench', 'main.ts'), ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, benchmark, { stdio: 'inherit' }).status ?? 1;
});
