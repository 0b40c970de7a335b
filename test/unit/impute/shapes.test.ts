import { expect, test } from 'vitest';
import { refill, withHoles } from '../../support/fills';
import { mean } from '../../support/impute-score';
import { run } from '../../support/run';
import { between, tableOf } from '../../support/structure';
import { numbersOf } from '../../support/table';

const every = (step, column) => (r, name) => name === column && r % step === 1;

test('over four orders of magnitude, small rows get small errors and narrow intervals', async () => {
  const text = tableOf(150, {
    people: (_, random) => Math.round(10 ** (2 + 4 * random.next())),
    budget: (_, random, { people }) => Math.round(3 * people ** 1.1 * Math.exp(0.05 * random.normal())),
  });
  const { cells } = await refill(text, every(7, 'budget'), { interval: 90 });
  expect(Math.max(...cells.map(({ miss, truth }) => miss / truth))).toBeLessThan(0.2);
  expect(Math.max(...cells.map(({ low, high }) => high / low))).toBeLessThan(1.5);
});

test('one weight in grams is kept, named, and drags no fill', async () => {
  const text = tableOf(100, {
    height: between(150, 200),
    weight: (r, random, { height }) => ((height - 100 + 2 * random.normal()) * (r === 40 ? 1000 : 1)).toFixed(1),
  });
  const { worst, warnings, filled } = await refill(text, every(10, 'weight'));
  expect([worst < 7, filled[40][1] > 1000, warnings]).toEqual([
    true,
    true,
    [
      expect.stringMatching(/^1 sure problem may mislead/),
      expect.stringMatching(/not learnt from: .* in "weight" on line 42/),
    ],
  ]);
});

test('a column that is mostly zero gets zero, or a real amount', async () => {
  const text = tableOf(400, {
    cloud: between(0, 100, 1),
    rain: (_, random, { cloud }) => (cloud > 70 ? (5 + 10 * random.next()).toFixed(2) : 0),
  });
  const { cells, filled } = await refill(text, every(5, 'rain'));
  const clear = cells.filter(({ row }) => Math.abs(filled[row][0] - 70) > 4);
  expect(clear.map(({ fill }) => (fill > 4 ? 'wet' : Number(fill)))).toEqual(
    clear.map(({ truth }) => (truth > 0 ? 'wet' : 0)),
  );
});

test('where nothing tells a zero from an amount, the fill is their average', async () => {
  const iron = (_, random) => (random.next() < 0.65 ? 0 : (1 + random.next()).toFixed(2));
  const { cells } = await refill(tableOf(300, { other: between(0, 9, 2), iron }), every(5, 'iron'));
  expect(mean(cells.map(({ fill }) => Number(fill)))).toBeCloseTo(0.35 * 1.5, 0.6);
});

test.each([
  ['names', (key) => `C${key}`],
  ['numbers', (key) => 1000 + key],
])('a key with hundreds of %s predicts', async (_, nameOf) => {
  const text = tableOf(1200, {
    clinic_id: (r) => nameOf(r % 200),
    x: (_, random) => random.normal().toFixed(2),
    y: (r, random, { x }) => (5 * x + (((r % 200) * 7919) % 41) + random.normal()).toFixed(1),
  });
  const { cells } = await refill(text, every(7, 'y'));
  expect(mean(cells.map(({ miss }) => miss))).toBeLessThan(1.3);
});

test.each([
  ['a percentage', 'done %', (x) => Math.min(99.5, 50 + 10 * x).toFixed(1), '100.0'],
  ['a rating', 'stars', (x) => Math.round(1 + x), '5'],
])('%s keeps its natural bound', async (_, name, valueOf, top) => {
  const text = tableOf(80, { x: between(0, 4, 2), [name]: (_, random, { x }) => valueOf(x + random.normal() / 20) });
  expect((await run('impute', `${text}30,\n`)).text.endsWith(`\n30,${top}\n`)).toBe(true);
});

test('--methods sets the method for single columns', async () => {
  const text = withHoles(
    tableOf(40, { a: between(1, 99), b: (_, __, { a }) => 2 * a, c: between(1, 99), d: between(1, 99) }),
    (r, name) => r === 3 && name !== 'a',
  );
  const { text: filled, summary } = await run('impute', text, {
    methods: ['c=previous', 'd=constant'],
    value: ['d=7'],
  });
  const rows = numbersOf(filled);
  expect([rows[3].slice(1), summary]).toEqual([
    [2 * rows[3][0], rows[2][2], 7],
    'Filled 3 missing values by auto, previous and constant, 1 of them exactly.',
  ]);
  await expect(run('impute', text, { methods: ['c=magic'] })).rejects.toThrow('--methods has no method "magic"');
  await expect(run('impute', text, { methods: ['z=mean'] })).rejects.toThrow('has no column "z"');
});
