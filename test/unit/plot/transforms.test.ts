import { expect, test } from 'vitest';
import { DISTRIBUTIONS } from '../../../src/core/math/distributions';
import { Random } from '../../../src/core/math/random';
import { densityOf } from '../../../src/core/plot/transforms/density';
import { between, dayAt, pick, tableOf } from '../../support/structure';
import { expectClose, plot, strands } from './support';

/** The figures for these come from R 4: lm, predict, t.test, sd and bw.nrd0. */
const YS = [2.1, 3.9, 6.4, 7.7, 10.6, 11.8];
const SIX = tableOf(6, { a: (r) => r + 1, b: (r) => YS[r], kind: () => 'one' });

test.each([[{ kind: 'scatter', trend: 'linear' }], [{ kind: 'regression' }]])(
  "%o fits R's line and band",
  async (options) => {
    const spec = await plot(SIX, { x: 'a', y: 'b', ...options });
    const [{ y: line }, { y: band }] = [spec.of('path')[0], spec.of('areas')[0]];
    expectClose(
      [line[0], line.at(-1), band[0], band[60], band[61], band[121]],
      [2.09047619, 12.07619048, 1.294149147, 11.279863433, 12.87251752, 2.886803234],
      1e-6,
    );
    expect(spec.notes[0]).toBe('y = 0.09333 + 1.997 x, R² = 0.991.');
  },
);

test('on log axes a power law is a straight line', async () => {
  const text = tableOf(9, { a: (r) => 2 ** r, b: (r) => 3 * 4 ** r });
  const { notes } = await plot(text, { kind: 'scatter', trend: 'linear', xScale: 'log', yScale: 'log' });
  expect(notes[0]).toBe('log₁₀ y = 0.4771 + 2 log₁₀ x, R² = 1.000.');
});

test('a smoother follows a curve through noise, and a trend over time is stated by the year', async () => {
  const text = tableOf(1000, {
    day: dayAt,
    v: (r, random) => (Math.sin(r / 300) + r / 365.25 + random.normal() / 3).toFixed(2),
  });
  const { x, y } = (await plot(text, { trend: 'smooth' })).of('path')[1];
  const days = x.map((time) => (time - x[0]) / 864e5);
  expect(Math.max(...y.map((value, i) => Math.abs(value - Math.sin(days[i] / 300) - days[i] / 365.25)))).toBeLessThan(
    0.12,
  );
  const straight = tableOf(1000, { day: dayAt, v: (r) => ((-2 * r) / 365.25).toFixed(6) });
  expect((await plot(straight, { trend: 'linear' })).notes[0]).toBe('y changes by −2 a year, R² = 1.000.');
});

test.each([
  ['ci', 3.144709428, 11.02195724],
  ['sd', 7.083333333 - 3.753087618, 7.083333333 + 3.753087618],
  ['se', 7.083333333 - 3.753087618 / Math.sqrt(6), 7.083333333 + 3.753087618 / Math.sqrt(6)],
])('error bars of %s', async (errorBars, ...ends) => {
  const spec = await plot(SIX, { kind: 'bar', x: 'kind', y: 'b', errorBars });
  expectClose(spec.of('path')[0].y.subarray(0, 2), ends, 1e-6);
});

const SALES = 'shop,item,n\nmill,tea,3\nmill,jam,1\nquay,tea,2\nquay,jam,-6\nquay,oat,2\n';

test.each([
  ['stacked', ['0,0 3,2', '3,0 4,-6', '4,2 NaN,4']],
  ['percent', ['0,0 75,20', '75,0 100,-60', '100,20 NaN,40']],
])('%s bars stand on each other, and negative ones hang down', async (stack, expected) => {
  const bars = (await plot(SALES, { kind: 'bar', x: 'shop', y: 'n', colorBy: 'item', stack })).of('bars');
  expect(bars.map(({ foot, value }) => `${foot.join()} ${value.join()}`)).toEqual(expected);
});

test('a density equals the plain sum of kernels, and has an area of 1 beside an outlier or a bound', async () => {
  const random = new Random(1);
  const values = new Float64Array(300).map(() => Math.exp(random.normal()));
  const { at, heights, bandwidth } = densityOf(values);
  const plain = at.map(
    (x) =>
      values.reduce((sum, value) => sum + Math.exp(-(((x - value) / bandwidth) ** 2) / 2), 0) /
      (300 * bandwidth * Math.sqrt(2 * Math.PI)),
  );
  expect(Math.max(...heights.map((height, i) => Math.abs(height - plain[i])))).toBeLessThan(0.001);
  for (const curve of [densityOf(values, { isPositive: true }), densityOf(Float64Array.of(...values, 1e6))]) {
    const area = curve.at
      .subarray(1)
      .reduce((sum, x, i) => sum + ((x - curve.at[i]) * (curve.heights[i] + curve.heights[i + 1])) / 2, 0);
    expect(area).toBeCloseTo(1, 1.5);
  }
  expect((await plot(SIX, { kind: 'density', x: 'b' })).notes).toEqual(['The bandwidth is 2.36.']);
});

test('a cumulative distribution counts ties once', async () => {
  expect(strands((await plot('v\n3\n1\n3\n7\n', { kind: 'ecdf' })).of('path')[0])).toEqual(['1,0 1,0.25 3,0.75 7,1']);
});

const GROWN = tableOf(240, {
  a: between(0, 9, 2),
  b: (_, random, { a }) => (a + random.normal()).toFixed(2),
  bed: pick(['north', 'south', 'east', 'west', 'yard']),
  feed: pick(['oats', 'rye']),
  year: between(2001, 2004),
});

test('a violin spans its sample, and is as wide on both sides', async () => {
  const spec = await plot(SIX, { kind: 'violin', y: 'b' });
  const [xs, ys] = [spec.of('areas')[0].x, spec.of('areas')[0].y].map((values) => values.filter(Number.isFinite));
  expectClose([Math.min(...ys), Math.max(...ys), Math.min(...xs) + Math.max(...xs)], [2.1, 11.8, 0]);
});

test.each([
  ['scatter', { x: 'a', y: 'b' }],
  ['line', { x: 'year', y: 'b' }],
  ['bar', { x: 'year', y: 'b' }],
  ['box', { x: 'year', y: 'b' }],
  ['violin', { x: 'year', y: 'b' }],
  ['histogram', { x: 'b', breaks: [-9, 3, 6, 19] }],
  ['density', { x: 'a', bandwidth: 1 }],
  ['ecdf', { x: 'b' }],
])('a facet of a %s plot shows what a filter for it does', async (kind, options) => {
  const all = await plot(GROWN, { kind, ...options, colorBy: 'none', facetBy: 'bed' });
  const alone = await plot(GROWN, { kind, ...options, colorBy: 'none', where: 'bed = yard' });
  const facet = all.facets.findIndex(({ title }) => title === 'yard');
  const numbersOf = (marks) => marks.map(({ y, value }) => [...(value ?? y)]);
  expect(all.facets.map(({ column, row }) => `${column}${row}`)).toEqual(['00', '10', '20', '01', '11']);
  expect(numbersOf(all.marks.filter((mark) => mark.facet === facet))).toEqual(numbersOf(alone.marks));
});

test('sizes go with their points, the largest first', async () => {
  const spec = await plot(SIX, { kind: 'scatter', x: 'a', y: 'b', sizeBy: 'a' });
  expect([[...spec.marks[0].sizes], [...spec.marks[0].y], spec.sizeScale.max]).toEqual([
    [6, 5, 4, 3, 2, 1],
    YS.toReversed(),
    6,
  ]);
});

test('limits say what they hide, and take dates', async () => {
  const spec = await plot(SIX, { kind: 'scatter', x: 'a', y: 'b', yMin: '3', yMax: '11' });
  expect([spec.y.min, spec.y.max, spec.notes]).toEqual([3, 11, ['2 values lie beyond the ends of the y axis.']]);
  expect((await plot(SIX, { kind: 'bar', x: 'a', y: 'b', yMin: '1' })).notes).toEqual([
    'The bars do not start at zero.',
  ]);
  expect((await plot(tableOf(9, { day: dayAt, v: between(0, 9) }), { xMin: '2021-01-06' })).x.min).toBe(
    Date.UTC(2021, 0, 6),
  );
});

test("a palette runs through the user's colours, or comes in steps", async () => {
  const barOf = async (options) =>
    (await plot(GROWN, { kind: 'scatter', x: 'a', y: 'b', colorBy: 'a', ...options })).colorBar;
  expect(await barOf({ paletteColors: 'black,#ff0000', paletteSteps: 3 })).toMatchObject({
    colors: ['#000000', '#800000', '#ff0000'],
    isStepped: true,
  });
  expect((await barOf({ paletteSteps: 2 })).colors).toEqual(['#440154', '#fde725']);
});

test.each([
  [{ sizeBy: 'b', kind: 'scatter' }, '--size-by needs numbers from zero up'],
  [{ facetBy: 'a' }, '--facet-by needs a column of groups'],
  [{ facetBy: 'bed', layer: ['line'] }, 'takes no layers'],
  [{ kind: 'scatter', xMin: 'soon' }, '--x-min must be a number'],
  [{ kind: 'scatter', xMin: '5', xMax: '4' }, '--x-min must be below --x-max'],
  [{ kind: 'scatter', xMin: '500' }, 'Nothing lies within'],
  [{ kind: 'heatmap', paletteColors: 'red,bleu' }, 'not "bleu"'],
])('%o is refused', async (options, message) => {
  await expect(plot(GROWN, options)).rejects.toThrow(message);
});

test.each([
  ['weibull', [1.5, 2], [0.4461510513, 1.566439538, 3.487443027]],
  ['beta', [2, 5], [0.09259525891, 0.2644499833, 0.5103163066]],
  ['logistic', [1, 2], [-3.394449155, 1, 5.394449155]],
  ['f', [4, 9], [0.254086291, 0.9058038544, 2.692680063]],
])("the quantiles of %s are R's, and its fit finds them again", (name, parameters, expected) => {
  const { quantiles, fit } = DISTRIBUTIONS[name];
  const probabilities = Float64Array.of(0.1, 0.5, 0.9);
  const sample = quantiles(
    new Float64Array(5000).map((_, i) => (i + 0.5) / 5000),
    parameters,
  );
  expectClose(quantiles(probabilities, parameters), expected, 1e-6);
  expectClose(quantiles(probabilities, fit(sample)), expected, name === 'f' ? 0.2 : 0.01);
});

test.each([
  ['histogram', { x: 'b', colorBy: 'feed' }],
  ['box', { x: 'feed', y: 'b' }],
  ['ecdf', { x: 'b', colorBy: 'feed' }],
  ['scatter', { x: 'a', y: 'b', colorBy: 'feed' }],
])('a change of kind to %s keeps the columns in view', async (kind, chosen) => {
  const first = await plot(GROWN, { x: 'a', y: 'b', colorBy: 'feed' });
  const second = await plot(GROWN, { kind: 'density', inView: first.chosen.inView });
  expect((await plot(GROWN, { kind, inView: second.chosen.inView })).chosen).toMatchObject(chosen);
});
