import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { refuseOtherFormat } from '../../../src/core/formats/export-formats';
import { cliPath, quern, scratch } from '../../support/cli';
import { slowTable } from '../../support/slow-table';

const HOLEY = 'a,b\n1,2\n,4\n3,3\n';
const onUnix = test.skipIf(process.platform === 'win32');

onUnix.each([0o600, 0o664])('a replaced output keeps its mode: %d', (mode) => {
  const at = scratch({ 'in.csv': HOLEY, 'out.csv': 'earlier', 'out.html': 'earlier' });
  for (const name of ['out.csv', 'out.html']) chmodSync(at(name), mode);
  quern('impute', at('in.csv'), '--method', 'mean', '-o', at('out.csv'), '--report', at('out.html'));
  expect(readFileSync(at('out.csv'), 'utf8')).toBe('a,b\n1,2\n2,4\n3,3\n');
  expect(['out.csv', 'out.html'].map((name) => statSync(at(name)).mode & 0o777)).toEqual([mode, mode]);
});

test.each([
  ['-o', 'out.csv'],
  ['--report', 'out.html'],
])('a read-only file is not replaced: %s', (flag, name) => {
  const at = scratch({ 'in.csv': HOLEY, [name]: 'earlier' });
  chmodSync(at(name), 0o444);
  const { status, stderr } = quern('impute', at('in.csv'), flag, at(name));
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${name}: it is read-only`)]);
  expect([readdirSync(at()), readFileSync(at(name), 'utf8')]).toEqual([['in.csv', name], 'earlier']);
});

onUnix('a closed terminal leaves no partial file', async () => {
  const at = scratch({ 'in.csv': slowTable() });
  const child = spawn(process.execPath, [cliPath, 'impute', at('in.csv'), '-o', at('out.csv')]);
  await once(child.stderr, 'data');
  child.kill('SIGHUP');
  expect([await once(child, 'exit'), readdirSync(at())]).toEqual([[130, null], ['in.csv']]);
});

test.each([
  ['plot', 'p.csv', 'End the name in .html'],
  ['plot', 'p.txt', 'End the name in .html'],
  ['inspect', 'i.csv', 'is no table'],
  ['impute', 'f.html', 'is no HTML page'],
  ['impute', 'f.docx', 'does not write .docx'],
])('%s does not write %s', (operation, name, message) => {
  const at = scratch({ 'in.csv': HOLEY });
  const { status, stderr } = quern(operation, at('in.csv'), '-o', at(name));
  expect([status, stderr, readdirSync(at())]).toEqual([2, expect.stringContaining(message), ['in.csv']]);
});

test('a report is a page, and a table has tabs, where the name says so', () => {
  const at = scratch({ 'in.csv': HOLEY });
  quern('inspect', at('in.csv'), '-o', at('i.html'));
  expect(readFileSync(at('i.html'), 'utf8')).toMatch(/^<!doctype html>[^]*in\.csv/);
  quern('impute', at('in.csv'), '--method', 'mean', '-o', at('f.tsv'));
  expect(readFileSync(at('f.tsv'), 'utf8')).toBe('a\tb\n1\t2\n2\t4\n3\t3\n');
  expect(() => refuseOtherFormat('a.csv', 'a.html')).toThrow('another format');
});
