import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inProject } from '../../scripts/project';
import { matrixValues } from '../../src/core/base/memory';
import { leastMemoryOf } from '../../src/core/formats/delimited/scan/least-memory';
import { workerHeapMb } from '../../src/jobs/node/memory';
import { startViewWorker, startWorker } from '../../src/jobs/node/start-worker';
import { spawnSync } from '../support/child-process';
import { cliPath, scratch } from '../support/cli';
import { sourceOf } from '../support/run';
import { slowTable } from '../support/slow-table';

const [HOLEY, FILLED] = ['a,b\n1,2\n,4\n3,\n', 'a,b\n1,2\n2,4\n3,3\n'];
const onLinux = test.skipIf(process.platform !== 'linux');
const cli = (at, words, env, input) =>
  spawnSync(process.execPath, [cliPath, ...words.split(' ')], {
    cwd: at(),
    env: { ...process.env, ...env },
    encoding: 'utf8',
    input,
  });

describe('the estimate', () => {
  test.each([
    ['0,1,0,1\n', 4],
    ['1,5;2,5;3,5;x\r\n', 4],
    ['7,"a, b, c, d, e"\n', 2],
    ['Well, yes, no, maybe\nPlain words\n', 2],
  ])('counts twelve bytes for each cell of %j', (lines, cells) => {
    const source = sourceOf(lines.repeat(100_000));
    expect(leastMemoryOf(source) / (source.size + 12 * cells * 100_000)).toBeCloseTo(1, 2);
  });

  test('refuses a table that cannot fit, but not baskets that are read in parts', () => {
    const at = scratch({ 'in.csv': '0,1,0,1\n'.repeat(500_000), 'baskets.txt': 'rye oats\nrye\n'.repeat(300_000) });
    expect(cli(at, 'impute in.csv -q -o out.csv', { QUERN_MEMORY_MB: '20' })).toMatchObject({
      status: 1,
      stderr:
        'quern: in.csv needs at least 28 MB of memory, and Quern has 20 MB here. Split the file, or run it where there is more.\n',
    });
    expect(readdirSync(at())).toEqual(['baskets.txt', 'in.csv']);
    expect(cli(at, 'itemsets baskets.txt -q', { QUERN_MEMORY_MB: '5' }).stdout).toContain('600000');
  });

  test('refuses a text that the heap cannot hold', () => {
    const at = scratch({ 'in.txt': 'The miller’s wheel turns all day and all night long.\n'.repeat(600_000) });
    expect(
      cli(at, 'words in.txt -q', { NODE_OPTIONS: '--max-old-space-size=16 --max-semi-space-size=1' }),
    ).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^quern: in.txt needs at least 64 MB of JavaScript heap, and Quern has \d+ MB here.*\n$/,
      ),
    });
  });
});

test('no matrix takes 2 GiB', () => {
  expect(() => matrixValues(2 ** 20, 2 ** 8)).toThrow('1,048,576 by 256 numbers at once');
});

test("a worker's heap is half the memory, up to 4 GB, and up to 2 GB of what Electron shares", async () => {
  expect([workerHeapMb(2 ** 31, false), workerHeapMb(2 ** 35, false), workerHeapMb(2 ** 35, true)]).toEqual([
    1024, 4096, 2048,
  ]);
  for (const worker of [startWorker(inProject('dist')), startViewWorker(inProject('dist'))]) {
    expect(worker.resourceLimits.maxOldGenerationSizeMb).toBe(workerHeapMb());
    await worker.terminate();
  }
});

describe('under a cap, the CLI', () => {
  const env = { NODE_OPTIONS: '--max-old-space-size=32' };

  test('reads, writes and fails as it does without', () => {
    const at = scratch();
    for (const words of ['impute - --method mean', 'impute absent.csv', 'impute - --nonsense']) {
      const [{ status, stdout, stderr }, capped] = [cli(at, words, {}, HOLEY), cli(at, words, env, HOLEY)];
      expect(capped).toMatchObject({ status, stdout, stderr });
    }
  });

  test('says in one line that V8 gave up, and leaves no file', () => {
    // The start promises one byte for each character, and the end makes it two.
    const at = scratch({ 'in.txt': `${'The wheel turns all day and all night long.\n'.repeat(1_000_000)}€` });
    expect(cli(at, 'words in.txt -q -o out.csv', env)).toMatchObject({
      status: 1,
      stderr: 'quern: The job ran out of memory. Try a part of the file, or stricter options.\n',
    });
    expect(readdirSync(at())).toEqual(['in.txt']);
  });

  onLinux('runs WebAssembly within 4 GB of addresses', () => {
    const script = 'ulimit -v 4000000; "$0" "$1" impute - --method mean -q';
    expect(spawnSync('sh', ['-c', script, process.execPath, cliPath], { input: HOLEY, encoding: 'utf8' }).stdout).toBe(
      FILLED,
    );
  });

  onLinux.each([
    ['is interrupted', (pid) => process.kill(pid, 'SIGINT'), 130, 'Cancelled.'],
    [
      'is ended by the system',
      (pid) => process.kill(Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')), 'SIGKILL'),
      1,
      'The system ended the job',
    ],
  ])('leaves no file when the job %s', async (_, disturb, status, message) => {
    const at = scratch({ 'in.csv': slowTable() });
    const words = [cliPath, 'impute', 'in.csv', '--method', 'forest', '-o', 'out.csv'];
    const child = spawn(process.execPath, ['--max-old-space-size=500', ...words], { cwd: at() });
    const errors = child.stderr.toArray();
    await expect.poll(() => readdirSync(at()).length, { timeout: 30_000 }).toBe(2);
    disturb(child.pid);
    expect([(await once(child, 'close'))[0], readdirSync(at())]).toEqual([status, ['in.csv']]);
    expect((await errors).join('')).toContain(message);
  });
});
