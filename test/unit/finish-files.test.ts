import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { finishFiles } from '../../src/jobs/node/finish-files';
import { scratch } from '../support/cli';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});
const rename = renameSync.getMockImplementation();
afterEach(() => renameSync.mockReset());

/** Finishes out.csv and page.html, while a rename fails with `code` wherever `isHeld` says so. */
function finish(code, isHeld, waiting = {}) {
  const at = scratch({ 'out.csv': 'earlier', 'out.csv.7.partial': 'new', 'page.html.7.partial': 'page' });
  renameSync.mockImplementation((from, to) => {
    if (isHeld(to)) throw Object.assign(new Error(code), { code });
    rename(from, to);
  });
  const done = finishFiles([at('out.csv'), at('page.html')], '.7.partial', { warn() {}, patienceMs: 300, ...waiting });
  const files = () => Object.fromEntries(readdirSync(at()).map((name) => [name, readFileSync(at(name), 'utf8')]));
  return { at, done, files };
}
const isResult = (path) => path.endsWith('out.csv');

test.each(['EPERM', 'EACCES', 'EBUSY'])('a file that is held for a moment (%s) is replaced', async (code) => {
  let tries = 0;
  const { done, files } = finish(code, () => ++tries < 3);
  await done;
  expect(files()).toEqual({ 'out.csv': 'new', 'page.html': 'page' });
});

test('beside a file that stays held, the result is kept and named', async () => {
  const { at, done, files } = finish('EBUSY', isResult);
  await expect(done).rejects.toThrow(
    `Cannot write ${at('out.csv')}: another program has it open. The result is kept as ${at('out.7.kept.csv')}.`,
  );
  expect(files()).toEqual({ 'out.csv': 'earlier', 'out.7.kept.csv': 'new', 'page.html': 'page' });
});

test('another fault is not waited out, and a result that cannot move stays where it is', async () => {
  const { at, done, files } = finish('EROFS', () => true, { patienceMs: Infinity });
  await expect(done).rejects.toThrow(`kept as ${at('out.csv.7.partial')}.`);
  expect(files()).toEqual({ 'out.csv': 'earlier', 'out.csv.7.partial': 'new', 'page.html.7.partial': 'page' });
});

test('a long wait is announced, and a cancel ends it', async () => {
  const cancel = new AbortController();
  const warn = vi.fn(() => cancel.abort());
  const { done, files } = finish('EPERM', isResult, { patienceMs: Infinity, signal: cancel.signal, warn });
  await expect(done).rejects.toThrow('is kept as');
  expect([warn.mock.calls, files()['out.7.kept.csv']]).toEqual([[[expect.stringContaining('Close it')]], 'new']);
});
