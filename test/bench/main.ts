// npm run bench -- [NAME...] [--runs N] [--tenth] [--no-peers] [--list]
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { runScript } from '../../scripts/project';
import { MissingData } from './inputs';
import { checkJobs } from './jobs/check';
import { formatJobs } from './jobs/formats';
import { imputeJobs } from './jobs/impute';
import { miningJobs } from './jobs/mining';
import { tableJobs } from './jobs/tables';
import { textJobs } from './jobs/text';
import { measureInTurn } from './measure';
import { printHeader, printMeanRatio, printRow } from './table';

/**
 * A job has a `name`, a `target` in words, and `prepare({ tenth, folder })`, which makes the input and gives
 * - `quern` and `peers`: sides, as `sides.ts` makes them, that write into `folder`;
 * - `check(peer)`: `{ ok, text }` on the answers. `peer` is the fastest that is installed, or undefined.
 * Jobs of one `group` also get the geometric mean of their ratios.
 */
const JOBS = [...checkJobs, ...tableJobs, ...imputeJobs, ...miningJobs, ...textJobs, ...formatJobs];
/** These print tables of their own. */
const SCRIPTS = ['accuracy', 'problems', 'plots', 'editor', 'grid'].filter((name) =>
  existsSync(join(__dirname, `${name}.ts`)),
);

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string', default: '3' },
      tenth: { type: 'boolean' },
      'no-peers': { type: 'boolean' },
      list: { type: 'boolean' },
    },
  });
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error(`--runs must be a whole number from 1, not "${values.runs}".`);
  const names = [...JOBS.map(({ name }) => name), ...SCRIPTS];
  const unknown = positionals.find((part) => !names.some((name) => name.includes(part)));
  if (unknown) throw new Error(`No job has "${unknown}" in its name. The jobs are ${names.join(', ')}.`);
  const chosen = names.filter((name) => positionals.length === 0 || positionals.some((part) => name.includes(part)));
  return { ...values, runs: Number(values.runs), chosen };
}

async function runJob(job, options) {
  const folder = mkdtempSync(join(tmpdir(), 'quern-bench-'));
  try {
    const { quern, peers = [], check } = job.prepare({ tenth: options.tenth, folder });
    const wanted = options['no-peers'] ? [] : peers;
    const installed = wanted.filter((peer) => peer.isInstalled());
    for (const peer of installed) peer.setUp?.();
    const [ours, ...theirs] = measureInTurn([quern, ...installed], options.runs, folder);
    const [fastest] = theirs.sort((a, b) => a.seconds - b.seconds);
    const missing = wanted.filter((peer) => !installed.includes(peer)).map(({ name }) => name);
    return { job, ours, fastest, missing, verdict: await check(fastest) };
  } catch (error) {
    const isSkipped = error instanceof MissingData;
    return { job, verdict: { ok: isSkipped, text: `${isSkipped ? 'skipped: ' : ''}${error.message}` } };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

runScript(async () => {
  const options = readOptions();
  if (options.list) return console.log(options.chosen.join('\n'));
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${machine}, Node ${process.version}${options.tenth ? '; inputs at a tenth of their size' : ''}\n`);

  const jobs = JOBS.filter(({ name }) => options.chosen.includes(name));
  if (jobs.length > 0) printHeader();
  const results = [];
  for (const job of jobs) {
    results.push(await runJob(job, options));
    printRow(results.at(-1), options);
  }
  for (const group of new Set(jobs.flatMap((job) => job.group ?? []))) {
    printMeanRatio(
      group,
      results.filter(({ job }) => job.group === group),
    );
  }
  if (results.some(({ verdict }) => !verdict.ok)) process.exitCode = 1;

  for (const name of SCRIPTS.filter((script) => options.chosen.includes(script) && !options.tenth)) {
    console.log();
    const script = [...process.execArgv, join(__dirname, `${name}.ts`)];
    if (spawnSync(process.execPath, script, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
});
