// Small made-up files on which a plot can say something false.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatPosition, ticksOf, titleOf } from '../../../webview/plot/ticks';
import { fileSource } from '../../support/run';
import { between, dayAt, tableOf } from '../../support/structure';
import { plot, strands } from './support';

const pathOf = (name) => join(import.meta.dirname, 'cases', `${name}.csv`);
const of = (name, options) => plot(fileSource(pathOf(name)), options);
const namesOf = (marks) => marks.map(({ name }) => name);
const rises = (values) => values.every((value, i) => i === 0 || value > values[i - 1]);
const labelsOf = (axis, min, max) => ticksOf(axis, min, max, 8).map(({ label }) => label);

test('twelve tanks have twelve lines and twelve colours', async () => {
  const paths = (await of('twelve-tanks', { kind: 'line', colorBy: 'tank' })).of('path');
  expect([new Set(paths.map(({ color }) => color)).size, paths.every(({ y }) => rises(y))]).toEqual([12, true]);
});

test('groups that share grey still have a line each', async () => {
  const text = tableOf(90, {
    day: (r) => dayAt(r % 3),
    tank: (r) => `T${Math.floor(r / 3)}`,
    v: (r) => 100 - 3 * Math.floor(r / 3) + (r % 3) + 0.5,
  });
  const [rest] = (await plot(text)).of('path');
  expect([rest.name, strands(rest).map((strand) => strand.split(' ').length)]).toEqual([
    '(20 others)',
    Array(20).fill(3),
  ]);
});

test.each([
  ['yearly-balance', { x: 'year', y: 'balance' }, 50, 'linear', 'balance by year'],
  ['yearly-balance', {}, 50, 'linear', 'balance by year'],
  ['daily-rain', { x: 'date', y: 'rain_mm' }, 60, 'time', 'rain_mm by date'],
  ['daily-rain', {}, 60, 'time', 'rain_mm by date'],
])('bars of %s with %o all stand on a real axis', async (name, options, count, scale, title) => {
  const spec = await of(name, { kind: 'bar', ...options });
  const [{ from }] = spec.of('bars');
  expect([from.length, rises(from), spec.x.scale, spec.x.categories, spec.title, spec.notes]).toEqual([
    count,
    true,
    scale,
    undefined,
    title,
    [],
  ]);
});

test.each([
  ['clock', {}, 'temp against time', [undefined]],
  ['month-sales', {}, 'north and south against month', ['north', 'south']],
  ['month-sales', { kind: 'line', x: 'month' }, 'north and south against month', ['north', 'south']],
  ['two-stations', {}, 'temp against date', ['hill', 'shore']],
  ['date-and-hour', {}, 'temp and wind against date and hour', ['temp', 'wind']],
  ['mixed-decimals', {}, 'total and grain against year', ['total', 'grain']],
  ['ten-series', {}, '10 columns against year', [...'abcdefghij'].map((letter) => `mill_${letter}`)],
  ['epoch', {}, 'load against timestamp', [undefined]],
  ['month-labels', {}, 'sacks against period', [undefined]],
])('%s with %o is a line: %s', async (name, options, title, names) => {
  const spec = await of(name, options);
  expect([spec.chosen.kind, spec.title, namesOf(spec.of('path'))]).toEqual(['line', title, names]);
  expect(spec.of('path').every(({ x }) => rises(x))).toBe(true);
});

test('a series that is left out is stated', async () => {
  expect((await of('mixed-decimals')).notes).toEqual(['2 of the 3 columns of numbers are shown.']);
});

test('times tick by their own clock, and say which', async () => {
  const [clock, zoned, epoch] = await Promise.all(['clock', 'offset-times', 'epoch'].map((name) => of(name)));
  const firstOf = (spec) => formatPosition(spec.x, spec.of('path')[0].x[0]);
  expect([firstOf(clock), firstOf(zoned), titleOf(zoned.x), titleOf(epoch.x)]).toEqual([
    '08:00:00',
    '2024-07-01 09:00:00',
    'time (UTC+09:00)',
    'timestamp (UTC)',
  ]);
  const { x } = zoned.of('path')[0];
  expect([labelsOf(zoned.x, x[0], x.at(-1))[0], labelsOf(clock.x, 0, 8 * 36e5)[0]]).toEqual([
    '09:00\n1 Jul 2024',
    '00:00',
  ]);
});

test('years tick as years', async () => {
  const [line, bins] = [await of('three-years'), await of('four-years', { kind: 'histogram', x: 'season' })];
  expect([labelsOf(line.x, 2020.9, 2023.1), labelsOf(bins.x, 2000.3, 2004.7).length]).toEqual([
    ['2021', '2022', '2023'],
    4,
  ]);
  expect(bins.description).toContain('4 bins from 2001 to 2004');
});

test.each([
  ['two-batches-xy', { kind: 'scatter', x: 'x', y: 'y', colorBy: 'batch' }],
  ['sites', { kind: 'scatter', x: 'longitude', y: 'latitude' }],
  ['v-matrix', { kind: 'heatmap' }],
  ['year-grid', { kind: 'heatmap', z: 'sacks' }],
  ['covered-group', { kind: 'box', x: 'dose', y: 'response', colorBy: 'group' }],
  ['one-bad-cell', { kind: 'scatter' }],
])('the first plot of %s is %o', async (name, chosen) => {
  expect((await of(name)).chosen).toMatchObject(chosen);
});

test.each([
  [100, 'heatmap'],
  [2000, 'scatter'],
])('%i rows under numbered columns give a %s', async (rows, kind) => {
  const columns = Array.from({ length: 15 }, (_, c) => [`v${c}`, (r) => Math.sin((r * r + 1) * (c + 1)).toFixed(3)]);
  expect((await plot(tableOf(rows, Object.fromEntries(columns)))).chosen.kind).toBe(kind);
});

test.each([[{}], [{ order: 'x' }]])('replicates give a mean with a band, with %o', async (options) => {
  const spec = await of('replicates', { kind: 'line', x: 'hour', y: 'mass', colorBy: 'feed', ...options });
  expect(spec.of('path').map(({ x }) => [...x])).toEqual(Array(2).fill([0, 1, 2, 3, 4, 5]));
  expect([namesOf(spec.of('areas')), spec.notes]).toEqual([
    ['oats', 'rye'],
    [expect.stringContaining('95% confidence interval')],
  ]);
});

test('a closed curve is no replicate, though it passes each x twice', async () => {
  const text = tableOf(41, {
    a: (r) => Math.cos((r * Math.PI) / 20).toFixed(3),
    b: (r) => Math.sin((r * Math.PI) / 20).toFixed(3),
  });
  expect((await plot(text, { kind: 'line', x: 'a', y: 'b' })).of('path')[0].x).toHaveLength(41);
});

test.each(['regression', 'hexmap', 'heatmap', 'contour', 'surface'])(
  '%s brings in no column that was not named',
  async (kind) => {
    expect(JSON.stringify(await of('dose-response', { kind, x: 'dose', y: 'response' }))).not.toContain('plate');
  },
);

test('a map of two columns counts', async () => {
  const spec = await of('orders', { kind: 'heatmap', x: 'weekday', y: 'shift', z: 'none' });
  const [{ colorValues }] = (await of('dose-response', { kind: 'hexmap', x: 'dose', y: 'response' })).of('cells');
  expect([[...spec.of('cells')[0].colorValues], spec.x.categories[0]]).toEqual([
    [...Array(7).fill(4), ...Array(7).fill(8)],
    'Mon',
  ]);
  expect(colorValues.reduce((sum, count) => sum + (count || 0), 0)).toBe(20);
});

test('dates are binned by whole days, weeks or months', async () => {
  expect([...(await of('events', { kind: 'histogram', x: 'when' })).of('bars')[0].value]).toEqual(Array(30).fill(1));
  const binsOf = async (days) => (await plot(tableOf(days, { when: dayAt }), { kind: 'histogram' })).of('bars')[0];
  expect(new Set((await binsOf(140)).value)).toEqual(new Set([7]));
  expect(new Set(Array.from((await binsOf(900)).from, (time) => new Date(time).toISOString().slice(8)))).toEqual(
    new Set(['01T00:00:00.000Z']),
  );
});

test.each([
  [{ kind: 'bar', x: 'weekday', y: 'loaves' }, 'Mon Tue Wed Thu Fri Sat Sun'],
  [{ kind: 'bar', x: 'month' }, 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'],
  [{ x: 'answer' }, 'Strongly disagree Disagree Neutral Agree Strongly agree'],
  [{ kind: 'box', x: 'dose', y: 'loaves' }, '2 mg 5 mg 10 mg 100 mg'],
  [{ kind: 'box', x: 'dose', y: 'loaves', categoryOrder: 'value' }, '10 mg 5 mg 100 mg 2 mg'],
  [{ kind: 'bar', x: 'weekday', categoryOrder: 'file' }, 'Wed Sat Mon Fri Sun Tue Thu'],
  [{ kind: 'bar', x: 'weekday', categoryOrder: 'name' }, 'Fri Mon Sat Sun Thu Tue Wed'],
])('%o orders its categories', async (options, names) => {
  expect((await of('orders', options)).x.categories.join(' ')).toBe(names);
});

test.each(['bar', 'box', 'violin'])('%s takes colours, side by side', async (kind) => {
  const { of: marks, warnings } = await of('orders', { kind, x: 'weekday', y: 'loaves', colorBy: 'shift' });
  const [late, early] = marks('bars');
  expect([late.name, early.name, late.to[0] <= early.from[0], warnings]).toEqual(['late', 'early', true, []]);
});

test('long names turn the plot, and the scale follows the values', async () => {
  expect((await of('long-groups', { kind: 'box', x: 'treatment', y: 'height' })).y.categories).toHaveLength(5);
  expect((await of('thirty-names')).y.categories).toHaveLength(30);
  for (const scale of ['xScale', 'yScale'])
    expect((await of('big-values', { kind: 'bar', [scale]: 'log' })).x.scale).toBe('log');
});

test('one far value gets a bin of its own, and leaves the others their bins', async () => {
  const spec = await of('one-outlier');
  const [bulk, overflow] = spec.of('bars');
  expect([Math.max(...bulk.value) < 50, [...overflow.value], spec.notes]).toEqual([
    true,
    [1],
    ['Off the scale: 1 value up to 50000.'],
  ]);
});

test('each row of a table with years across the header is a line', async () => {
  const spec = await plot(
    tableOf(3, { place: (r) => `Place ${r}`, y1990: between(1, 9), y2000: between(1, 9), y2010: between(1, 9) }),
  );
  expect(spec.of('path').map(({ name, x }) => [name, ...x.subarray(0, 3)])).toEqual(
    [0, 1, 2].map((r) => [`Place ${r}`, 1990, 2000, 2010]),
  );
});
