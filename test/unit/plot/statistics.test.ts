import fc from 'fast-check';
import { agnes } from 'ml-hclust';
import { describe, expect, test } from 'vitest';
import { clusterRows } from '../../../src/core/math/cluster';
import { Random } from '../../../src/core/math/random';
import { sourceOf } from '../../support/run';
import { csvOf } from '../../support/table';
import { expectClose, plot, SAMPLE, strands } from './support';

describe('bar', () => {
  test('counts the labels, the commonest first', async () => {
    const { x, of } = await plot('k\nb\na\na\nc\na\nc\n', { kind: 'bar' });
    expect([x.categories, [...of('bars')[0].value]]).toEqual([
      ['a', 'c', 'b'],
      [3, 2, 1],
    ]);
  });

  test.each([
    ['mean', [11.57142857, 24.8]],
    ['median', [12, 23]],
    ['sum', [81, 124]],
  ])("the %s by label is that of R's tapply", async (statistic, expected) => {
    expectClose((await plot(SAMPLE, { kind: 'bar', x: 'g', y: 'c', statistic })).of('bars')[0].value, expected);
  });
});

describe('box', () => {
  test("has R's type 7 quartiles, whiskers at the last values within 1.5 IQR, and outliers that know their line", async () => {
    const { x, of } = await plot(SAMPLE, { kind: 'box', columns: 'a,b' });
    const [[boxes], [whiskers, medians], [outliers]] = [of('bars'), of('path'), of('points')];
    expect(x.categories).toEqual(['a', 'b']);
    expectClose([...boxes.base, medians.y[0], medians.y[3], ...boxes.value], [2.7, 4.425, 3.6, 5.8, 4.7, 7.475]);
    expectClose(
      [1, 7, 13, 19].map((at) => whiskers.y[at]),
      [0.7, 6.2, 1.3, 9.5],
    );
    expect([[...outliers.y], [...outliers.lines]]).toEqual([[12.5], [8]]);
  });

  test('by group, as tapply(a, g, quantile)', async () => {
    const { x, of } = await plot(SAMPLE, { kind: 'box', x: 'g', y: 'a' });
    expect(x.categories).toEqual(['p', 'q']);
    expectClose([...of('bars')[0].base, ...of('bars')[0].value], [2, 4.4, 3.35, 6.2]);
  });

  test('a value exactly on the fence is no outlier', async () => {
    const outliers = async (last) => (await plot(`v\n2\n2\n3\n4\n${last}\n`, { kind: 'box' })).of('points')[0].y.length;
    expect([await outliers(7), await outliers(7.01)]).toEqual([0, 1]);
  });
});

describe('histograms', () => {
  test('a bin count, as numpy.histogram', async () => {
    const [bars] = (await plot(SAMPLE, { x: 'a', bins: 4, color: 'green' })).of('bars');
    expectClose(bars.from, [0.7, 3.65, 6.6, 9.55]);
    expect([[...bars.value], bars.color]).toEqual([[6, 5, 0, 1], 2]);
  });

  test('given breaks, as numpy.histogram, with what lies outside stated', async () => {
    const { of, notes } = await plot(SAMPLE, { x: 'a', breaks: '0,1.9,4,6.2', probability: true });
    expectClose(of('bars')[0].value, [1 / 11, 6 / 11, 4 / 11]);
    expect(notes).toEqual(['1 row outside the breaks left out.']);
  });

  test('every value is in one bin, on either scale', async () => {
    const values = fc.array(fc.integer({ min: 1, max: 1e7 }), { minLength: 1, maxLength: 40 });
    await fc.assert(
      fc.asyncProperty(
        values,
        fc.option(fc.integer({ min: 1, max: 30 })),
        fc.constantFrom('linear', 'log'),
        async (sample, bins, xScale) => {
          const { of } = await plot(csvOf(sample.map((value) => [value / 8])), { kind: 'histogram', bins, xScale });
          expect(of('bars')[0].value.reduce((sum, count) => sum + count)).toBe(sample.length);
        },
      ),
    );
  });

  test('in 3D, as numpy.histogram2d', async () => {
    const options = { kind: 'histogram3d', x: 'a', y: 'b', bins: 3, yBins: 2, palette: 'jet' };
    const { of, colorBar } = await plot(SAMPLE, options);
    expect([[...of('blocks')[0].heights], colorBar.colors[0], colorBar.colors.at(-1)]).toEqual([
      [2, 2, 1, 7, 0, 0],
      '#000080',
      '#800000',
    ]);
    expectClose(
      (await plot(SAMPLE, { ...options, probability: true })).of('blocks')[0].heights,
      [2, 2, 1, 7, 0, 0].map((count) => count / 12),
    );
  });
});

describe('qq', () => {
  test("is R's qqnorm and qqline", async () => {
    const { of } = await plot(SAMPLE, { kind: 'qq', x: 'a' });
    const [points] = of('points');
    expectClose(points.x.subarray(0, 3), [-1.7316644, -1.15034938, -0.812217801]);
    expect([points.y[0], points.lines[0], points.y[11], points.lines[11]]).toEqual([0.7, 13, 12.5, 8]);
    expectClose(of('path')[0].y, [1.13263052, 6.26736948]);
  });

  // R's quantile functions at ppoints(5).
  test.each([
    ['normal', '10,2', [7.64047776, 9.00559886, 10, 10.9944011, 12.3595222]],
    ['log-normal', '1,0.5', [1.50699777, 2.11996529, 2.71828183, 3.48546089, 4.90316325]],
    ['exponential', '2', [0.0633758528, 0.185186894, 0.34657359, 0.58636013, 1.06411585]],
    ['uniform', '-1,3', [-0.523809524, 0.238095238, 1, 1.76190476, 2.52380952]],
    ['gamma', '2.5,3', [2.64353199, 4.59252776, 6.52719029, 8.94926796, 13.1393342]],
    ['gamma', '0.1,1', [3.47227313e-10, 4.90172897e-6, 0.000593391104, 0.0151656777, 0.204232682]],
    ['gamma', '900,1', [864.743905, 884.836181, 899.666689, 914.661997, 935.51732]],
    ['gamma', '50000,1', [49736.3288, 49888.5721, 49999.6667, 50110.9261, 50263.9324]],
    ['t', '3', [-1.46925312, -0.552594173, 0, 0.552594173, 1.46925312]],
    ['chi-square', '4', [1.18261614, 2.24677114, 3.35669398, 4.7900681, 7.33844952]],
    ['poisson', '6.5', [4, 5, 6, 8, 10]],
    ['poisson', '1e7', [9996269, 9998428, 1e7, 10001572, 10003731]],
    ['binomial', '20,0.3', [4, 5, 6, 7, 8]],
    ['geometric', '0.2', [0, 1, 3, 5, 9]],
  ])('%s (%s) has the quantiles of R', async (distribution, distributionParameters, expected) => {
    const { of } = await plot('v\n3\n1\n4\n1\n5\n', { kind: 'qq', distribution, distributionParameters });
    expectClose(of('points')[0].x, expected, expected.every(Number.isInteger) ? 0 : 1e-6);
  });

  test('parameters are fitted by moments, and wrong ones are refused', async () => {
    const options = { kind: 'qq', x: 'a', distribution: 'gamma' };
    expect((await plot(SAMPLE, options)).x.label).toBe('gamma quantiles (fitted shape 1.977, scale 2.146)');
    await expect(plot(SAMPLE, { ...options, distributionParameters: '2' })).rejects.toThrow(
      /needs a shape and a scale/,
    );
    await expect(plot('v\n-1\n2\n', { kind: 'qq', distribution: 'log-normal' })).rejects.toThrow(
      /No log-normal distribution fits "v"/,
    );
  });

  test("a shorter second sample, in a file or a column, is R's qqplot", async () => {
    const second = ['7.7', '6.1', '8.4', '3.9', '5.2'];
    const beside = SAMPLE.trim()
      .split('\n')
      .map((line, row) => `${line},${row === 0 ? 's' : (second[row - 1] ?? '')}`);
    for (const { of } of [
      await plot(SAMPLE, { x: 'a', sampleFile: sourceOf(`s\n${second.join('\n')}\n`, 'second.csv') }),
      await plot(beside.join('\n'), { kind: 'qq', x: 'a', y: 's' }),
    ]) {
      expectClose([...of('points')[0].x, ...of('points')[0].y], [3.9, 5.2, 6.1, 7.7, 8.4, 0.7, 2.7, 3.6, 4.7, 12.5]);
    }
  });

  test('a long sample keeps its tails, and says that it is thinned', async () => {
    const { of, notes } = await plot(csvOf(Array.from({ length: 25_000 }, (_, i) => [i / 2])), { kind: 'qq' });
    const { y } = of('points')[0];
    expect([y.length, y[1], y.at(-2), y.at(-1), y.every((value, i) => !(value <= y[i - 1]))]).toEqual([
      10_000,
      0.5,
      12_499,
      12_499.5,
      true,
    ]);
    expect(notes[0]).toMatch(/10,000 of 25,000 quantiles/);
  });
});

test('a heat map of unlike columns is R\'s cor(use = "pairwise")', async () => {
  const { of, notes } = await plot(SAMPLE.replace('3.4,', 'NA,'), { kind: 'heatmap' });
  expectClose(
    of('cells')[0].colorValues,
    [1, -0.910914039, 0.95588417, -0.910914039, 1, -0.933011607, 0.95588417, -0.933011607, 1],
  );
  expect(notes[0]).toMatch(/Each pair leaves out/);
});

describe('dendrogram', () => {
  const heightsOf = ({ of }) => of('points')[1].y;

  test.each([
    [
      'single',
      [
        1.23693169, 1.71464282, 1.93390796, 2.10950231, 2.15638587, 2.4657656, 3.28785644, 4.66904701, 7.11125868,
        7.18679344, 12.7647953,
      ],
    ],
    [
      'complete',
      [
        1.23693169, 1.71464282, 2.10950231, 2.63248932, 3.64417343, 6.164414, 6.25539767, 12.7647953, 13.3510299,
        22.2793626, 41.5629643,
      ],
    ],
    [
      'average',
      [
        1.23693169, 1.71464282, 2.10950231, 2.6119791, 2.7368569, 4.77953617, 5.46222234, 8.06713092, 12.7647953,
        13.4265068, 23.4538611,
      ],
    ],
    [
      'ward',
      [
        1.23693169, 1.71464282, 2.10950231, 2.63248932, 3.2565319, 6.25593052, 7.5313788, 12.7647953, 14.0679643,
        19.4000785, 42.6602,
      ],
    ],
  ])("%s linkage has the heights of R's hclust", async (linkage, expected) => {
    expectClose(heightsOf(await plot(SAMPLE, { kind: 'dendrogram', linkage, standardize: false })), expected);
  });

  test("by default it is SciPy's Ward on standardised columns", async () => {
    expectClose(heightsOf(await plot(SAMPLE, { kind: 'dendrogram' })).slice(-3), [2.20653068, 4.54574082, 6.23899634]);
  });

  test('random rows get the clusters of ml-hclust', () => {
    const linkages = fc.constantFrom('single', 'complete', 'average', 'ward');
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 2, max: 25 }), linkages, (seed, rows, linkage) => {
        const random = new Random(seed);
        const data = Array.from({ length: rows }, () => [random.normal(), random.normal(), random.normal()]);
        const describe = (leaves, height) => `${leaves.toSorted()} at ${height.toFixed(8)}`;
        const expected = [];
        agnes(data, { method: linkage === 'ward' ? 'ward2' : linkage }).traverse(
          (cluster) => cluster.isLeaf || expected.push(describe(cluster.indices(), cluster.height)),
        );
        const members = data.map((_, row) => [row]);
        const actual = clusterRows({ rows, width: 3, values: Float64Array.from(data.flat()) }, linkage).map(
          ({ left, right, height }) => {
            members.push([...members[left], ...members[right]]);
            return describe(members.at(-1), height);
          },
        );
        expect(actual.sort()).toEqual(expected.sort());
      }),
    );
  });

  test('ties still merge each node once, after it was made', () => {
    const values = fc.array(fc.nat(3), { minLength: 2, maxLength: 30 });
    fc.assert(
      fc.property(values, fc.constantFrom('single', 'complete', 'average', 'ward'), (sample, linkage) => {
        const rows = sample.length;
        const merges = clusterRows({ rows, width: 1, values: Float64Array.from(sample) }, linkage);
        expect(new Set(merges.flatMap(({ left, right }) => [left, right])).size).toBe(2 * rows - 2);
        expect(merges.every(({ left, right }, step) => left < right && right < rows + step)).toBe(true);
      }),
    );
  });

  // The first five rows of the sample, as each program writes them, with its order of the leaves.
  test.each([
    ['R', '"","V1","V2","V3"\n"1",-1,-3,1.24\n"2",-2,-5,3.29\n"3",1,2,8.97\n"4",-4,3,15.16\n', '4 1 3 2 5'],
    ['SciPy', 'left,right,height,size\n0,2,1.24,2\n1,4,3.29,2\n5,6,8.97,4\n3,7,15.16,5\n', '3 0 2 1 4'],
  ])('draws a merge table from %s', async (_, table, order) => {
    const { x, of } = await plot(table, { kind: 'dendrogram' });
    expect(x.categories.join(' ')).toBe(order);
    expect(strands(of('path')[0]).slice(2)).toEqual([
      '1.5,1.24 1.5,8.97 3.5,8.97 3.5,3.29',
      '0,0 0,15.16 2.5,15.16 2.5,8.97',
    ]);
  });

  test('names the line of a faulty merge', async () => {
    await expect(plot('l,r,h\n0,1,1.5\n1,3,2.5\n', { kind: 'dendrogram', precomputed: true })).rejects.toThrow(
      'Line 3 of input.csv: 1 is merged a second time.',
    );
  });
});

describe('scree', () => {
  test.each([
    [true, [0.955501104, 0.0310836519, 0.0134152439]],
    [false, [0.988356491, 0.00650439344, 0.00513911578]],
  ])("is R's prcomp with scale = %s", async (standardize, shares) => {
    const { of } = await plot(SAMPLE, { kind: 'scree', standardize });
    expectClose([...of('bars')[0].value, ...of('path')[0].y], [...shares, shares[0], shares[0] + shares[1], 1]);
  });

  test('takes given proportions as they are, and scales variances', async () => {
    expectClose((await plot('pc,share\n1,0.5\n2,0.3\n3,0.1\n', { kind: 'scree' })).of('path')[0].y, [0.5, 0.8, 0.9]);
    expectClose((await plot('variance\n6\n3\n1\n', { kind: 'scree' })).of('bars')[0].value, [0.6, 0.3, 0.1]);
  });
});

describe('models', () => {
  const regionOfQ = async (options) =>
    (await plot(SAMPLE, { kind: 'boundary', x: 'a', y: 'b', ...options }))
      .of('cells')[0]
      .colorValues.reduce((sum, code) => sum + code);
  const cornersOf = async (options) => {
    const { heights } = (await plot(SAMPLE, { kind: 'regression', ...options })).of('surface')[0];
    return [0, 30, 930, 960].map((node) => heights[node]);
  };

  test('a boundary gives a class as many cells as scikit-learn does on standardised columns', async () => {
    expect(await regionOfQ({ k: 3 })).toBe(25_187);
    // Two classes with a ridge penalty of 1 each are LogisticRegression(C=2).
    expectClose([await regionOfQ({ model: 'logistic' })], [24_371], 1e-3);
  });

  test("a regression surface is R's lm, or scikit-learn's KNeighborsRegressor", async () => {
    expectClose(await cornersOf({}), [16.5863755, 41.8281215, 3.61455973, 28.8563057]);
    expectClose(await cornersOf({ model: 'knn', k: 3 }), [22, 31.33333333, 7, 17.33333333]);
  });

  test('a forest learns a chequerboard, which no plane can', async () => {
    const random = new Random(1);
    const rows = Array.from({ length: 400 }, () => [random.next() - 0.5, random.next() - 0.5]).map(([x, y]) => [
      x,
      y,
      Number(x * y > 0),
    ]);
    const [cells] = (await plot(csvOf(rows), { kind: 'boundary', model: 'forest' })).of('cells');
    expect(
      [
        [40, 40],
        [40, 160],
        [160, 40],
        [160, 160],
      ].map(([row, column]) => cells.colorValues[200 * row + column]),
    ).toEqual([1, 0, 0, 1]);
    const [{ heights }] = (await plot(csvOf(rows), { kind: 'regression', model: 'forest' })).of('surface');
    expectClose(
      [
        [6, 6],
        [6, 24],
        [24, 6],
        [24, 24],
      ].map(([row, column]) => heights[31 * row + column]),
      [1, 0, 0, 1],
      0.1,
    );
  });
});
