import { expect, test } from 'vitest';
import { unpackText } from '../../../src/core/base/packed-texts';
import { momentsOf } from '../../../src/core/math/moments';
import { heldShare, refill, withHoles } from '../../support/fills';
import { mean } from '../../support/impute-score';
import { run } from '../../support/run';
import { between, pick, tableOf } from '../../support/structure';
import { pool, study, TRUTHS } from '../../support/studies';
import { cellsOf, numbersOf } from '../../support/table';

const statedError = (notes) => Number(/expected error ±([\d.]+)/.exec(notes.join())[1]);

/** The noise grows with the age. */
const COSTS = tableOf(1200, {
  age: between(20, 80, 1),
  other: between(0, 9, 2),
  cost: (_, random, { age }) => (2 * age - 100 + (age / 20) ** 2 * random.normal()).toFixed(2),
});

test('where the holes depend on a column, it is named, and the stated error is that of the holes', async () => {
  const isHole = (r, name, [age]) => name === 'cost' && (r * 7919) % 100 < (age > 60 ? 60 : 3);
  const { cells, warnings, notes } = await refill(COSTS, isHole, { interval: 90 });
  const actual = Math.sqrt(mean(cells.map(({ miss }) => miss ** 2)));
  expect(warnings).toEqual([expect.stringContaining('is missing in "cost" depends on "age" (missing at random')]);
  expect([statedError(notes) / actual, heldShare(cells)]).toEqual([expect.closeTo(1, 0.5), expect.closeTo(0.9, 0.9)]);
});

test('holes where nothing is known are said to be untested', async () => {
  const { warnings } = await refill(COSTS, (_, name, [age]) => name === 'cost' && age > 70);
  expect(warnings).toEqual([expect.stringMatching(/depends on "age" .* Most are missing .* could not be tested/)]);
});

test.each([50, 90])('a %i%% interval holds that share, and is wider where the noise is', async (interval) => {
  const { cells, warnings, filled } = await refill(COSTS, (r, name) => name === 'cost' && r % 3 === 0, { interval });
  const widthWhere = (test) => mean(cells.filter(({ row }) => test(filled[row][0])).map(({ low, high }) => high - low));
  expect([warnings, heldShare(cells)]).toEqual([[], expect.closeTo(interval / 100, 0.85)]);
  expect(widthWhere((age) => age > 70) / widthWhere((age) => age < 30)).toBeGreaterThan(3);
});

const MIXED = withHoles(
  tableOf(60, {
    x: between(0, 9, 1),
    price: (_, random, { x }) => `$${(1000 + 20 * x + random.normal()).toFixed(2)}`,
    kind: pick(['ash', 'elm']),
  }),
  (r, name) => r === 1 && name !== 'x',
);

test("--interval adds two columns in the column's style, empty where the cell was known; the hover and report agree", async () => {
  const { text, annotations, view } = await run('impute', MIXED, { interval: 80 }, { destination: 'editor' });
  const [known, [, fill, , low, high]] = cellsOf(text);
  expect([text.split('\n')[0], known.slice(3), [low, fill, high].toSorted()]).toEqual([
    'x,price,kind,price_low,price_high',
    ['', ''],
    [low, fill, high],
  ]);
  expect(`${low} ${high}`).toMatch(/^\$\d{4}\.\d\d \$\d{4}\.\d\d$/);
  expect(unpackText(annotations.texts, 0)).toContain(`80% interval: ${low} to ${high}.`);
  expect(view.blocks.at(-1).rows[0].slice(0, 4)).toEqual(['3', 'price', fill, `${low} to ${high}`]);
  await expect(run('impute', MIXED, { method: 'mean', interval: 90 })).rejects.toThrow(
    '--interval needs the auto method',
  );
});

test('draws keep the spread and the bond between two holes of a row, which best guesses do not', async () => {
  const text = tableOf(900, {
    x: (_, random) => random.normal().toFixed(2),
    a: (_, random) => random.normal().toFixed(2),
    b: (_, random, { a }) => (Number(a) + 0.3 * random.normal()).toFixed(2),
    side: (_, __, { a }) => (a > 0 ? 'up' : 'down'),
  });
  const filledRows = async (options) =>
    (await refill(text, (r, name) => r % 3 === 0 && name !== 'x', options)).filled.filter((_, r) => r % 3 === 0);
  const [guesses, draws] = [await filledRows({}), await filledRows({ draw: true })];
  const spreadOf = (rows, valueOf) => momentsOf(Float64Array.from(rows, valueOf)).deviation;
  expect(spreadOf(guesses, ([, a]) => a)).toBeLessThan(0.3);
  expect(spreadOf(draws, ([, a]) => a)).toBeCloseTo(1, 0.5);
  expect(spreadOf(draws, ([, a, b]) => a - b)).toBeLessThan(0.5);
  expect(mean(draws.map(([, a, , side]) => Number(a > 0 === (side === 'up'))))).toBeGreaterThan(0.75);
});

test("--imputations writes mice's long layout, with plain numbers, the same for the same seed", async () => {
  const { text, summary } = await run('impute', MIXED, { imputations: 3 });
  const rows = cellsOf(text);
  expect([text.split('\n')[0], rows.length, summary]).toEqual([
    '.imp,.id,x,price,kind',
    240,
    'Filled 2 missing values 3 times, with draws by auto.',
  ]);
  expect(rows[1]).toEqual(['0', '2', cellsOf(MIXED)[1][0], '', 'NA']);
  expect(rows.map(([copy, id]) => [Number(copy), Number(id)])).toEqual(
    rows.map((_, i) => [Math.floor(i / 60), 1 + (i % 60)]),
  );
  expect(new Set([0, 60, 120, 180].map((start) => rows[start].slice(2).join())).size).toBe(1);
  expect(new Set([61, 121, 181].map((row) => Number(rows[row][3]) || undefined)).size).toBe(3);
  expect((await run('impute', MIXED, { imputations: 3 })).text).toBe(text);
  expect((await run('impute', MIXED, { imputations: 3, seed: 2 })).text).not.toBe(text);
});

test('pooled over imputations, a large study finds the truth that its complete rows miss', async () => {
  const text = study(1, 2000);
  const complete = mean(
    numbersOf(text)
      .map(([, , y]) => y)
      .filter(Number.isFinite),
  );
  const pooled = pool((await run('impute', text, { imputations: 5 })).text);
  expect([
    TRUTHS[0] - complete > 0.3,
    ...pooled.map(({ value, reach }, i) => Math.abs(value - TRUTHS[i]) < reach),
  ]).toEqual([true, true, true, true]);
});

test('compare says which methods are tied within noise', async () => {
  const { summary, view } = await run(
    'compare',
    withHoles(COSTS, (r, name) => name === 'cost' && r % 9 === 0),
  );
  const tied = view.blocks
    .at(-1)
    .rows.filter((row, rank) => rank === 0 || row.at(-1) !== '')
    .map(([method]) => method);
  expect([summary, tied.includes('regression'), tied.includes('mean')]).toEqual([
    expect.stringContaining('tied with it within noise'),
    true,
    false,
  ]);
});

test('the report has each warning once, sets off thousands, and draws a skewed column on a log scale', async () => {
  const text = tableOf(200, {
    a: between(0, 9, 1),
    big: (_, random) => Math.round(Math.exp(14 + 2 * random.normal())),
  });
  const { view, warnings } = await refill(text, (r, name) => name === 'big' && r % 7 === 0);
  const [{ rows }] = view.blocks.filter(({ type }) => type === 'table');
  expect(JSON.stringify(view).split('Nothing beats').length - 1).toBe(warnings.length);
  expect([warnings.length, rows[0][4], view.blocks.findLast(({ type }) => type === 'plots').plots[0].x.scale]).toEqual([
    1,
    expect.stringMatching(/^±\d+(,\d{3})+$/),
    'log',
  ]);
});
