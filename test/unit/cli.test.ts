import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { operations } from '../../src/operations';
import { spawnSync } from '../support/child-process';
import { cliPath, quern, scratch } from '../support/cli';
import { slowTable } from '../support/slow-table';

const HOLEY = 'a,b\n1,2\n,4\n3,\n';
const FILLED = 'a,b\n1,2\n2,4\n3,3\n';

test('the result goes to stdout or a file, and the notes to stderr', () => {
  const at = scratch({ 'in.csv': HOLEY });
  expect(quern('impute', at('in.csv'), '--method', 'mean')).toMatchObject({
    status: 0,
    stdout: FILLED,
    stderr: expect.stringContaining('Filled 2 missing values by mean.'),
  });
  expect(quern('impute', at('in.csv'), '--method', 'mean', '-q', '-o', at('out.csv'))).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect([readFileSync(at('out.csv'), 'utf8'), readdirSync(at())]).toEqual([FILLED, ['in.csv', 'out.csv']]);
});

test('- reads standard input', () => {
  expect(
    spawnSync(process.execPath, [cliPath, 'impute', '-', '--method', 'mean'], { input: HOLEY }).stdout.toString(),
  ).toBe(FILLED);
});

test.each([
  [['--method', 'magic'], 2, '--method must be one of auto, simple'],
  [['--k', '0'], 2, '--k must be a whole number from 1 to 1000, not "0"'],
  [['--colour'], 2, "unknown option '--colour'"],
  [['--delimiter', '::'], 2, '--delimiter must be one ASCII character'],
  [['--columns', 'c'], 1, 'in.csv has no column "c"'],
  [['--fit-on', 'nowhere.csv'], 1, 'Cannot read nowhere.csv: there is no such file or folder.'],
  [['-o', 'nowhere/out.csv'], 1, 'Cannot write nowhere/out.csv: there is no such file or folder.'],
])('%j exits with %i and one clear message', (flags, status, message) => {
  const result = quern('impute', scratch({ 'in.csv': HOLEY })('in.csv'), ...flags);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test.each(operations.map(({ id }) => id))('%s refuses an empty and a binary file, and leaves no output', (id) => {
  const at = scratch({ 'empty.csv': '', 'image.csv': Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1') });
  const needed =
    {
      join: ['--with', at('empty.csv')],
      search: ['--query', 'mill'],
      concordance: ['--query', 'mill'],
      baskets: ['--items', 'flour'],
    }[id] ?? [];
  expect(quern(id, at('empty.csv'), ...needed, '-o', at('out'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^quern: empty.csv is empty.*\n$/),
  });
  expect(quern(id, at('image.csv'), ...needed, '-o', at('out'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^quern: image.csv is an image.*\n$/),
  });
  expect(readdirSync(at())).toEqual(['empty.csv', 'image.csv']);
});

test('the input is refused as the output, by any spelling or link', () => {
  const at = scratch({ 'in.csv': HOLEY, 'other.csv': HOLEY });
  symlinkSync(at('in.csv'), at('soft.csv'));
  linkSync(at('in.csv'), at('hard.csv'));
  for (const output of [at('in.csv'), `${at()}/./in.csv`, at('soft.csv'), at('hard.csv')]) {
    expect(quern('impute', at('in.csv'), '-o', output)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is the input'),
    });
  }
  expect(quern('impute', at('other.csv'), '--fit-on', at('in.csv'), '--report', at('soft.csv')).status).toBe(2);
  expect(readFileSync(at('in.csv'), 'utf8')).toBe(HOLEY);
});

test('an interrupt ends a job, and leaves an earlier result as it was', async () => {
  const at = scratch({ 'in.csv': slowTable(), 'out.csv': 'earlier' });
  const child = spawn(process.execPath, [cliPath, 'impute', at('in.csv'), '-o', at('out.csv')]);
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  // On Windows `kill` ends a process outright, with no time to tidy up. Only its own console can interrupt it.
  const isKilled = process.platform === 'win32';
  expect(await once(child, 'exit')).toEqual(isKilled ? [null, 'SIGINT'] : [130, null]);
  const left = readdirSync(at()).filter((name) => !(isKilled && name.endsWith('.partial')));
  expect([left, readFileSync(at('out.csv'), 'utf8')]).toEqual([['in.csv', 'out.csv'], 'earlier']);
});

test("a plot is one HTML file, in which a column's name stays text", () => {
  const name = '</script><img src=x onerror=alert(1)>';
  const { status, stdout } = quern('plot', scratch({ 'in.csv': `${name},y\n1,2\n3,5\n` })('in.csv'));
  expect([status, stdout.startsWith('<!doctype html>'), stdout.includes('<img src=x')]).toEqual([0, true, false]);
});

test.each(['inspect', 'words', 'itemsets'])('%s names a doubtful code page, once', (id) => {
  // Two Chinese words in GBK, which are also Korean syllables in the Korean code page.
  const at = scratch({ 'in.csv': Buffer.from('a,b\n\xb1\xb1\xbe\xa9,x\n\xb9\xe3\xb6\xab,y\n', 'latin1') });
  expect(quern(id, at('in.csv')).stderr.match(/could be gb18030/g)).toHaveLength(1);
  expect(quern(id, at('in.csv'), '--encoding', 'gbk').stderr).not.toContain('could be gb18030');
});

// The built worker loads each East Asian table from a file of its own.
test.each([
  ['gb18030', '北京'],
  ['cp949', '서울'],
  ['shift_jis', '東京'],
  ['big5', '臺北'],
  ['euc-jp', '京都'],
])('a table in %s is filled in its own encoding', (encoding, city) => {
  const table = (last) => iconv.encode(`city,n\n${city},1\n${city},2\n${last},3\n`, encoding);
  const path = scratch({ 'in.csv': table('') })('in.csv');
  expect(quern('impute', path, '--method', 'mode', '--encoding', encoding).bytes).toEqual(table(city));
});
