// The browser's host and its built worker, in a thread that has none of Node's globals.
import { resolveObjectURL } from 'node:buffer';
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Worker } from 'node:worker_threads';
import iconv from 'iconv-lite';
import { expect, test, vi } from 'vitest';
import { inProject } from '../../../scripts/project';
import { browserHost } from '../../../src/jobs/browser/host';
import { browserPlatform } from '../../../src/jobs/browser/platform';
import { createLibrary } from '../../../src/library/create-library';
import { operations } from '../../../src/operations';
import { cliArguments } from '../../../src/operations/command-line';
import { quern, scratch } from '../../support/cli';

const BARE_THREAD = `
  const { parentPort, workerData } = require('node:worker_threads');
  const { runInThisContext } = require('node:vm');
  const contents = new Map();
  globalThis.self = globalThis;
  globalThis.postMessage = (message) => parentPort.postMessage(message);
  globalThis.FileReaderSync = class { readAsArrayBuffer = (blob) => contents.get(blob) };
  let queue = workerData.text().then((code) => {
    for (const name of ['Buffer', 'process', 'require', 'module', 'setImmediate', 'SharedArrayBuffer']) delete globalThis[name];
    runInThisContext(code);
  });
  parentPort.on('message', (data) => (queue = queue.then(async () => {
    for (const blob of Object.values(data.assets ?? {})) contents.set(blob, await blob.arrayBuffer());
    self.onmessage({ data });
  })));`;

vi.stubGlobal(
  'VENDOR_FILES',
  readdirSync(inProject('dist', 'vendor')).map((name) => `dist/vendor/${name}`),
);
vi.stubGlobal(
  'Worker',
  class extends Worker {
    constructor(address) {
      super(BARE_THREAD, { eval: true, workerData: resolveObjectURL(address) });
      this.on('message', (data) => this.onmessage({ data }));
      this.on('error', ({ message }) => this.onerror({ message, preventDefault() {} }));
    }
  },
);

const read = async (path) => readFileSync(inProject(path));
const host = browserHost(read);
const sample = (name) => inProject('media', 'samples', name);
const inputOf = (path) => ({ kind: 'content', name: basename(path), location: path, content: readFileSync(path) });
const jobOf = (operation, path, options = {}, output = 'result') => ({
  operation,
  options,
  inputs: [inputOf(path)],
  attachments: options.with ? { with: inputOf(options.with) } : {},
  destination: { kind: 'file', path: output },
});

async function expectAsCli(id, path, options = {}, output = 'result') {
  const expected = scratch()(output);
  const operation = operations.find((one) => one.id === id);
  expect(quern(...cliArguments(operation, [path], options), '-o', expected).status).toBe(0);
  const { written } = await host.runJob(jobOf(id, path, options, output), {});
  const plain = (bytes) =>
    Buffer.from(bytes)
      .toString('latin1')
      .replace(/[\da-f]{8}(-[\da-f]{4}){4}[\da-f]{8}/g, 'nonce');
  expect(plain(written)).toBe(plain(readFileSync(expected)));
}

const INPUTS = { table: 'harvest.csv', baskets: 'baskets.csv', text: 'story.txt' };
const NEEDED = {
  concordance: { query: 'mill' },
  search: { query: 'mill' },
  estimate: { outcome: 'kernel_mg', by: 'grain', imputations: 2 },
  join: { with: sample('farms.csv') },
  keyness: { by: 'grain', column: 'farm' },
};

test.each(operations.map(({ id, input }) => [id, INPUTS[id === 'keyness' ? 'table' : input]]))(
  "%s gives the CLI's bytes",
  (id, name) => expectAsCli(id, sample(name), NEEDED[id]),
);

test.each(['xlsx', 'parquet', 'jsonl', 'csv.gz'])('.%s is written and read as by the CLI', async (ending) => {
  await expectAsCli('impute', sample('harvest.csv'), { method: 'median' }, `result.${ending}`);
  const path = scratch()(`holey.${ending}`);
  quern('impute', sample('harvest.csv'), '--method', 'mode', '--columns', 'grain', '-o', path);
  await expectAsCli('impute', path, { method: 'median' });
});

test.each(['shift_jis', 'utf-16le'])('a table in %s is filled as by the CLI', (encoding) => {
  const content = iconv.encode('都市,人口\n東京,14\n大阪,\nさいたま,2\n', encoding, { addBOM: true });
  return expectAsCli('impute', scratch({ 'in.csv': content })('in.csv'), { method: 'mean', encoding });
});

test('the library reaches files through the editor, and spares the source', async () => {
  const files = new Map([['mem:/my%20harvest.csv', readFileSync(sample('harvest.csv'))]]);
  const access = { read: async (place) => files.get(place), write: async (place, bytes) => files.set(place, bytes) };
  const { impute, readTable, writeTable } = createLibrary(host, { resolve: String, access });
  const { table, notes } = await impute(await readTable('mem:/my%20harvest.csv'), { method: 'mean' });
  await writeTable(table, 'mem:/filled.csv');
  expect(notes[0]).toContain('Read my harvest.csv');
  expect(String(Buffer.from(files.get('mem:/filled.csv')))).toBe(
    quern('impute', sample('harvest.csv'), '--method', 'mean').stdout,
  );
  await expect(writeTable(table, 'mem:/my%20harvest.csv')).rejects.toThrow('never changes its source');
});

test('a job can be cancelled while the code is loading, and a failed download is tried again', async () => {
  const flaky = browserHost(vi.fn(read).mockRejectedValueOnce(new Error('Failed to fetch')));
  const job = jobOf('words', sample('story.txt'));
  await expect(flaky.runJob(job, {})).rejects.toThrow(/could not load its own files: Failed to fetch/);
  await expect(flaky.runJob(job, { signal: AbortSignal.abort() })).rejects.toThrow('Cancelled.');
  expect((await flaky.runJob(job, {})).outcome.count).toBeGreaterThan(100);
});

test('a result above the limit is refused', () => {
  const write = browserPlatform(read).files.create('result', '');
  write(new Uint8Array(1));
  expect(() => write(new Uint8Array(200_000_000))).toThrow('more than 200 MB, which is the limit in a browser');
});
