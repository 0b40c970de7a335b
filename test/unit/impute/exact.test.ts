import { expect, test } from 'vitest';
import { packTexts, unpackText } from '../../../src/core/base/packed-texts';
import { heldShare, refill, withHoles } from '../../support/fills';
import { run, sourceOf } from '../../support/run';
import { between, dayAt, findings, hourAt, monthAt, pick, tableOf } from '../../support/structure';
import { cellsOf, numbersOf } from '../../support/table';

const BILLS = tableOf(90, {
  rent: between(300, 9000),
  power: between(20, 400),
  post: between(1, 60),
  total: (_, __, { rent, power, post }) => rent + power + post,
  share: (_, __, { rent, total }) => ((100 * rent) / total).toFixed(4),
});

test('a missing term is solved, and the hover says how', async () => {
  const { worst, annotations, summary } = await refill(
    BILLS,
    (r, name) => r === 5 && name === 'post',
    {},
    { destination: 'editor' },
  );
  expect([worst, summary, annotations.texts]).toEqual([
    0,
    'Filled 1 missing value by auto, exactly.',
    packTexts(['post: Filled exactly, by total − rent − power. The cell was empty.']),
  ]);
});

test('a fine column from a coarse one is not called exact', async () => {
  const text = tableOf(90, { grams: between(2000, 90000), kg: (_, __, { grams }) => Math.round(grams / 1000) });
  const { annotations, summary, worst } = await refill(
    text,
    (r, name) => r % 30 === 7 && name === 'grams',
    {},
    { destination: 'editor' },
  );
  expect([summary, worst > 2, worst <= 500]).toEqual(['Filled 3 missing values by auto.', true, true]);
  expect(unpackText(annotations.texts, 0)).toMatch(/by 1,?000 × kg, as nearly as rounding allows.* \d+500 to \d+500/);
});

test('one solution leads to the next', async () => {
  expect((await refill(BILLS, (r, name) => r % 9 === 0 && ['total', 'power'].includes(name))).worst).toBe(0);
});

test('two equations give two unknowns that neither gives alone', async () => {
  const { cells } = await refill(BILLS, (r, name) => r % 9 === 0 && ['total', 'rent'].includes(name));
  expect(Math.max(...cells.map(({ miss }) => miss))).toBeLessThanOrEqual(1);
});

test.each([[{}], [{ draw: true }]])('rows add up even where a model had to guess, with %o', async (options) => {
  const { filled } = await refill(
    BILLS,
    (r, name) => r % 6 === 0 && ['rent', 'post', 'total', 'share'].includes(name),
    options,
  );
  for (const [rent, power, post, total, share] of filled.map((row) => row.map(Number))) {
    expect([rent + power + post, share, Math.min(rent, post) >= 0]).toEqual([
      total,
      expect.closeTo((100 * rent) / total, 3),
      true,
    ]);
  }
});

test('100 °C is 212 °F, also when the rule comes from another table', async () => {
  const known = tableOf(30, {
    celsius: between(-5, 30, 1),
    fahrenheit: (_, __, { celsius }) => (1.8 * celsius + 32).toFixed(1),
  });
  expect((await run('impute', `${known}100.0,\n`)).text).toMatch(/\n100.0,212.0\n$/);
  expect((await run('impute', 'celsius,fahrenheit\n100.0,\n', { fitOn: sourceOf(known) })).text).toMatch(
    /\n100.0,212.0\n$/,
  );
});

test.each([
  ['ln(x)', (x) => Math.log(x).toFixed(4)],
  ['ln(x + 1)', (x) => Math.log1p(x)],
  ['log10(x)', (x) => Math.log10(x).toFixed(4)],
  ['log2(x)', (x) => Math.log2(x).toFixed(3)],
  ['−log10(x)', (x) => (-Math.log10(x)).toFixed(4)],
  ['sqrt(x)', (x) => Math.sqrt(x).toFixed(3)],
  ['cbrt(x)', (x) => Math.cbrt(x).toFixed(4)],
  ['x^2', (x) => x * x],
])('y = %s is a formula, which gives both columns also at new values', async (formula, apply) => {
  const x = (r, random) => (r % 10 === 0 ? 100 + r : 2 + random.below(20));
  const text = tableOf(80, { x, y: (_, __, { x }) => apply(x) });
  const isHole = (r, name) => r % 20 === (name === 'x' ? 0 : 10);
  const { worst, summary, guesses } = await refill(text, isHole);
  expect([findings(text).filter((one) => /=|has one/.test(one)), summary, worst]).toEqual([
    [`y = ${formula}.`],
    'Filled 8 missing values by auto, exactly.',
    expect.closeTo(0, 12),
  ]);
  expect((await refill(text, isHole, { identities: [`y=${formula}`] })).worst).toBe(worst);
  expect((await refill(text, isHole, { identities: guesses.identities })).worst).toBe(worst);
});

test('a column that was raised from its logarithm is found too, and read as it is written', async () => {
  const text = tableOf(60, { y: between(1, 4, 2), x: (_, __, { y }) => (10 ** y - 1).toFixed(3) });
  const { worst, guesses } = await refill(text, (r, name) => r % 9 === 0 && name === 'x');
  expect([findings(text), worst, findings(text, { identities: guesses.identities })]).toEqual([
    ['x = exp10(y) − 1.'],
    0,
    ['x = exp10(y) − 1.'],
  ]);
});

test('five doses are enough to show a logarithm, which then gives a sixth', async () => {
  const text = tableOf(60, { dose: pick([1, 2, 5, 10, 25]), y: (_, __, { dose }) => Math.log(dose).toFixed(4) });
  expect((await run('impute', `${text}40,\n`)).text).toMatch(/\n40,3.6889\n$/);
});

test('the logarithm of zero stays empty', async () => {
  const x = (r, random) => (r % 25 === 3 ? 0 : 1 + random.below(500));
  const text = tableOf(60, { x, y: (_, __, { x }) => (x === 0 ? 'NA' : Math.log(x).toFixed(3)) });
  const result = await run('impute', text);
  expect([result.text, result.warnings]).toEqual([text, [expect.stringContaining('"x" has no logarithm there')]]);
});

test('a square does not tell the sign', async () => {
  const text = tableOf(200, { x: between(-30, 30), y: (_, __, { x }) => x * x });
  const { cells, summary } = await refill(text, (r, name) => r % 5 === 0 && name === 'x', { interval: 90 });
  expect([summary, cells.filter(({ low }) => low >= 0)]).toEqual(['Filled 40 missing values by auto.', []]);
});

test('a coarse logarithm leaves an interval that holds the value', async () => {
  const text = tableOf(200, { x: between(150, 200), y: (_, __, { x }) => Math.log10(x).toFixed(2) });
  const { cells } = await refill(text, (r, name) => r % 5 === 0 && name === 'x', { interval: 90 });
  expect([heldShare(cells) > 0.85, cells.every(({ low, high }) => high - low <= 8)]).toEqual([true, true]);
});

const SALES = tableOf(300, {
  product: (_, random) => `P-${random.below(60)}`,
  price: (_, __, { product }) => (((product.slice(2) * 7919) % 97) + 0.95).toFixed(2),
  title: (_, __, { product }) => `A fine thing of the kind ${product.slice(2)}`,
  sold: between(1, 200),
});

test('a key gives its price and its text', async () => {
  const seen = new Set();
  const isRepeat = cellsOf(SALES).map(([product]) => seen.has(product) || !seen.add(product));
  const { cells } = await refill(SALES, (r, name) => isRepeat[r] && r % 5 === 0 && ['price', 'title'].includes(name));
  expect([cells.length > 50, cells.filter(({ fill, truth }) => fill !== truth)]).toEqual([true, []]);
});

test('a key whose price is never known gets one price, and no claim to know it', async () => {
  const isHole = (_, name, [product]) => name === 'price' && ['P-3', 'P-8'].includes(product);
  const { cells, filled } = await refill(SALES, isHole, { interval: 90 });
  expect(new Set(cells.map(({ row, fill }) => `${filled[row][0]} ${fill}`)).size).toBe(2);
  expect(Math.min(...cells.map(({ low, high }) => high - low))).toBeGreaterThan(50);
});

const CARS = tableOf(120, {
  income: between(20, 90),
  owns: pick(['yes', 'no']),
  age: (r, random, { owns }) => (owns === 'no' ? '' : between(1, 20)(r, random)),
  tax: (r, random, { owns }) => (owns === 'no' ? 0 : between(100, 400)(r, random)),
});

test('cells that do not apply stay empty, with the column that says so; the others are filled', async () => {
  const text = withHoles(CARS, (r, name) => r % 10 === 0 && ['age', 'tax'].includes(name));
  const { text: filled, warnings } = await run('impute', text);
  for (const [, owns, age, tax] of cellsOf(filled))
    expect([age === '', tax === '0']).toEqual([owns === 'no', owns === 'no']);
  expect(warnings[0]).toMatch(/cells seem not to apply and stay empty: "age" where "owns" is "no"/);
  expect((await run('impute', text, { conditions: ['none'] })).text).not.toContain(',,');
});

test('a hole in the switch is read off the cells that depend on it', async () => {
  const { cells } = await refill(CARS, (r, name) => r % 10 === 0 && name === 'owns');
  expect(cells.filter(({ fill, truth }) => fill !== truth)).toEqual([]);
});

test('a rare kind that is always 0 is not read off a 0 that other kinds have more often', async () => {
  const text = tableOf(300, {
    kind: (r) => (r % 30 === 0 ? 'rare' : ['ash', 'elm'][r % 2]),
    size: (_, random, { kind }) => ({ rare: 90, ash: 10, elm: 50 })[kind] + random.below(9),
    lead: (r, random, { kind }) => (kind === 'rare' || r % 11 === 0 ? 0 : between(1, 9, 2)(r, random)),
  });
  const { cells, text: filled } = await refill(text, (r, name) => name === 'kind' && r % 44 === 11);
  expect(findings(filled)).toContain('"lead" is 0 wherever "kind" is "rare".');
  expect(cells.filter(({ fill, truth }) => fill !== truth)).toEqual([]);
});

test('a row with nothing known stays empty, and is named', async () => {
  const marked = tableOf(40, {
    a: (r, random) => (r === 7 ? NaN : random.below(50)),
    b: (r, random) => (r === 7 ? NaN : random.below(50)),
  });
  const result = await run('impute', marked);
  expect([result.text, result.warnings]).toEqual([
    marked,
    [expect.stringContaining('nothing to go by and stays empty: line 9.')],
  ]);
  expect(numbersOf((await run('impute', marked, { draw: true })).text)[7].every(Number.isFinite)).toBe(true);
});

const european = (iso) => iso.split('-').reverse().join('/');

test.each([
  ['days', { when: (r) => european(dayAt(r)) }],
  ['falling days', { when: (r) => dayAt(-r) }],
  ['hours', { when: hourAt }],
  ['ends of months', { when: (r) => new Date(Date.parse(monthAt(r + 1)) - 864e5).toISOString().slice(0, 10) }],
  ['weekdays', { when: (r) => dayAt(r + 2 * Math.floor(r / 5)) }],
  ['days of two shops', { when: (r) => dayAt(r >> 1), shop: (r) => ['mill', 'quay'][r % 2] }],
  ['days with an hour beside them', { when: (r) => dayAt(Math.floor(r / 24)), hour: (r) => r % 24 }],
])('holes in regular %s are filled in their own form', async (_, columns) => {
  const text = tableOf(96, { ...columns, v: between(0, 9, 2) });
  for (const method of ['auto', 'interpolate', 'seasonal']) {
    const { cells } = await refill(text, (r, name) => name === 'when' && [0, 24, 25, 50, 95].includes(r), { method });
    expect(cells.map(({ fill }) => fill)).toEqual(cells.map(({ truth }) => truth));
  }
});

test('a date that the grid leaves open stays empty', async () => {
  const text = tableOf(30, { when: (r) => dayAt(r + (r > 10 ? 2 : 0)), v: between(0, 9, 2) });
  const { cells, warnings } = await refill(text, (r, name) => name === 'when' && r === 11);
  expect([cells[0].fill, warnings]).toEqual([
    '',
    [expect.stringContaining('"when" (dates)'), expect.stringMatching(/^2 time steps have no row/)],
  ]);
});
