// After each fault: one clear message, the source as it was, no partial result, no thread, and a next job that works.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inProject } from '../../scripts/project';
import { runJob } from '../../src/jobs/node/run-job';
import { startWorker } from '../../src/jobs/node/start-worker';
import { spawnSync } from '../support/child-process';
import { cliPath, quern, scratch } from '../support/cli';
import { slowTable } from '../support/slow-table';

const [HOLEY, FILLED] = ['a,b\n1,2\n,4\n3,\n', 'a,b\n1,2\n2,4\n3,3\n'];
const LONG = `a,b\n${'1000.5,\n2000.5,7\n3000.5,8\n'.repeat(70_000)}`;
const onLinux = test.skipIf(process.platform !== 'linux');
const read = (path) => fs.readFileSync(path, 'utf8');

function linkToItself(path) {
  fs.rmSync(path);
  fs.symlinkSync(path, path);
}

/** Starts a job from in.csv to `output`. `onEvent` also gets the worker. */
function start(at, { operation = 'impute', options = { method: 'mean' }, output = 'out.csv', ...control } = {}) {
  const worker = startWorker(inProject('dist'), control.limits);
  const inputs = [{ kind: 'path', path: at('in.csv') }];
  const destination = { kind: 'file', path: at(output) };
  const onEvent = (event) => control.onEvent?.(event, worker);
  const job = { operation, options, inputs, attachments: {}, destination, threads: 2 };
  return { worker, result: runJob(job, { worker, onEvent, signal: control.signal }) };
}

async function expectSurvived(at, source, { worker, result }, failure) {
  await expect(result).rejects.toMatchObject({ failure });
  expect([worker.threadId, fs.readdirSync(at()), read(at('in.csv')) === source]).toEqual([-1, ['in.csv'], true]);
  const next = scratch({ 'in.csv': HOLEY });
  await start(next).result;
  expect(read(next('out.csv'))).toBe(FILLED);
}

describe('a job', () => {
  const slow = slowTable();
  const whileFilling = (act) => (event, worker) => event.share > 0 && /^Filling/.test(event.step) && act(worker);

  onLinux('that is cancelled takes its helper threads with it', async () => {
    const at = scratch({ 'in.csv': slow });
    const threadCount = () => fs.readdirSync('/proc/self/task').length;
    const cancel = new AbortController();
    // libuv starts its pool of threads at the first asynchronous call, and keeps it.
    await fs.promises.stat(at());
    const before = threadCount();
    const onEvent = whileFilling(() => threadCount() >= before + 2 && cancel.abort());
    const job = start(at, { options: { method: 'forest' }, signal: cancel.signal, onEvent });
    await expectSurvived(at, slow, job, { kind: 'cancelled' });
    await expect.poll(threadCount).toBe(before);
  });

  test('that is cancelled before it starts', async () => {
    const at = scratch({ 'in.csv': HOLEY });
    await expectSurvived(at, HOLEY, start(at, { signal: AbortSignal.abort() }), { kind: 'cancelled' });
  });

  test('whose worker is killed', async () => {
    const at = scratch({ 'in.csv': slow });
    const job = start(at, { options: { method: 'forest' }, onEvent: whileFilling((worker) => worker.terminate()) });
    await expectSurvived(at, slow, job, { kind: 'system', message: expect.stringContaining('was stopped') });
  });

  test('whose worker runs out of memory', async () => {
    const wide = `${Array.from({ length: 200_000 }, (_, column) => `c${column}`)}\n${'1,'.repeat(199_999)}\n`;
    const at = scratch({ 'in.csv': wide });
    const job = start(at, { limits: { maxOldGenerationSizeMb: 24 } });
    await expectSurvived(at, wide, job, { kind: 'system', message: expect.stringContaining('ran out of memory') });
  });

  test.each([
    ['changed', (path) => fs.writeFileSync(path, HOLEY)],
    ['deleted', (path) => fs.rmSync(path, { force: true })],
    // Windows lets only some users make a link.
    ...(process.platform === 'win32' ? [] : [['put out of reach', linkToItself]]),
  ])('whose source is %s after it was read says so, and gives the whole result', async (_, disturb) => {
    const at = scratch({ 'in.csv': slow });
    const warnings = [];
    const onEvent = ({ type, step, text }) => {
      if (/^Filling/.test(step)) disturb(at('in.csv'));
      if (type === 'warning') warnings.push(text);
    };
    await start(at, { options: { method: 'regression', rounds: 2 }, onEvent }).result;
    expect(warnings).toEqual(['in.csv was changed or removed during the run. The result is of what it held before.']);
    const filled = read(at('out.csv'));
    expect([filled.split('\n').length, filled.includes('NA')]).toEqual([slow.split('\n').length, false]);
  });

  test('beside another that writes the same file leaves one whole result', async () => {
    const at = scratch({ 'in.csv': LONG });
    await Promise.all(['5', '6'].map((value) => start(at, { options: { method: 'constant', value: [value] } }).result));
    expect(['5', '6'].map((value) => LONG.replaceAll(',\n', `,${value}\n`)).includes(read(at('out.csv')))).toBe(true);
    expect(fs.readdirSync(at())).toEqual(['in.csv', 'out.csv']);
  });
});

describe('a source that is read in parts', async () => {
  const { openFile } = await import('../../src/jobs/node/files');

  test.each([
    [(path) => fs.appendFileSync(path, '5,6\n'), 'in.csv changed while Quern was reading it.'],
    [(path) => fs.rmSync(path), 'in.csv: there is no such file or folder.'],
  ])('never mixes two versions', (disturb, message) => {
    const path = scratch({ 'in.csv': HOLEY })('in.csv');
    const source = openFile(path);
    expect(source.read(0, 4).toString()).toBe('a,b\n');
    disturb(path);
    expect(() => source.read(4)).toThrow(message);
  });
});

describe('the CLI', () => {
  const inShell = (at, script) =>
    spawnSync('sh', ['-c', `quern() { "$0" "$CLI" "$@"; }; ${script}`, process.execPath], {
      cwd: at(),
      env: { ...process.env, CLI: cliPath },
      encoding: 'utf8',
    });

  onLinux('names a full disk', () => {
    expect(quern('impute', scratch({ 'in.csv': HOLEY })('in.csv'), '-q', '-o', '/dev/full')).toMatchObject({
      status: 1,
      stderr: 'quern: Cannot write /dev/full: the disk is full.\n',
    });
  });

  onLinux('keeps an earlier result when a write fails half-way', () => {
    const at = scratch({ 'in.csv': LONG, 'out.csv': 'earlier' });
    expect(inShell(at, 'ulimit -f 500; quern impute in.csv --method mean -q -o out.csv')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^quern: Cannot write .*out.csv: the file would be larger .*\n$/),
    });
    expect([fs.readdirSync(at()), read(at('out.csv'))]).toEqual([['in.csv', 'out.csv'], 'earlier']);
  });

  onLinux('names a read-only folder', () => {
    const at = scratch({ 'in.csv': HOLEY });
    // Root may write anywhere, so it runs as nobody, from a copy that nobody can read.
    fs.cpSync(inProject('dist'), at('dist'), { recursive: true });
    fs.chmodSync(at(), 0o555);
    const asNobody = `if (process.getuid() === 0) process.setuid(65534); require('./dist/cli.js')`;
    const args = ['-e', asNobody, 'impute', 'in.csv', '-o', 'out.csv'];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: at(), encoding: 'utf8' });
    fs.chmodSync(at(), 0o755);
    expect([status, stderr]).toEqual([1, 'quern: Cannot write out.csv: permission is denied.\n']);
  });

  test('ends quietly when its reader closes the pipe', async () => {
    const path = scratch({ 'in.csv': LONG })('in.csv');
    const child = spawn(process.execPath, [cliPath, 'impute', path, '--method', 'mean', '-q']);
    const errors = child.stderr.toArray();
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([(await once(child, 'exit'))[0], await errors]).toEqual([0, []]);
  });

  onLinux.each([
    'quern impute in.csv >> in.csv',
    'quern impute - -o in.csv < in.csv',
    'quern words . -o note.txt',
    'quern impute in.csv -o "../$(basename "$PWD")/in.csv"',
  ])('refuses %s', (script) => {
    const at = scratch({ 'in.csv': HOLEY, 'note.txt': 'Some words.' });
    expect(inShell(at, script)).toMatchObject({ status: 2, stderr: expect.stringContaining('is the input') });
    expect([read(at('in.csv')), read(at('note.txt'))]).toEqual([HOLEY, 'Some words.']);
  });

  test('refuses one file for the result and the report', () => {
    const at = scratch({ 'in.csv': HOLEY });
    expect(quern('impute', at('in.csv'), '-o', at('out'), '--report', `${at()}/./out`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot both be written'),
    });
  });
});
