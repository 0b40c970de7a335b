// The built package, used as a program would use it. The CLI is the outside answer.
import { copyFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { inProject } from '../../scripts/project';
import { operations } from '../../src/operations';
import { spawnSync } from '../support/child-process';
import { quern as cli, scratch } from '../support/cli';
import { casePath } from '../support/formats';
import { linkPackage } from '../support/program';
import { slowTable } from '../support/slow-table';

const quern = createRequire(import.meta.url)(inProject('dist', 'library.js'));
const { InputError, fromRows, impute, itemsets, readTable, rules, words, writeTable } = quern;
const sample = (name) => inProject('media', 'samples', name);
const cliBytes = (path, ...args) => (expect(cli(...args, '-o', path).status).toBe(0), readFileSync(path));
const libraryBytes = async (table, path) => (await writeTable(table, path), readFileSync(path));

function programFolder(files) {
  const path = scratch(files);
  cpSync(sample(''), path(), { recursive: true });
  linkPackage(path());
  return path;
}
const node = (path, ...args) => spawnSync(process.execPath, args, { cwd: path(), encoding: 'utf8' });

describe("each operation gives the CLI's bytes", () => {
  const FILES = { table: 'harvest.csv', baskets: 'baskets.csv', text: 'story.txt' };
  const OPTIONS = {
    ...{ search: { query: 'mill' }, concordance: { query: 'mill' }, compare: { columns: 'grain' } },
    ...{ impute: { method: 'knn' }, keyness: { by: 'group' }, join: { with: sample('harvest.csv'), on: 'batch' } },
    estimate: { outcome: 'kernel_mg', by: 'grain', imputations: 2 },
  };
  const lines = readFileSync(sample('story.txt'), 'utf8').match(/[\w ]{20,}/g);
  const GROUPED = `group,text\n${lines.map((line, row) => `${row < 10 ? 'early' : 'late'},${line}\n`).join('')}`;
  const withoutNonce = (text) => text.replace(/[\da-f]{8}-[\da-f-]{27}/g, '');

  test.each(operations.map(({ id, input }) => [id, input]))('%s', async (id, kind) => {
    const path = scratch({ 'grouped.csv': GROUPED });
    const [file, options] = [id === 'keyness' ? path('grouped.csv') : sample(FILES[kind]), OPTIONS[id] ?? {}];
    const { stdout } = cli(id, file, ...Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]));
    const { table, text } = await quern[id](file.endsWith('.csv') ? await readTable(file) : { file }, options);
    expect(withoutNonce(text ?? String(await libraryBytes(table, path('result.csv'))))).toBe(withoutNonce(stdout));
    // The types promise the same kind of result.
    const declared = readFileSync(inProject('dist', 'library.d.ts'), 'utf8').match(
      `function ${id}\\(input: \\w*Input, options\\?.*`,
    );
    expect(declared[0]).toMatch(table ? /<(Table|Logged)?Result</ : /<(Text)?Result</);
  });
});

describe('tables', () => {
  test.each([
    ['table.xlsx', 'xlsx'],
    ['macro.xlsm', 'xlsx'],
    ['types.parquet', 'parquet'],
    ['nested.json', 'json'],
    ['nested.json', 'jsonl'],
    ['convert.csv', 'arff'],
    ['convert.csv', 'csv.gz'],
  ])("a fill of %s, written as %s, has the CLI's bytes", async (name, ending) => {
    const path = scratch();
    const { table } = await impute(await readTable(casePath(name)), { method: 'mode', mark: true });
    const expected = cliBytes(path(`cli.${ending}`), 'impute', casePath(name), '--method', 'mode', '--mark');
    expect(await libraryBytes(table, path(`own.${ending}`))).toEqual(expected);
  });

  test('a chain of steps gives what the CLI gives through files', async () => {
    const path = scratch();
    const [where, file] = ['grain is not missing', sample('harvest.csv')];
    cliBytes(path('a.csv'), 'impute', file, '--where', where, '--method', 'median');
    const filled = await impute(await readTable(file, { where }), { method: 'median' });
    expect(await libraryBytes(filled.table, path('b.csv'))).toEqual(readFileSync(path('a.csv')));
    const found = await rules(filled.table, { minCount: 20 });
    expect(await libraryBytes(found.table, path('d.xlsx'))).toEqual(
      cliBytes(path('c.xlsx'), 'rules', path('a.csv'), '--min-count', '20'),
    );
  });

  test('values come as a program expects them', async () => {
    const content =
      'id;kg;day;ok;zip;__proto__\n9007199254740993;1,5;31.01.2024;true;0123;x\n2;NA;01.02.2024;false;0456;\n';
    const rows = (await readTable({ name: 'a.csv', content })).toRows();
    expect(rows.map(Object.values)).toEqual([
      ['9007199254740993', 1.5, '2024-01-31', true, '0123', 'x'],
      ['2', null, '2024-02-01', false, '0456', null],
    ]);
  });

  test('rows come back as they were given, with only the missing values filled', async () => {
    const rows = [
      { n: 1, far: Infinity, code: '007', word: 'NA', list: ['a', 'b'], ok: true, note: 'a "b"\n=c' },
      { n: NaN, far: 0.1 + 0.2, code: '010', word: 'null', list: [], ok: false, note: ' x ' },
      { n: 4, far: -1e300, code: '3', word: 'rye', list: ['c'], ok: true, note: 'é' },
    ];
    const table = fromRows(rows);
    const before = structuredClone(rows);
    const filled = await impute(table, { method: 'mean' });
    expect(filled.table.toRows()).toEqual(rows.with(1, { ...rows[1], n: 2.5 }));
    expect([rows, table.toRows()[1].n]).toEqual([before, null]);
    rows[0].n = table.toRows()[0].n = 9;
    expect([...table][0].n).toBe(1);
  });

  test('a string stays that string, and a number a number, whatever its column is read as', async () => {
    const rows = [1, 2, 3, 4, 5].map((n) => ({
      ...{ day: `0${n}/02/2024`, price: `$${n}`, mostlyWords: n === 2 ? 2 : 'two', mostlyNumbers: n === 2 ? '2' : n },
      ...{ compactDay: 20240100 + n, answer: n === 1 ? 'true' : n > 3 },
    }));
    expect((await readTable(fromRows(rows))).toRows()).toEqual(rows);
  });

  test('two rows are enough', async () => {
    const { table } = await impute(
      fromRows([
        { a: 1, b: 2 },
        { a: 3, b: null },
      ]),
    );
    expect(table.toRows()).toEqual([
      { a: 1, b: 2 },
      { a: 3, b: 2 },
    ]);
  });

  test('what readTable was told holds for every step, and a step can add markers', async () => {
    const content = 'skip me\na,b\n1,-9\n3,77\n5,4\n77,8\n';
    const table = await readTable({ name: 'a.csv', content }, { skip: 1, missing: ['-9'] });
    const first = await impute(table, { method: 'mean', columns: ['b'], missing: ['77'] });
    expect(first.table.toRows().map(({ b }) => b)).toEqual([6, 6, 4, 8]);
    const second = await impute(first.table, { ...first.chosen, method: 'mean' });
    expect(second.table.toRows().map(({ a }) => a)).toEqual([1, 3, 5, 3]);
    await expect(impute(first.table, { header: 'none' })).rejects.toThrow('header comes too late');
  });

  test('a table outlives its file, and is never written over it', async () => {
    const path = scratch();
    copyFileSync(sample('harvest.csv'), path('a.csv'));
    const table = await readTable(pathToFileURL(path('a.csv')));
    const found = await rules(table, { minCount: 20 });
    for (const each of [table, found.table])
      await expect(writeTable(each, `${path()}/../${path().split(/[\\/]/).at(-1)}/a.csv`)).rejects.toThrow(
        'never changes',
      );
    expect(readFileSync(path('a.csv'))).toEqual(readFileSync(sample('harvest.csv')));
    rmSync(path('a.csv'));
    expect(await libraryBytes(table, path('b.csv'))).toEqual(readFileSync(sample('harvest.csv')));
  });

  test('a file option takes a table', async () => {
    const fitOn = fromRows([{ a: 10 }, { a: 20 }]);
    const { table } = await impute(fromRows([{ a: 1 }, { a: null }]), { method: 'mean', fitOn });
    expect(table.toRows()[1]).toEqual({ a: 15 });
  });
});

describe('errors', () => {
  const table = fromRows([{ a: 1 }, { a: null }]);

  test.each([
    [() => readTable('nowhere.csv'), 'Cannot read nowhere.csv: there is no such file'],
    [() => readTable(new URL('ftp://localhost/a.csv')), 'fetches nothing'],
    [() => impute('a.csv'), 'impute takes a table'],
    [() => impute([{ a: 1 }]), 'impute takes a table'],
    [() => impute(table, { metod: 'knn' }), 'no option "metod"'],
    [() => impute(table, { k: 0 }), 'k must be a whole number'],
    [() => impute(table, { lower: 2, upper: 1 }), 'lower must not be above upper'],
    [() => impute(table, { signal: true }), 'signal must be'],
    [() => words(''), 'text'],
    [() => writeTable([{ a: 1 }], 'a.csv'), 'takes a table'],
    [async () => fromRows([{ a: 1 }, { a: { b: 2 } }]), 'Row 2 has a nested object in "a"'],
    [async () => fromRows([[1, 2]]), 'Row 1 is no object'],
    [async () => fromRows([]), 'at least one row'],
  ])('%#: InputError', async (call, message) => {
    const error = await call().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect([error.name, error.message]).toEqual(['InputError', expect.stringContaining(message)]);
  });

  test('names the line', async () => {
    const content = '[{"a": 1},\n{"a": }]';
    await expect(readTable({ name: 'a.json', content })).rejects.toMatchObject({ line: 2 });
  });

  test('an aborted call rejects with the reason, as does one whose callback throws', async () => {
    const [input, reason, controller] = [
      { name: 'a.csv', content: slowTable() },
      new Error('enough'),
      new AbortController(),
    ];
    const onProgress = () => controller.abort(reason);
    await expect(impute(input, { signal: controller.signal, onProgress })).rejects.toBe(reason);
    await expect(impute(input, { signal: controller.signal })).rejects.toBe(reason);
    await expect(impute(input, { onProgress: () => AbortSignal.abort(reason).throwIfAborted() })).rejects.toBe(reason);
  });

  test('an aborted write leaves no file', async () => {
    const path = scratch();
    const controller = new AbortController();
    const writing = writeTable(table, path('a.xlsx'), { signal: controller.signal });
    setImmediate(() => controller.abort());
    await expect(writing).rejects.toMatchObject({ name: 'AbortError' });
    expect(readdirSync(path())).toEqual([]);
  });
});

describe('iterate', () => {
  const names = (count) =>
    Array.from({ length: count }, (_, item) => `"item\n${item}"`.replace('\n', item % 2 ? ' ' : '""'));
  /** Every subset of the items is frequent. */
  const everything = (count) => ({ name: 'a.csv', content: `${names(count).join()}\n`.repeat(3) });
  const options = { layout: 'baskets', minCount: 2 };

  test('gives the rows of the table, across many parts', async () => {
    const rows = [];
    const stream = itemsets.iterate(everything(15), options);
    for await (const row of stream) rows.push(row);
    const whole = await itemsets(everything(15), options);
    expect(rows).toHaveLength(2 ** 15 - 1);
    expect(JSON.stringify(rows)).toBe(JSON.stringify(whole.table.toRows()));
    expect(stream.notes).toEqual(whole.notes);
  });

  test('throws what the call would', async () => {
    const firstOf = (stream) => stream[Symbol.asyncIterator]().next();
    await expect(firstOf(rules.iterate({ file: 'nowhere.csv' }))).rejects.toThrow(InputError);
    await expect(firstOf(itemsets.iterate(everything(3), { count: true }))).rejects.toThrow('has no rows');
  });

  test('waits for a slow reader, and lets the process end wherever it is left', () => {
    const program = `
      import { itemsets } from 'quern';
      const [input, options] = ${JSON.stringify([everything(26), { ...options, limit: 1e9, threads: 2 }])};
      for await (const row of itemsets.iterate(input, options)) break;
      await itemsets.iterate(input, options)[Symbol.asyncIterator]().next();
      let usage;
      do {
        usage = process.cpuUsage();
        await new Promise((resume) => setTimeout(resume, 500));
      } while (process.cpuUsage(usage).user > 20_000);
      console.log(process.resourceUsage().maxRSS < 1.5e6);`;
    // Held, these 67 million rows would take over 10 GB.
    expect(node(programFolder(), '--input-type=module', '-e', program)).toMatchObject({
      stdout: 'true\n',
      stderr: '',
      status: 0,
    });
  });
});

describe('the package', () => {
  test('prints nothing and leaves no thread, by require as by import', () => {
    const program = `
      const quern = require('quern');
      import('quern').then(async ({ impute, InputError }) => {
        const { warnings } = await impute({ file: 'harvest.csv' }, { method: 'forest', threads: 2, missing: ['grain=zz'] });
        await impute({ file: 'harvest.csv' }, { columns: ['none such'] }).catch(() => {});
        const threads = process.report.getReport().workers.length;
        console.log(threads, InputError === quern.InputError, typeof require.resolve('quern/dist/cli.js'));
      });`;
    expect(node(programFolder({ 'a.cjs': program }), 'a.cjs')).toMatchObject({ stdout: '0 true string\n', stderr: '' });
  });

  const examples = [...readFileSync(inProject('docs', 'library.md'), 'utf8').matchAll(/^```js\n([^]*?)^```/gm)].map(
    ([, code]) => code,
  );

  test.each(examples.map((code, index) => [index + 1, code]))(
    'example %i of the manual prints what it says',
    (_, code) => {
      const expected = Array.from(code.matchAll(/\/\/ prints: (.*)/g), ([, line]) => `${line}\n`).join('');
      const path = programFolder({ 'example.js': code });
      expect(node(path, 'example.js')).toMatchObject({ stdout: expected, status: 0 });
      expect(existsSync(path('filled.csv'))).toBe(code.includes('writeTable'));
    },
  );

  test('TypeScript takes right calls and refuses wrong ones', () => {
    const path = programFolder({
      'use.ts': `
        import { fromRows, impute, itemsets, readTable, stem, writeTable, type Row, type Table } from 'quern';
        const table: Table = await readTable('a.csv', { missing: ['-9'], header: 2 });
        const filled = await impute(table, { method: 'knn', k: 3, fitOn: table, onProgress: ({ share }) => share });
        await writeTable((await impute(table, filled.chosen)).table, 'b.csv');
        const rows: Row[] = (await stem(fromRows([{ a: 'x' }]))).table.toRows();
        const texts: string[] = [(await stem('x')).text, (await itemsets(table, { format: 'fimi' })).text];
        for await (const row of itemsets.iterate(table)) rows.push(row, { texts });
        ${[
          "impute(table, { method: 'magic' })",
          "impute(table, { metod: 'knn' })",
          "itemsets(table, { minCount: '5' })",
          "impute('a.csv')",
          "(await stem('x')).table.toRows()",
        ]
          .map((call) => `// @ts-expect-error\n${call};`)
          .join('\n')}`,
    });
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'es2022', types: [] };
    writeFileSync(path('tsconfig.json'), JSON.stringify({ compilerOptions, files: ['use.ts'] }));
    expect(node(path, inProject('node_modules', 'typescript', 'bin', 'tsc'), '-p', '.')).toMatchObject({
      stdout: '',
      status: 0,
    });
  });
});
