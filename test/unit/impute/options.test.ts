import { expect, test } from 'vitest';
import { unpackText } from '../../../src/core/base/packed-texts';
import { Random } from '../../../src/core/math/random';
import { run, sourceOf } from '../../support/run';
import { cellsOf, csvOf, numbersOf } from '../../support/table';

const fill = async (text, options) => (await run('impute', text, options)).text;

test.each([
  ['k;x\na;0,10\nb;\nc;0,25\n', '0,175'],
  ['k,x\na,"1,5"\nb,\nc,"2,0"\n', '"1,75"'],
  ['"k","x"\n"a","1"\n"b",\n"c","2"\n', '"1.5"'],
  ['k,x\na,0.1\nb,\nc,0.5\n', '0.3'],
  ['k,x\na,1.00\nb,\nc,3.00\n', '2.00'],
  ['k,x\na,.2\nb,\nc,-.4\n', '-.1'],
  ['k,x\na,"$1,000.50"\nb,\nc,"$3,000.50"\n', '"$2,000.50"'],
  ['k,x\na,10%\nb,\nc,15%\n', '12.5%'],
  ['k,x\na,1e-12\nb,\nc,2e-12\n', '1.5e-12'],
  ['k,x\na,0\nb,\nc,1\nd,0\n', '0.333333'],
  ['k,x\na,0.1\nb,\nc,0.2\nd,-0.3\n', '0.0'],
  ['k,x\na,1700000000001\nb,\nc,1700000000002\n', '1700000000001.5'],
])('a fill looks like its column: %j', async (text, expected) => {
  expect(await fill(text, { method: 'mean' })).toBe(text.replace(/(b"?[,;])\n/, (_, start) => `${start}${expected}\n`));
});

test('--decimals overrides', async () => {
  expect(await fill('x,k\n1,a\n,a\n2,a\n2,a\n', { method: 'mean', decimals: 2 })).toContain('\n1.67,a');
});

test('free text stays empty, and says so, unless a constant is given', async () => {
  const text = 'n,remark\n1,The lid was broken.\n,\n3,It came too late.\n'.replace('\n,\n', '\nNA,\n');
  const plain = await run('impute', text, { method: 'simple' });
  expect([cellsOf(plain.text)[1], plain.summary, plain.warnings]).toEqual([
    ['2', ''],
    'Filled 1 of 2 missing values by simple.',
    [expect.stringContaining('"remark" (free text)')],
  ]);
  expect(await fill(text, { method: 'simple', value: ['none, so far'] })).toContain('\n2,"none, so far"\n');
  expect(await fill(text, { method: 'constant', value: 'n=0,remark=ok' })).toContain('\n0,ok\n');
  expect(await fill(text, { method: 'previous' })).toContain('\n1,The lid was broken.\n3');
  await expect(fill(text, { method: 'constant', value: 'n=many' })).rejects.toThrow('"many" is no number');
  await expect(fill(text, { method: 'constant', value: 'm=1' })).rejects.toThrow('names no column');
  await expect(fill(text, { method: 'constant' })).rejects.toThrow('needs --value');
});

test('--columns fills only those, and the rest still predicts', async () => {
  expect(await fill('a,b\n1,10\n9,90\n8,\n,50\n', { method: 'knn', k: 1, columns: ['b'] })).toBe(
    'a,b\n1,10\n9,90\n8,90\n,50\n',
  );
  await expect(fill('a,b\n1,\n', { columns: ['c'] })).rejects.toThrow('has no column "c". It has "a" and "b"');
});

test('--by fills within groups, and counts what falls back to the whole table', async () => {
  const { text, warnings } = await run('impute', 'g,x\na,1\na,3\na,\nb,20\nb,\nc,\n', { method: 'mean', by: 'g' });
  expect(text).toBe('g,x\na,1\na,3\na,2\nb,20\nb,20\nc,8\n');
  expect(warnings).toEqual(['1 missing value had no group, or too small a one, and got a fill from the whole table.']);
  expect(await fill('g,x\na,1\nb,20\na,\nb,\n', { method: 'previous', by: 'g' })).toBe('g,x\na,1\nb,20\na,1\nb,20\n');
});

test('--fit-on matches columns by name, across dialects', async () => {
  const fitOn = sourceOf('kind;x;unused\n"a, b";1,5;1\n"a, b";2,0;2\nc;2,5;3\n', 'train.csv');
  const { text, warnings } = await run('impute', 'x,kind,new\n100.5,,1\n,c,\n', { method: 'mean', fitOn });
  expect(text).toBe('x,kind,new\n100.5,"a, b",1\n2.0,c,\n');
  expect(warnings.join()).toContain('"new" (not in train.csv)');
});

test('--mark adds a flag for each filled column, before any trailing delimiter', async () => {
  expect(await fill('a,b,\n1,2,\n,4,\n3\n', { method: 'mean', mark: true })).toBe(
    'a,b,a_filled,b_filled,\n1,2,0,0,\n2,4,1,0,\n3,3,0,1\n',
  );
});

test('in an editor, each fill is annotated with its method and what stood there', async () => {
  const { text, annotations } = await run(
    'impute',
    'a,b\n1,2\nNA,4\n3,\n',
    { method: 'mean' },
    { destination: 'editor' },
  );
  const { spans, texts, textIndexes } = annotations;
  expect([0, 1].map((i) => [text.slice(spans[2 * i], spans[2 * i + 1]), unpackText(texts, textIndexes[i])])).toEqual([
    ['2', 'a: Filled by mean. The cell was "NA".'],
    ['3', 'b: Filled by mean. The cell was empty.'],
  ]);
});

/** y is 3x plus noise of deviation 2; z is noise alone. */
function known(count) {
  const random = new Random(3);
  return Array.from({ length: count }, () => {
    const x = 10 * random.normal();
    return [
      x.toFixed(2),
      random.next() < 0.2 ? NaN : Math.round(3 * x + 2 * random.normal()),
      random.next() < 0.2 ? NaN : random.normal().toFixed(2),
    ];
  });
}

test("auto keeps the column's decimals, carries a line on, states the true error, and flags what cannot be predicted", async () => {
  const rows = [...known(600), ['99.00', NaN, '0.00']];
  const { text, notes, warnings } = await run('impute', csvOf(rows, ['x', 'y', 'z']), {
    ignore: ['missing-code:x', 'implausible:x'],
  });
  for (const row of cellsOf(text)) expect(row.join()).toMatch(/^-?\d+\.\d\d,-?\d+,-?\d\.\d\d$/);
  expect(Math.abs(numbersOf(text).at(-1)[1] - 3 * 99)).toBeLessThan(4);
  expect(Number(/"y": expected error ±([\d.]+)/.exec(notes.join())[1])).toBeCloseTo(2, 0);
  expect(warnings).toEqual([expect.stringMatching(/Nothing beats the mean in "z": .* --imputations/)]);
});

test('auto does not promise the accuracy of single holes for rows that lose everything', async () => {
  const random = new Random(4);
  const rows = Array.from({ length: 400 }, () => [random.normal(), random.normal()]).map(([x, other], r) =>
    (r % 9 === 0 ? [NaN, NaN, other] : [x, x + 0.01 * random.normal(), other]).map((value) => Number(value.toFixed(3))),
  );
  const { notes } = await run('impute', csvOf(rows));
  expect(Number(/"v0": expected error ±([\d.]+)/.exec(notes.join())[1])).toBeGreaterThan(0.75);
});

test('auto interpolates a smooth series', async () => {
  const wave = (t) => 100 * Math.sin(t / 10);
  const filled = numbersOf(
    await fill(csvOf(Array.from({ length: 300 }, (_, t) => [t % 11 === 5 ? NaN : wave(t).toFixed(1)]))),
  );
  expect(Math.max(...filled.map(([value], t) => Math.abs(value - wave(t))))).toBeLessThan(1);
});

test('compare ranks a regression above the mean where a line fits', async () => {
  const { text, view } = await run('compare', csvOf(known(200)), { columns: ['v1'] });
  const byMethod = Object.fromEntries(cellsOf(text).map(([method, ...figures]) => [method, figures.map(Number)]));
  expect(text).toMatch(/^method,rank,nrmse,wrong_share,relative_error\n/);
  expect([byMethod.mean[3], byMethod.regression[3] < 0.12, byMethod.regression[0] < byMethod.knn[0]]).toEqual([
    1,
    true,
    true,
  ]);
  expect(view.blocks[1].plots[0].y.categories).toEqual(Object.keys(byMethod));
});

test('compare shows the leaders while it works, and tries Auto last', async () => {
  const steps = [];
  const progress = (step) => step.includes('Trying') && steps.push(step);
  const { text } = await run('compare', csvOf(known(200)), { columns: ['v1'] }, { progress });
  const [method, , , , error] = cellsOf(text).find(([name]) => name !== 'auto');
  expect(steps[0]).toBe('Trying mean');
  expect(steps.at(-1)).toMatch(new RegExp(`^So far: ${method} ${Number(error).toFixed(2)}, .*, .*\\. Trying auto$`));
});

test('a hole in times of day stays, and the warning calls them that', async () => {
  const { warnings } = await run('impute', 'woke,x\n06:30,1\n,2\n07:45,3\n06:10,5\n', { method: 'mean' });
  expect(warnings).toEqual([expect.stringContaining('1 missing value stays in "woke" (times of day)')]);
});
