import { describe, expect, test } from 'vitest';
import { run } from '../../support/run';
import { between, findings, pick, rolesIn, structureIn, tableOf } from '../../support/structure';
import { cellsOf } from '../../support/table';

const roleOf = (name, cell, rows = 120) => rolesIn(tableOf(rows, { other: between(0, 9, 2), [name]: cell }))[name];

test.each([
  ['height', between(150, 200, 1), 'measure'],
  ['children', between(0, 5), 'count'],
  ['smoker', pick([0, 1]), 'flag'],
  ['zip', pick([10001, 94105, 60614, 73301, 30301]), 'code'],
  ['licence_number', (r) => 40017 + (r >> 3), 'code'],
  ['number of seats', (r) => 40017 + (r >> 3), 'count'],
  ['a', pick([10001, 94107, 60614, 73301, 30303]), 'code'],
  ['b', pick([200, 200, 301, 404, 503]), 'code'],
  ['c', between(4155550000, 4159999999), 'identifier'],
  ['Phone', between(4155550000, 4159999999), 'identifier'],
  ['price', pick([19999, 24999, 39999, 54999]), 'measure'],
  ['salary', pick([31204, 45871, 52093, 78112]), 'measure'],
  ['store_id', between(100, 110), 'key'],
  ['Receipt', (r) => r >> 1, 'key'],
  ['id', (r) => r + 1, 'row-number'],
  ['order_id', (r) => 7 * r + 1000, 'identifier'],
  ['lat', between(-60, 60, 3), 'latitude'],
  ['lng', between(-170, 170, 3), 'longitude'],
  ['lat', between(100, 900, 1), 'measure'],
  ['colour', pick(['red', 'green', 'blue']), 'label'],
  ['size', pick(['small', 'medium', 'large']), 'ordered'],
  ['toppings', pick(['ham;egg', 'egg;leek', 'leek;ham', 'ham', 'egg;ham;leek']), 'list'],
  ['remark', (r) => `The parcel came on day ${r} and was fine`, 'prose'],
])('the role of %s, case %#', (name, cell, role) => {
  expect(roleOf(name, cell)).toBe(role);
});

test.each([
  [['Jan', 'Feb', 'Mar', 'Oct']],
  [['Monday', 'Wednesday', 'Friday', 'Sunday']],
  [['janvier', 'février', 'août', 'décembre']],
  [['Strongly disagree', 'Disagree', 'Neutral', 'Agree', 'Strongly agree']],
  [['500 µg', '2 mg', '10 mg', '1 g']],
  [['under 18', '18-29', '30-64', '65+']],
  [['First', 'Second', 'Third', 'Other']],
])('%s keep their order', (labels) => {
  const text = tableOf(60, { v: between(0, 9, 1), answer: (r) => labels.at(-1 - (r % labels.length)) });
  expect(findings(text)).toEqual([`"answer" has an order: ${labels.join(', ')}.`]);
});

test('labels have their order even if none repeats', () => {
  expect(findings('grade,n\nhigh,4\nlow,9\nvery high,2\nmedium,7\n')).toEqual([
    '"grade" has an order: low, medium, high, very high.',
  ]);
});

test.each([[['M', 'S']], [['red', 'green', 'blue']], [['north', 'high', 'west']]])('%s have no order', (labels) => {
  expect(findings(tableOf(30, { v: between(0, 9, 1), kind: pick(labels) }))).toEqual([]);
});

describe.each(['auto', 'mean', 'simple', 'knn', 'regression', 'interpolate', 'row-mean'])('%s', (method) => {
  test.each([
    ['postcode', [10115, 80331, 20095, 50667, 60311]],
    ['answer', [200, 200, 301, 404, 503]],
  ])('gives a hole in %s one of its codes', async (name, codes) => {
    const text = tableOf(100, {
      [name]: (r, random) => (r % 10 === 3 ? NaN : pick(codes)(r, random)),
      v: between(0, 9, 1),
    });
    const filled = cellsOf((await run('impute', text, { method })).text);
    expect(filled.filter(([code]) => !codes.includes(Number(code)))).toEqual([]);
  });

  test.each([[{}], [{ columns: ['phone'] }]])('makes up no phone number, with %o', async (options) => {
    const text = tableOf(30, { phone: (r) => (r === 3 ? NaN : 4155550000 + 977 * r * r), v: between(0, 9, 1) });
    const filled = cellsOf((await run('impute', text, { method, ...options })).text);
    expect(cellsOf(text).map(([phone]) => phone)).toContain(filled[3][0]);
  });
});

describe('a name that says code', () => {
  const age = between(18, 85);
  const following = (_, random, { age }) => Math.round(200 + 8 * age + 30 * random.next());

  test.each(['health_status', 'Risiko Code', 'port'])('does not outweigh values that follow a measure: %s', (name) => {
    expect(rolesIn(tableOf(200, { age, [name]: following }))[name]).toBe('measure');
  });

  test('"status" with hundreds of values is a measure, and uncertain', () => {
    const text = tableOf(400, { age, iron_status: between(20, 300) });
    expect([rolesIn(text).iron_status, findings(text)]).toEqual([
      'measure',
      [expect.stringContaining('could be a code')],
    ]);
  });

  test.each([
    ['status', { age, status: (_, __, { age }) => Math.floor(age / 20) }],
    ['product_code', { age, product_code: between(100, 260) }],
    ['zip', { age, zip: (_, __, { age }) => 10000 + 97 * age }],
    [
      'town_code',
      { county_code: between(1, 50), town_code: (_, random, row) => 100 * row.county_code + random.below(3) },
    ],
    ['batch_code', { reading: (row) => 3 * row, batch_code: (row) => 100 + Math.floor(row / 4) }],
  ])('%s stays a code', (name, columns) => expect(rolesIn(tableOf(200, columns))[name]).toBe('code'));
});

describe('periods as names', () => {
  const across = (names, cellAt) => {
    const columns = Object.fromEntries(names.map((name, i) => [name, (row, random) => cellAt(row, i, random)]));
    return structureIn(tableOf(24, { sales: between(90, 120, 1), ...columns })).across()?.columns.length;
  };
  const MONTHS = ['Januar', 'Februar', 'März', 'April'];

  test.each([
    [MONTHS, (row, i) => Number(row % 5 === i)],
    [['y2019', 'y2020', 'y2021'], (row, i) => (row % 3 === i ? '1.0' : '0.0')],
    [['week1', 'week2', 'week3'], (row, i) => (row % 4 === 3 ? -1 : Number(row % 4 === i))],
    [MONTHS, (row, i) => (row % 4 === i ? 1 : '')],
  ])('of dummy variables are no series: %j', (names, cellAt) => expect(across(names, cellAt)).toBeUndefined());

  test('of attendance or of shares are one', () => {
    expect([across(MONTHS, (_, __, random) => random.below(2)), across(MONTHS, (row, i) => (row + i) / 40)]).toEqual([
      4, 4,
    ]);
  });
});
