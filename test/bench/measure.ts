import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A side that takes longer runs only once. */
const SLOW_SECONDS = 10;
const GNU_TIME = '/usr/bin/time';
const hasGnuTime = spawnSync(GNU_TIME, ['-f', '%M', 'true']).status === 0;
/** Extra certificates, which no job uses, add a tenth of a second to Node's start. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, PYTHONDONTWRITEBYTECODE: '1' };

/** Without GNU time there is only the wall time. */
function measureCommand(command, folder) {
  const usagePath = join(folder, 'usage');
  const [program, ...args] = hasGnuTime ? [GNU_TIME, '-f', '%U %S %M', '-o', usagePath, ...command] : command;
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args.map(String), { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw error ?? new Error(`${command[0]} failed: ${String(stderr).trim().split('\n').at(-1)}`);
  const [user, system, kibibytes] = hasGnuTime ? readFileSync(usagePath, 'utf8').split(' ').map(Number) : [];
  return { seconds, cpuSeconds: user + system, megabytes: (kibibytes * 1024) / 1e6 };
}

function measureOnce(side, folder) {
  side.clear();
  const parts = side.commands.map((command) => measureCommand(command, folder));
  const total = (key) => parts.reduce((sum, part) => sum + part[key], 0);
  const megabytes = Math.max(...parts.map((part) => part.megabytes));
  return { seconds: total('seconds'), cpuSeconds: total('cpuSeconds'), megabytes };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Gives each side with its median figures. The sides take turns, so that a change in the machine's load hits them
 * alike. A side keeps its samples, so one that serves two jobs is not run again.
 */
export function measureInTurn(sides, runs, folder) {
  for (let run = 0; run < runs; run++) {
    for (const side of sides) {
      const samples = (side.samples ??= []);
      const isDone = samples.length >= runs || samples[0]?.seconds > SLOW_SECONDS;
      if (!isDone) samples.push(measureOnce(side, folder));
    }
  }
  return sides.map((side) => {
    const medianOf = (key) => [key, median(side.samples.map((sample) => sample[key]))];
    return { ...side, ...Object.fromEntries(['seconds', 'cpuSeconds', 'megabytes'].map(medianOf)) };
  });
}
