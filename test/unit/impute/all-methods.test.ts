import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { METHOD_CHOICES } from '../../../src/operations/impute/parameters';
import { run, sourceOf } from '../../support/run';
import { cellsOf, csvOf, numbersOf } from '../../support/table';

const METHODS = Object.keys(METHOD_CHOICES).filter((method) => method !== 'constant');
const ORDERED = ['interpolate', 'seasonal', 'previous', 'next'];
const HEADER = ['size', 'weight', 'kind', 'ripe'];

/** Two kinds of fruit, with a seventh of the cells missing. */
function fruit(count, seed) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const isPear = random.next() < 0.5;
    const size = (isPear ? 9 : 5) + random.normal();
    const row = [
      size.toFixed(1),
      Math.round(20 * size + 5 * random.normal()),
      isPear ? 'pear' : 'plum',
      size > 7 ? 'yes' : 'no',
    ];
    return row.map((cell) => (random.next() < 1 / 7 ? NaN : cell));
  });
}

describe.each(METHODS)('%s', (method) => {
  const fill = async (text, options = {}) => (await run('impute', text, { method, ...options })).text;
  const rows = fruit(60, 1);

  test('fills a mixed table whole, with labels that it has, and the same way twice', async () => {
    const text = await fill(csvOf(rows, HEADER));
    for (const row of cellsOf(text)) expect(row.join()).toMatch(/^\d+\.\d+,\d+(\.\d+)?,(pear|plum),(yes|no)$/);
    expect(await fill(csvOf(rows, HEADER))).toBe(text);
  });

  test('identifier, constant, date and text columns change no fill', async () => {
    const extras = (r) => [r + 1, `0${1000 + r}`, 7, new Date(r * 864e5).toISOString(), `Seen on visit ${r}.`];
    // These two would take the date for a time axis.
    const options = ['auto', 'seasonal'].includes(method) ? { time: ['none'] } : {};
    const wider = csvOf(
      rows.map((row, r) => [...row, ...extras(r)]),
      [...HEADER, 'record', 'code', 'site', 'day', 'remark'],
    );
    expect(cellsOf(await fill(wider, options)).map((row) => row.slice(0, 4))).toEqual(
      cellsOf(await fill(csvOf(rows, HEADER))),
    );
  });

  test.each([
    ['one column', [[1], [NaN], [4], [2]], {}],
    [
      'two rows',
      [
        [1, NaN],
        [3, 2],
      ],
      {},
    ],
    ['collinear columns', [1, 2, 3, 4, 5, 9, 7, 8].map((x) => [x, 2 * x, x, x === 5 ? NaN : 3 * x]), {}],
    [
      'an empty row',
      [
        [1, 2],
        [NaN, NaN],
        [3, 5],
        [4, 1],
      ],
      {},
    ],
    [
      'k above the row count',
      [
        [1, 2],
        [2, NaN],
        [3, 5],
        [4, 1],
      ],
      { k: 50 },
    ],
    [
      'rows that share no column',
      [
        [1, NaN],
        [2, NaN],
        [NaN, 5],
        [NaN, 6],
      ],
      {},
    ],
    ['timestamps', [1, 2, 3, 5, 8, 9].map((x) => [1.7e12 + x, x === 3 ? NaN : 1.7e12 + 2 * x]), {}],
    ['huge values', [1, 2, 3, 5].map((x) => [x * 1e200, x === 3 ? NaN : x * 1e-200]), {}],
  ])('%s gives sound fills', async (_, table, options) => {
    const known = table.flat().filter(Number.isFinite);
    const [low, high] = [Math.min(...known), Math.max(...known)];
    const filled = numbersOf(await fill(csvOf(table), options));
    // Auto leaves a row empty if nothing is known of it.
    for (const value of filled
      .filter((_, r) => method !== 'auto' || table[r].length < 2 || table[r].some(Number.isFinite))
      .flat()) {
      expect(value).toBeGreaterThanOrEqual(low - (high - low) / 2);
      expect(value).toBeLessThanOrEqual(high + (high - low) / 2);
    }
  });

  test('one row, or no holes, comes back as it was, and says why', async () => {
    expect(await run('impute', 'a,b\n1,\n', { method })).toMatchObject({
      text: 'a,b\n1,\n',
      warnings: [expect.stringContaining('1 missing value stays in "b" (no values)')],
    });
    expect(await run('impute', 'a,b\n1,2\n', { method })).toMatchObject({
      text: 'a,b\n1,2\n',
      summary: expect.stringContaining('no missing values'),
    });
  });

  test.skipIf(ORDERED.includes(method))(
    '--fit-on: a row is filled the same, whatever else its table holds',
    async () => {
      const fitOn = sourceOf(csvOf(rows, HEADER), 'train.csv');
      const first = [
        [NaN, 150, NaN, NaN],
        ['5.5', NaN, 'plum', 'no'],
      ];
      const wild = [
        ['999.5', 9999, 'fig', 'no'],
        [NaN, -500, 'fig', NaN],
        ['900.0', NaN, NaN, 'yes'],
      ];
      const alone = cellsOf(await fill(csvOf(first, HEADER), { fitOn, decimals: 6 }));
      expect(cellsOf(await fill(csvOf([...first, ...wild], HEADER), { fitOn, decimals: 6 })).slice(0, 2)).toEqual(
        alone,
      );
      expect(alone.flat()).not.toContain('NA');
    },
  );
});

test.each(['auto', 'knn', 'kmeans', 'kmedoids', 'lls', 'svd', 'regression', 'forest', 'mixture'])(
  '%s takes a label from the numbers, and a number from the label',
  async (method) => {
    const rows = [...fruit(120, 2), ['9.5', 190, NaN, 'yes'], [NaN, NaN, 'plum', 'no']];
    const [pear, plum] = cellsOf((await run('impute', csvOf(rows, HEADER), { method })).text).slice(-2);
    expect(pear[2]).toBe('pear');
    expect(Number(plum[0])).toBeLessThan(6.5);
  },
);

test('a label with too many levels for a regression gets the vote of its neighbours', async () => {
  const rows = Array.from({ length: 240 }, (_, r) => [
    Math.floor(r / 6) + 0.5,
    r === 100 ? NaN : `town${Math.floor(r / 6)}`,
  ]);
  const { text, warnings } = await run('impute', csvOf(rows), { method: 'regression' });
  expect([cellsOf(text)[100][1], warnings[0]]).toEqual([
    'town16',
    expect.stringContaining('1 missing value had too many possible labels'),
  ]);
});
