// A plot shows no more than its data does, and puts each word where it belongs.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withoutSeries } from '../../../src/core/view/picture';
import { seenIn, viewpointFor } from '../../../webview/plot/seen';
import { quern, scratch } from '../../support/cli';
import { run } from '../../support/run';
import { tableOf } from '../../support/structure';
import { plot, SAMPLE, strands, svgOf, textsIn } from './support';

const HOUR = 3_600_000;
const MONDAY = Date.UTC(2024, 0, 1);
const counting = (length) => Array.from({ length }, (_, i) => i);
const at = (hours) => new Date(MONDAY + hours * HOUR).toISOString().slice(0, 16).replace('T', ' ');
const seriesAt = (times) => tableOf(times.length, { when: (row) => times[row], level: (row) => 20.5 + (row % 7) });
const stretchesOf = async (text, options) => {
  const [path] = (await plot(text, { kind: 'line', x: 'when', y: 'level', ...options })).of('path');
  return strands(path).map((strand) => strand.split(' ').length);
};
const isWorkday = (hours) => Math.floor(hours / 24) % 7 < 5;

describe('a line', () => {
  test.each([
    [
      '72 hours',
      counting(240)
        .filter((h) => h < 100 || h >= 172)
        .map(at),
      [100, 68],
    ],
    [
      'one hour',
      counting(30)
        .filter((h) => h !== 10)
        .map(at),
      [10, 19],
    ],
    ['a month', [1, 2, 3, 5, 6, 7, 8].map((month) => `2024-0${month}-01`), [3, 4]],
    ['five years', [1990, 1991, 1992, 1998, 1999, 2000, 2001].map((year) => `${year}-06-30`), [3, 4]],
    [
      'a Wednesday, but at no weekend',
      counting(35)
        .map((day) => 24 * day)
        .filter((h) => isWorkday(h) && h !== 24 * 9)
        .map(at),
      [7, 17],
    ],
    [
      'a long silence among events',
      counting(60).map((i) => at(i * 2 + ((i * i) % 5) / 3 + (i < 40 ? 0 : 90))),
      [40, 20],
    ],
  ])('breaks at %s without rows', async (_, times, lengths) => {
    expect(await stretchesOf(seriesAt(times))).toEqual(lengths);
  });

  test.each([
    ['months', counting(24).map((i) => `${2023 + Math.floor(i / 12)}-${String((i % 12) + 1).padStart(2, '0')}-01`)],
    [
      'office hours',
      counting(24 * 28)
        .filter((h) => isWorkday(h) && h % 24 >= 9 && h % 24 < 17)
        .map(at),
    ],
    ['events', counting(50).map((i) => at(i * 3 + ((i * i) % 7) / 2.5))],
    ['a schedule', [0, 1, 2, 3, 4, 5, 6, 12, 24]],
  ])('over %s is whole', async (_, times) => {
    expect(await stretchesOf(seriesAt(times))).toEqual([times.length]);
  });

  test('of means breaks too, and a staircase holds its value', async () => {
    const times = counting(20)
      .filter((h) => h < 8 || h > 11)
      .map(at);
    expect(await stretchesOf(seriesAt([...times, ...times, ...times]))).toEqual([8, 8]);
    expect(await stretchesOf(seriesAt(times), { kind: 'staircase' })).toEqual([16]);
  });
});

describe('a trend', () => {
  const cars = tableOf(44, {
    weight: (row) => (row < 40 ? 2000 + 50 * row : [2124, 2330, 2420, 2720][row - 40]),
    mpg: (row) => (row < 40 ? 40.5 - row / 2 + (row % 3) : [18, 19, 23.7, 21.5][row - 40]),
    engine: (row) => (row < 40 ? 'four' : 'three'),
  });
  const options = { x: 'weight', y: 'mpg', colorBy: 'engine' };

  test('is no curve through a few points, and the plot says so', async () => {
    const spec = await plot(cars, { ...options, trend: 'smooth' });
    expect(spec.of('path').map(({ name }) => name)).toEqual(['four']);
    expect(spec.notes).toContain('Too few points for a trend line: three.');
    expect((await plot(cars, { ...options, trend: 'linear' })).of('areas').map(({ name }) => name)).toEqual(['four']);
  });

  test('that is smooth stays among its points, wherever they lie', async () => {
    const point = fc.tuple(fc.oneof(fc.nat(5), fc.nat(1000)), fc.integer({ min: -99, max: 99 }));
    await fc.assert(
      fc.asyncProperty(fc.array(point, { minLength: 10, maxLength: 30 }), async (points) => {
        const text = `u,v\n${points.map(([u, v]) => `${u}.5,${v}.0`).join('\n')}\n`;
        const [xs, ys] = [points.map(([u]) => u + 0.5), points.map(([, v]) => v)];
        for (const { x, y } of (
          await plot(text, { kind: 'scatter', x: 'u', y: 'v', xScale: 'linear', trend: 'smooth' })
        ).of('path')) {
          const isNear = (place) => xs.some((own) => Math.abs(own - place) <= 0.151 * (x.at(-1) - x[0]));
          expect(
            y.every(
              (height, i) =>
                Number.isNaN(height) || (height >= Math.min(...ys) && height <= Math.max(...ys) && isNear(x[i])),
            ),
          ).toBe(true);
        }
      }),
      { numRuns: 40 },
    );
  });

  test('has its formula left out on request, or with its series, and the summary keeps all notes', async () => {
    const formulas = ({ notes }) => notes.filter((note) => note.includes('R²')).map((note) => note.split(':')[0]);
    const linear = { ...options, trend: 'linear' };
    const spec = await plot(cars, linear);
    const bare = await plot(cars, { ...linear, formulas: false });
    expect([formulas(spec), formulas(withoutSeries(spec, ['four'])), formulas(bare), bare.notes.length]).toEqual([
      ['four', 'three'],
      ['three'],
      [],
      1,
    ]);
    const path = scratch({ 'cars.csv': cars });
    const { stdout, stderr } = quern('plot', path('cars.csv'), '--trend', 'linear', '--where', 'mpg > 0', '--no-notes');
    expect([stdout.includes('"notes":[]'), stderr]).toEqual([true, expect.stringMatching(/R².*Only the rows where/)]);
  });
});

test('a label goes with its column when the plot turns', async () => {
  const boroughs = ['Northern heights', 'Eastern harbour', 'Southern meadows'];
  const text = tableOf(60, {
    fare: (row) => 5.5 + (row % 11),
    borough: (row) => boroughs[row % 3],
    paid: (row) => (row % 2 ? 'cash' : 'card'),
  });
  const options = { kind: 'box', x: 'borough', y: 'fare', xLabel: 'Borough', yLabel: 'Fare' };
  const [upright, { facets }] = [await plot(text, options), await plot(text, { ...options, facetBy: 'paid' })];
  expect([upright.x.label, upright.x.categories, upright.y.label]).toEqual(['Borough', boroughs, 'Fare']);
  expect([facets[0].y.label, facets[0].y.categories, facets[0].x.label]).toEqual(['Borough', boroughs, 'Fare']);
});

test('boxes by a measure are boxes of its ranges, and doses keep theirs', async () => {
  const text = tableOf(120, {
    bill: (row) => 3.25 + (row % 48),
    tip: (row) => 1.5 + (row % 9),
    dose: (row) => 2.5 * (row % 15),
  });
  const spec = await plot(text, { kind: 'box', x: 'bill', y: 'tip' }, { destination: 'panel' });
  expect(spec.x.categories).toEqual([0, 10, 20, 30, 40, 50].map((from) => `${from} to ${from + 10}`));
  const sizes = [0, 10, 20, 30, 40, 50].map(
    (from) => counting(120).filter((row) => 3.25 + (row % 48) < from + 10).length,
  );
  expect([...spec.of('bars')[0].members.ends]).toEqual(sizes);
  expect((await plot(text, { kind: 'box', x: 'dose', y: 'tip' })).x.categories).toHaveLength(15);
  const shaded = await plot(text, { kind: 'box', x: 'none', y: 'tip', colorBy: 'bill' });
  expect(shaded.of('bars').map(({ name }) => name)).toEqual(['0 to 20', '20 to 40', '40 to 60']);
});

test.each(['2024-09-31', '2023-02-29', '2024-04-31 10:00', '2024-13'])('%s is no end of an axis', async (xMin) => {
  await expect(plot(seriesAt(counting(9).map(at)), { xMin })).rejects.toThrow('must be a date such as');
});

test.each([
  [
    { kind: 'bar', x: 'g' },
    [
      [2, 3, 4, 7, 9, 11, 13],
      [5, 6, 8, 10, 12],
    ],
  ],
  [
    { kind: 'histogram', x: 'c', breaks: [0, 15, 20, 30], colorBy: 'none' },
    [
      [2, 3, 4, 10, 11, 13],
      [6, 7, 9],
      [5, 12],
    ],
  ],
])('in a panel each bar of %j knows its rows', async (options, lines) => {
  const [{ members }] = (await plot(SAMPLE, options, { destination: 'panel' })).of('bars');
  expect(Array.from(members.ends, (end, i) => [...members.lines.subarray(members.ends[i - 1], end)])).toEqual(lines);
  expect((await plot(SAMPLE, options)).of('bars')[0].members).toBeUndefined();
});

test('of five facets, each column has its ticks under its lowest', async () => {
  const text = tableOf(50, {
    u: (row) => 100.5 + 17 * row,
    v: (row) => (row % 7) + 0.5,
    site: (row) => `site ${'abcde'[row % 5]}`,
  });
  const svg = await svgOf(text, { x: 'u', y: 'v', facetBy: 'site', width: 900 });
  const heightsOf = (text) =>
    Array.from(svg.matchAll(new RegExp(` y="([\\d.]+)">${text}<`, 'g')), ([, y]) => Number(y));
  const [[title], ticks] = [heightsOf('site d'), heightsOf('600')];
  expect(ticks.map((y) => (y < title + 15 ? 'middle' : 'bottom')).sort()).toEqual(['bottom', 'bottom', 'middle']);
  expect(textsIn(svg).filter((one) => one.startsWith('site '))).toHaveLength(5);
});

test('each layer may have its own file', () => {
  const path = scratch({ 'in.csv': SAMPLE, 'low fit.csv': 'a,b\n1,1\n9,2\n', 'high.csv': 'a,b\n1,8\n9,9\n' });
  const layers = ['--layer', `line file="${path('low fit.csv')}"`, '--layer', 'line', '--layer-file', path('high.csv')];
  const args = ['plot', path('in.csv'), '--x', 'a', '--y', 'b', ...layers];
  expect(quern(...args).stdout.match(/"name":"[^"]*csv"/g)).toEqual(['"name":"low fit.csv"', '"name":"high.csv"']);
  expect(quern(...args, '--layer', `line file=${path('absent.csv')}`).stderr).toContain('absent.csv');
});

test.each([
  [{ kind: 'bar', x: 'g' }, ['statistic', 'errorBars', 'xMin', 'stack'], ['yMin', 'seriesName']],
  [{ kind: 'bar', x: 'g', y: 'a', colorBy: 'g' }, ['seriesName'], ['statistic', 'errorBars', 'stack']],
  [{ kind: 'scatter', z: 'c' }, ['trend', 'facetBy', 'formulas'], ['zLabel']],
  [{ kind: 'regression' }, ['k', 'seed', 'sheet'], ['xMin', 'delimiter']],
])('a panel offers only what applies to %j', async (options, left, offered) => {
  const { irrelevant, unsuitable } = await run('plot', SAMPLE, options, { destination: 'panel' });
  expect([
    left.filter((name) => !irrelevant.includes(name)),
    offered.filter((name) => irrelevant.includes(name)),
  ]).toEqual([[], []]);
  expect(unsuitable.facetBy).toEqual({});
});

test('a zoom outlives a new label but not a new column, also in facets, and a hidden series outlives both', async () => {
  const options = { kind: 'scatter', x: 'a', y: 'b', colorBy: 'g', facetBy: 'g' };
  const viewpoint = { camera: {}, window: { x: [1, 2], y: [3, 4] }, hidden: ['p'] };
  const seen = seenIn(await plot(SAMPLE, options), viewpoint);
  const after = async (changes) => {
    const { window, hidden } = viewpointFor(await plot(SAMPLE, { ...options, ...changes }), seen);
    return [window !== undefined, hidden];
  };
  expect([await after({ xLabel: 'A' }), await after({ x: 'c' }), await after({ colorBy: 'none' })]).toEqual([
    [true, ['p']],
    [false, ['p']],
    [true, []],
  ]);
});

describe('a column named in another case or by its number', () => {
  const seasons = tableOf(24, {
    year: (row) => 2001 + (row % 12),
    site: (row) => (row < 12 ? 'hill' : 'dale'),
    sacks: (row) => 40.5 + ((row * 7) % 11) + row,
    rain: (row) => 600.5 + ((row * 5) % 13),
  });
  const spellings = [(name) => name.toUpperCase(), (name) => `${['year', 'site', 'sacks', 'rain'].indexOf(name) + 1}`];

  test.each(['YEAR', '1'])('%s is not drawn against itself', async (y) => {
    const { x } = await plot('year,sacks\n2001,5\n2002,9\n2003,4\n2004,7\n', { kind: 'line', y });
    expect(x.label).toBe('row');
  });

  test.each([undefined, 'line', 'scatter', 'bar', 'box'])('gives the same plot of kind %s', async (kind) => {
    const drawn = async (named) => {
      const { description, chosen } = await plot(seasons, { kind, ...named });
      return { description, chosen };
    };
    for (const [slot, name] of [
      ['y', 'year'],
      ['colorBy', 'sacks'],
      ['colorBy', 'site'],
      ['facetBy', 'site'],
    ]) {
      const expected = await drawn({ [slot]: name }).catch(({ message }) => message);
      for (const spell of spellings)
        expect(await drawn({ [slot]: spell(name) }).catch(({ message }) => message)).toEqual(expected);
    }
  });
});
