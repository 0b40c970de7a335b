import { inProject } from '../../scripts/project';
import { spawnSync } from './child-process';

export const cliPath = inProject('dist', 'cli.js');

/** Runs the built CLI. */
export function quern(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cliPath, ...args.map(String)], {
    maxBuffer: 2 ** 30,
  });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}
