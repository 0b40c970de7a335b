import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { run } from '../../support/run';
import { cellsOf, csvOf, numbersOf } from '../../support/table';

const _ = NaN;
const fill = async (rows, options) => numbersOf((await run('impute', csvOf(rows), { decimals: 10, ...options })).text);

describe('cases worked out by hand', () => {
  // Sorted: 1 2 2 4 5 7 100. The 25th and 75th percentiles are 2 and 6.
  const column = [[7], [1], [2], [_], [100], [2], [5], [4]];
  test.each([
    [{ method: 'simple' }, 4],
    [{ method: 'median' }, 4],
    [{ method: 'mean' }, 121 / 7],
    [{ method: 'mode' }, 2],
    [{ method: 'constant', value: '-1.5' }, -1.5],
    [{ method: 'trimmed-mean', lower: 25, upper: 75 }, (2 + 2 + 4 + 5) / 4],
    [{ method: 'previous' }, 2],
    [{ method: 'next' }, 100],
    [{ method: 'interpolate' }, 51],
  ])('%j', async (options, expected) => {
    expect((await fill(column, options))[3][0]).toBeCloseTo(expected, 9);
  });

  test('row-mean', async () => {
    expect(
      await fill(
        [
          [1, _, 4],
          [6, 2, _],
          [3, 5, 9],
        ],
        { method: 'row-mean' },
      ),
    ).toEqual([
      [1, 2.5, 4],
      [6, 2, 4],
      [3, 5, 9],
    ]);
  });

  test("knn, on the example in scikit-learn's KNNImputer documentation", async () => {
    const rows = [
      [1, 2, _],
      [3, 4, 3],
      [_, 6, 5],
      [8, 8, 7],
    ];
    expect(await fill(rows, { method: 'knn', k: 2, standardize: false })).toEqual([
      [1, 2, 4],
      [3, 4, 3],
      [5.5, 6, 5],
      [8, 8, 7],
    ]);
  });

  test('knn weighted: donors at distances 1 and 3 count 3 to 1', async () => {
    const filled = await fill(
      [
        [0, _],
        [1, 10],
        [3, 30],
        [9, 99],
      ],
      { method: 'knn', k: 2, weighted: true },
    );
    expect(filled[0][1]).toBeCloseTo(15, 9);
  });

  const clusters = [
    [0, 1],
    [1, 2],
    [2, 6],
    [1.1, _],
    [50, 40],
    [51, 44],
    [52, 45],
    [50.9, _],
  ];
  test("kmeans gives the cluster's mean", async () => {
    const filled = await fill(clusters, { method: 'kmeans', k: 2 });
    expect([filled[3][1], filled[7][1]]).toEqual([3, 43]);
  });

  test.each(['euclidean', 'manhattan', 'gower'])(
    "kmedoids with %s distance gives the middle row's value",
    async (distance) => {
      const filled = await fill(clusters, { method: 'kmedoids', k: 2, distance });
      expect([filled[3][1], filled[7][1]]).toEqual([2, 44]);
    },
  );

  test('lls: a row a quarter of the way between its two neighbours', async () => {
    const filled = await fill(
      [
        [0, 0, 10],
        [4, 8, 30],
        [1, 2, _],
        [90, 5, 0],
      ],
      { method: 'lls', k: 2, ridge: 0, standardize: false },
    );
    expect(filled[2][2]).toBeCloseTo(15, 4);
  });

  const line = [1, 2, 3, 4, 5, 6, 7, 8].map((t) => [t, 2 * t + 1, t === 3 ? _ : 10 - t]);
  test.each([
    { method: 'svd', k: 1, tolerance: 1e-9, rounds: 100 },
    { method: 'regression' },
    { method: 'mixture', k: 1 },
  ])('%j puts the hole on the line of the other rows', async (options) =>
    expect((await fill(line, options))[2][2]).toBeCloseTo(7, 2),
  );

  test('forest follows a step that no line can', async () => {
    const rows = Array.from({ length: 90 }, (_, i) => [
      i / 10,
      i === 45 || i === 10 ? NaN : i >= 30 && i < 60 ? 100 : 0,
    ]);
    const filled = await fill(rows, { method: 'forest' });
    expect([filled[10][1], filled[45][1]]).toEqual([expect.closeTo(0, 0), expect.closeTo(100, 0)]);
  });

  test('interpolate along dates, in any row order', async () => {
    const { text, warnings } = await run('impute', 'day,x\n2024-01-05,50\n2024-01-02,\n2024-01-01,10\n2024-01-09,\n', {
      method: 'interpolate',
      along: 'day',
    });
    expect(cellsOf(text).map(([, x]) => x)).toEqual(['50', '20', '10', '50']);
    expect(warnings).toEqual(['1 missing value had no later value and got the previous one.']);
  });
});

test.each([
  [{ method: 'svd', k: 3 }, 0.01],
  [{ method: 'svd', k: 3, rounds: 100, tolerance: 1e-8 }, 1e-4],
  [{ method: 'svd' }, 0.01],
  [{ method: 'lls' }, 0.01],
])('%j recovers a noiseless table of rank 3', async (options, tolerance) => {
  const random = new Random(5);
  const normals = (count) => Array.from({ length: count }, () => random.normal());
  const loadings = Array.from({ length: 14 }, () => normals(3));
  const truth = Array.from({ length: 150 }, () => normals(3)).map((scores) =>
    loadings.map((axis) => 5 + axis.reduce((sum, x, i) => sum + x * scores[i], 0)),
  );
  const holey = truth.map((row) => row.map((value) => (random.next() < 0.1 ? _ : value)));
  const errors = (await fill(holey, options)).flatMap((row, r) =>
    row.map((value, c) => value - truth[r][c]).filter((_, c) => Number.isNaN(holey[r][c])),
  );
  expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(tolerance);
});

/** The definition of the knn method, with nothing to make it quick. */
function plainKnn(rows, labelFrom, k) {
  const cost = (a, b) => {
    const terms = a
      .map((x, c) => (c >= labelFrom ? 2 * Math.sign(Math.abs(x - b[c])) : (x - b[c]) ** 2))
      .filter((x) => !Number.isNaN(x));
    return terms.reduce((sum, x) => sum + x, 0) / terms.length;
  };
  return rows.map((row) =>
    row.slice(0, labelFrom).map((value, c) => {
      if (!Number.isNaN(value)) return value;
      const donors = rows.filter((other) => !Number.isNaN(other[c]));
      const near = donors
        .filter((other) => !Number.isNaN(cost(row, other)))
        .sort((a, b) => cost(row, a) - cost(row, b));
      const used = near.length > 0 ? near.slice(0, k) : donors;
      return used.reduce((sum, other) => sum + other[c], 0) / used.length;
    }),
  );
}

test('knn equals its definition, ties, outliers and labels included', async () => {
  const shape = fc.record({
    seed: fc.nat(),
    count: fc.integer({ min: 6, max: 150 }),
    width: fc.integer({ min: 1, max: 6 }),
    k: fc.integer({ min: 1, max: 9 }),
    spread: fc.constantFrom(3, 1000, 2 ** 25),
  });
  await fc.assert(
    fc.asyncProperty(shape, async ({ seed, count, width, k, spread }) => {
      const random = new Random(seed);
      // Two tight clusters far apart, which 32-bit floats cannot resolve.
      const cell = (r, c) =>
        r < 4 ? r % 2 : random.next() < 0.3 ? _ : c >= width ? random.below(3) : random.below(4) + (r % 2) * spread;
      const rows = Array.from({ length: count }, (_, r) => Array.from({ length: width + 1 }, (_, c) => cell(r, c)));
      const written = rows.map((row) =>
        row.map((value, c) => (c >= width && !Number.isNaN(value) ? 'abc'[value] : value)),
      );
      const filled = await fill(written, { method: 'knn', k, standardize: false, decimals: 6, header: '1' });
      expect(filled.map((row) => row.slice(0, width))).toEqual(
        plainKnn(rows, width, k).map((row) => row.map((x) => expect.closeTo(x, 5))),
      );
    }),
    { numRuns: 150 },
  );
});

test('the median is exact', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: -50, max: 5e6 }), { minLength: 1, maxLength: 300, size: 'max' }),
      async (values) => {
        const sorted = values.toSorted((a, b) => a - b);
        const { text } = await run('impute', csvOf([...values.map((x) => [x]), [_]]), { method: 'median' });
        expect(numbersOf(text).at(-1)[0]).toBe((sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2);
      },
    ),
  );
});
