import { isUtf8 } from 'node:buffer';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { arffText, tokensOf } from '../../../src/core/formats/arff/arff-syntax';
import { gunzipSource } from '../../../src/core/formats/gzip/gunzip';
import { JsonParser } from '../../../src/core/formats/json/json-parser';
import { offerZlib } from '../../../src/core/io/native-zlib';
import { wholeCharacterChunks } from '../../../src/core/io/utf8';
import { nodeZlib } from '../../../src/jobs/node/zlib';
import { JSON_DATA } from '../../../src/operations/file-types';
import { outline, readAs, rowsOf } from '../../support/formats';
import { run, sourceOf } from '../../support/run';

const fill = async (name, text, options) => (await run('impute', sourceOf(text, name), options)).text;

describe.each([
  ['fflate', undefined],
  ['zlib', async () => nodeZlib],
])('gzip by %s', (_, loader) => {
  beforeEach(() => offerZlib(loader));
  afterEach(() => offerZlib(undefined));

  test('any stretch of any members is read, in any order', async () => {
    const part = fc.oneof(fc.uint8Array({ maxLength: 300 }), fc.string({ unit: 'grapheme' }));
    const member = fc.tuple(part, fc.nat(900), fc.constantFrom(0, 6));
    const stretches = fc.array(fc.tuple(fc.nat(), fc.nat(200_000)), { maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(fc.array(member, { minLength: 1, maxLength: 3 }), stretches, async (members, stretches) => {
        const contents = members.map(([part, repeats]) => Buffer.concat(Array(repeats).fill(Buffer.from(part))));
        const packed = [...contents.map((content, i) => gzipSync(content, { level: members[i][2] })), gzipSync('')];
        const whole = Buffer.concat(contents);
        const source = await gunzipSource(sourceOf(Buffer.concat(packed)), Infinity, 100);
        expect([source.size, source.isUtf8]).toEqual([whole.length, isUtf8(whole)]);
        for (const [place, length] of stretches) {
          const from = place % (whole.length + 1);
          expect(source.read(from, from + length).equals(whole.subarray(from, from + length))).toBe(true);
        }
        expect(source.read().equals(whole)).toBe(true);
      }),
      { numRuns: 20 },
    );
  });

  test('a reader that goes in order makes one pass, a piece at a time', async () => {
    const text = 'crème,brûlée\n'.repeat(250_000);
    const file = sourceOf(gzipSync(text, { level: 0 }));
    const lengths = [];
    const read = (from, to) => (lengths.push(file.read(from, to).length), file.read(from, to));
    const source = await gunzipSource({ ...file, read }, Infinity, 100);
    lengths.length = 0;
    expect([source.isUtf8, [...wholeCharacterChunks(source)].join('') === text]).toEqual([true, true]);
    expect(lengths.reduce((sum, length) => sum + length)).toBe(file.size);
    expect(Math.max(...lengths)).toBeLessThan(file.size / 3);
  });

  test('damage and sizes beyond the limit are named, and baskets and prose are read', async () => {
    const packed = gzipSync('milk,oats\nmilk,oats,rye\nrye\n', { level: 0 });
    expect((await run('itemsets', sourceOf(packed, 'b.csv.gz'), { minCount: 2, layout: 'baskets' })).count).toBe(4);
    expect((await run('words', sourceOf(packed, 'b.txt.gz'))).text).toMatch(/milk,2/);
    expect((await readAs('b.gz', Buffer.concat([gzipSync('a\n1\n'), Buffer.alloc(512)]))).rowCount).toBe(1);
    await expect(readAs('b.gz', packed.subarray(0, 25))).rejects.toThrow('is damaged');
    await expect(readAs('b.gz', Buffer.from(packed).fill(65, 20, 21))).rejects.toThrow('checksum');
    await expect(gunzipSource(sourceOf(gzipSync(Buffer.alloc(3e6))), 1e6)).rejects.toThrow('more than 1 MB');
  });
});

test.each([
  ['a.json', '[{"size": 1}, {"size": 2}]', 'keys and all. a.json has no column of text.'],
  ['a.arff', '@relation r\n@attribute size numeric\n@data\n1\n', 'header and all. a.arff has no column of text.'],
  ['a.arff', '@relation r\n@attribute size numeric\n@data\n1,2\n', 'header and all. Line 4'],
])('%s without a table of texts is read as text, with the reason and no advice to do so', async (name, text, told) => {
  const warnings = (await run('words', sourceOf(text, name))).warnings.join();
  expect(warnings).toContain(told);
  expect(warnings).not.toMatch(/use .*plain/);
});

test('any JSON file may be a table, but for manifests and hidden files', () => {
  const tables = ['a.json', 'Sales-2.JSON.gz', 'packages.json', 'package.filled.json', 'tasks.json'];
  const others = ['package.json', 'package-lock.json', 'tsconfig.app.json', '.eslintrc.json', 'data.jsonc'];
  expect([...tables, ...others].filter((name) => new RegExp(JSON_DATA, 'i').test(name))).toEqual(tables);
});

test('JSON: the parser accepts and refuses what JSON.parse does', () => {
  const succeeds = (parse) => {
    try {
      return parse() !== false;
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(fc.json(), fc.nat(), fc.constantFrom('', ...'{}[],:"\\0 e'), (json, at, mark) => {
      const place = at % (json.length + 1);
      const text = `[${json.slice(0, place)}${mark}${json.slice(place)}]`;
      const parser = new JsonParser('x', Buffer.from(text));
      expect(succeeds(() => parser.value() && parser.peek() === '')).toBe(succeeds(() => JSON.parse(text)));
    }),
    { numRuns: 500 },
  );
});

test('JSON: nested keys, absent keys, big integers and strings keep what they are', async () => {
  const text =
    '{"id":9007199254740993,"a":{"b":1.5},"zip":"10115","s":"NA"}\n{"id":9007199254740995,"a":null,"zip":"10115"}\n';
  const table = await readAs('x.jsonl', text);
  expect(outline(table).slice(1)).toEqual(['a.b number 1', 'zip label 0', 's label 1']);
  expect(rowsOf(table)[0]).toEqual(['9007199254740993', '1.5', '10115', 'NA']);
  expect(rowsOf(await readAs('x.json', '{"n":1,"data":[{"a":1},{"a":2}]}'))).toEqual([['1'], ['2']]);
});

test('JSON: a fill is in place whatever is absent or null, and all else stays', async () => {
  const number = fc.option(fc.integer({ min: 0, max: 9 }));
  const inner = fc.option(fc.record({ b: number, c: number }, { requiredKeys: [] }));
  const rows = fc.array(fc.record({ n: number, a: inner }, { requiredKeys: [] }), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom(0, 2), async (some, indent) => {
      const all = [{ n: 1, a: { b: 2, c: 3 } }, ...some];
      const filled = await fill('x.json', JSON.stringify(all, undefined, indent), { method: 'constant', value: '77' });
      expect(JSON.parse(filled)).toEqual(all.map(({ n, a }) => ({ n: n ?? 77, a: { b: a?.b ?? 77, c: a?.c ?? 77 } })));
    }),
    { numRuns: 40 },
  );
  const text = '{"k": "é",  "v": 1.50}\r\n{"k": null}\r\n{"k": "é", "v": 1.50}';
  expect(await fill('x.jsonl', text, { method: 'mode' })).toBe(text.replace('null', '"é", "v": 1.50'));
});

test('JSON: arrays of strings are baskets', async () => {
  const baskets = [
    ['milk', 'oats, rolled'],
    ['oats, rolled', 'milk', 'rye'],
    ['rye', 'milk'],
  ];
  for (const rows of [baskets, baskets.map((goods, id) => ({ id, goods }))]) {
    const { text } = await run('itemsets', sourceOf(JSON.stringify(rows, undefined, 1), 'x.json'), { minCount: 2 });
    expect(text).toMatch(/^(?=.*milk)(?=.*oats, rolled).*,2,2,/m);
  }
});

test.each([
  ['[{"a":1},\n{"a":}]', 'on line 2, at character 6: a value is expected'],
  ['{"a":1}\n{"a":2', 'at its end'],
  ['{"name":"x"}', 'one object'],
  [`[{"a":${'['.repeat(100_000)}`, 'nest more than 64'],
])('JSON: a fault is placed (%#)', async (text, message) => {
  await expect(readAs('x.json', text)).rejects.toThrow(message);
});

const ARFF = `% walks
@RELATION walks
@attribute 'the sky' {clear, 'light rain', '?'}
@attribute grade {1,2,3}
@attribute km integer
@data
`;

test('ARFF: any text comes back from its quotes', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: fc.constantFrom(...'a é,\'"\\%{}?\t\n') })), (texts) => {
      expect(tokensOf(texts.map(arffText).join(', ')).map(({ text }) => text)).toEqual(texts);
    }),
  );
});

test('ARFF: declared types hold, and what a sparse row leaves out is no hole', async () => {
  const table = await readAs('w.arff', `${ARFF}'?', 2, ? % why\n{1 ?, 2 7}\n{}\n`);
  expect(outline(table)).toEqual(['the sky label 0', 'grade label 1', 'km number 1']);
  expect(rowsOf(table)).toEqual([
    ['?', '2', ''],
    ['clear', '', '7'],
    ['clear', '1', '0'],
  ]);
  await expect(readAs('w.arff', `${ARFF}clear,1\n`)).rejects.toThrow('Line 7 of the ARFF file w.arff has 2 values');
});

test('ARFF: it is known by its content, and its rows alone can be read as CSV', async () => {
  const text = `${ARFF}clear,1,5\nclear,2,7\n`;
  expect((await readAs('w.txt', text)).columns[0].name).toBe('the sky');
  expect((await readAs('w.arff', text, { skip: 6 })).origin.format).toBe('delimited');
  expect((await readAs('w.csv', 'handle,n\n@relation x,1\n@data,2\n')).rowCount).toBe(2);
});

test('ARFF: fills are spliced in, whole where the type says so, and only with declared labels', async () => {
  const text = `${ARFF}'light rain',1,1\n'light rain',2,2\n?,2,? % why\n{0 ?,1 2}\n`;
  const options = { method: 'mean', missing: ['0'] };
  expect(await fill('w.arff', text, options)).toBe(
    text.replace('?,2,?', "'light rain',2,2").replace('{0 ?,1 2}', "{0 'light rain',1 2,2 2}"),
  );
  await expect(fill('w.arff', text, { method: 'constant', value: '5' })).rejects.toThrow('not among the labels');
});

test('the words of JSON that is no table are counted, with a warning', async () => {
  const { text, warnings } = await run('words', sourceOf('{"title": "mill", "about": {"text": "mill"}}', 'a.json'));
  expect([text, warnings]).toEqual([expect.stringMatching(/mill,2/), [expect.stringMatching(/read as plain text/)]]);
});

test('JSON under comment lines is read and keeps them, and JSON in a code fence is not taken for CSV', async () => {
  const rows = '{"a": 1}\n{"a": null}\n{"a": 3}\n';
  const { text } = await run('impute', sourceOf(`// é\n// b\n${rows}`, 'a.jsonl'), { method: 'mean' });
  expect(text).toBe(`// é\n// b\n${rows.replace('null', '2')}`);
  await expect(readAs('a.jsonl', `\`\`\`json\n${rows}\`\`\`\n`)).rejects.toThrow('on line 1');
});
