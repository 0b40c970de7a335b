// A test's time limit cannot interrupt a call that blocks, so a program that hangs would hold up the whole run.
import * as node from 'node:child_process';

const LIMIT = { timeout: 100_000, killSignal: 'SIGKILL' };

export function spawnSync(program, args, options) {
  const result = node.spawnSync(program, args, { ...LIMIT, ...options });
  if (result.error?.code === 'ETIMEDOUT') throw new Error(`This did not end: ${[program, ...args].join(' ')}`);
  return result;
}

export const execFileSync = (program, args, options) => node.execFileSync(program, args, { ...LIMIT, ...options });

export const execSync = (command, options) => node.execSync(command, { ...LIMIT, ...options });
