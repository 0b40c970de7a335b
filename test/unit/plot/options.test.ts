import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../../scripts/gallery/examples';
import { InputError } from '../../../src/core/base/errors';
import { KIND_NAMES } from '../../../src/operations/plot/kinds';
import { formatLayer, parseLayer } from '../../../src/operations/plot/layer-syntax';
import { domainsOf } from '../../../webview/plot/domains';
import { ticksOf } from '../../../webview/plot/ticks';
import { sourceOf } from '../../support/run';
import { csvOf } from '../../support/table';
import { AWKWARD } from './awkward';
import { plot, SAMPLE, strands } from './support';

test.each([
  ['scatter', SAMPLE, {}],
  ['line', 'day,v\n2024-01-01,3\n2024-01-02,1\n2024-01-03,2\n', {}],
  ['line', 'year,u,v\n2001,3,1\n2002,1,7\n2004,2,2\n', {}],
  ['scatter', 'x,y\n1,3\n1.1,1\n7,2\n', {}],
  ['histogram', 'v\n1.5\n2\n2\n', {}],
  ['bar', 'fruit,kg\nfig,3\npear,8\n', {}],
  ['bar', 'fruit\nfig\npear\nfig\n', {}],
  ['heatmap', 'north,0,10,20\n0,1.5,2,3\n5,4,5,6.5\n', { header: 'yes' }],
  ['box', SAMPLE, { x: 'g' }],
  ['histogram', SAMPLE, { bins: 3 }],
  ['splom', SAMPLE, { columns: 'a,b,c' }],
  ['dendrogram', SAMPLE, { linkage: 'single' }],
])('without a kind it is %s: case %#', async (kind, table, options) => {
  expect((await plot(table, options)).chosen.kind).toBe(kind);
});

test('the gallery has an example named after each kind', () => {
  expect(KIND_NAMES.filter((kind) => !(kind in EXAMPLES))).toEqual([]);
});

describe.each(Object.entries(AWKWARD))('with %s', (_, table) => {
  test('some plot appears unasked', async () => {
    expect((await plot(table)).marks.length).toBeGreaterThan(0);
  });

  test('each kind has marks on finite axes, or says why not', async () => {
    const drawn = [];
    for (const kind of KIND_NAMES) {
      const result = await plot(table, { kind }).catch((error) => error);
      if (result instanceof Error) {
        expect(result, kind).toBeInstanceOf(InputError);
        expect(result.message, kind).toMatch(/^[A-Z"].+\.$/);
        expect(result.message, kind).not.toMatch(/NaN|undefined/);
        continue;
      }
      drawn.push(kind);
      const { x, y, z, facets } = domainsOf(result);
      const spans = [x, y, z, ...facets.flatMap((facet) => [facet.x, facet.y])].map(([min, max]) => max - min);
      expect([kind, result.marks.length > 0, spans.every((span) => span > 0 && span < Infinity)]).toEqual([
        kind,
        true,
        true,
      ]);
      expect([result.title, result.description, ...result.notes].join(), kind).not.toMatch(/NaN|undefined|Infinity/);
      expect(result.unsuitable.kind[kind], kind).toBeUndefined();
    }
    expect(drawn).toContain((await plot(table)).chosen.kind);
  });
});

test('what is left out is stated', async () => {
  expect((await plot(AWKWARD.infinities)).notes).toEqual(['2 rows without a finite value left out.']);
  const many = AWKWARD['500 categories'];
  expect((await plot(many, { kind: 'bar', x: 'label' })).notes).toEqual(['The 30 longest of 500 bars are shown.']);
  expect((await plot(many, { kind: 'box', x: 'label' })).notes).toEqual(['The 60 largest of 500 samples are shown.']);
  const groups = (await plot(many, { colorBy: 'label' })).of('points');
  expect([groups.length, groups[0].name, groups[0].x.length]).toEqual([11, '(490 others)', 980]);
  const long = csvOf(Array.from({ length: 3500 }, (_, i) => [Math.sin(i), Math.cos(3 * i), Math.sin(7 * i)]));
  expect((await plot(long, { kind: 'regression' })).notes).toEqual([
    'A random sample of 3,000 of the 3,500 rows is shown.',
  ]);
});

test('a kind that does not suit says why, before and after it is chosen', async () => {
  const reason = 'This plot needs 2 columns of numbers, and input.csv has 1.';
  expect((await plot('v\n1\n2\n')).unsuitable.kind.scatter).toBe(reason);
  await expect(plot('v\n1\n2\n', { kind: 'scatter' })).rejects.toThrow(reason);
});

test('titles, labels and log scales', async () => {
  const { title, x, y, notes } = await plot('u,v\n-1,5\n0,6\n10,7\n', { title: 'T', yLabel: 'V', xScale: 'log' });
  expect([title, y.label, x.scale, notes]).toEqual(['T', 'V', 'log', ['2 values of u at or below zero left out.']]);
  await expect(plot('u,v\n-1,5\n0,6\n', { xScale: 'log' })).rejects.toThrow('"u" has no value above zero');
  await expect(plot(SAMPLE, { kind: 'bar', xScale: 'log' })).rejects.toThrow(
    'The x axis of this plot cannot have a log scale.',
  );
  const pair = { kind: 'scatter', x: 'v0' };
  const skewed = csvOf(Array.from({ length: 30 }, (_, i) => [2 ** i, (i * 7) % 5]));
  expect([(await plot(skewed, pair)).x.scale, (await plot(skewed, { ...pair, xScale: 'linear' })).x.scale]).toEqual([
    'log',
    'linear',
  ]);
});

test('an option of another kind is reported, and a wrong colour refused', async () => {
  expect((await plot(SAMPLE, { kind: 'box', bins: 3 })).warnings).toEqual(['--bins has no effect on a box plot.']);
  await expect(plot(SAMPLE, { color: 'url(x)' })).rejects.toThrow(/--color must be like #1a2b3c/);
});

describe('layers', () => {
  test('a line over a scatter takes its x, a free colour and a name', async () => {
    const { marks } = await plot('u,v,fit\n3,5,6\n1,3,2\n2,4,4\n', {
      x: 'u',
      y: 'v',
      layer: 'line y=fit line-style=dotted',
    });
    expect(marks.map(({ type, name, color }) => [type, name, color])).toEqual([
      ['points', 'v', 0],
      ['path', 'fit', 1],
    ]);
    expect([strands(marks[1]), marks[1].style]).toEqual([['1,2 2,4 3,6'], 'dotted']);
  });

  test('series can be named', async () => {
    const { marks } = await plot('u,v,fit\n3,5,6\n1,3,2\n', {
      seriesName: 'seen',
      layer: 'line y=fit series-name="my model"',
    });
    expect(marks.map(({ name }) => name)).toEqual(['seen', 'my model']);
  });

  test('points from another file lie over a contour, and lead to no line of the source', async () => {
    const layerFile = sourceOf('depth,y,x\n7,0.5,0.25\n', 'wells.csv');
    const { marks } = await plot('x,y,z\n0,0,0\n1,0,1\n0,1,1\n1,1,2\n', {
      kind: 'contour',
      layer: 'scatter',
      layerFile,
    });
    const points = marks.at(-1);
    expect([marks[0].type, points.name, strands(points), [...points.lines]]).toEqual([
      'path',
      'wells.csv',
      ['0.25,0.5'],
      [0],
    ]);
  });

  test.each([
    ['histogram3d', 'Layer 1 (histogram3d): It is 3D, and the plot under it is 2D.'],
    ['bar x=g', 'Layer 1 (bar): Its x axis has labels, and that of the plot under it has numbers.'],
    ['line y=nope', 'Layer 1 (line): input.csv has no column "nope".'],
    ['line edges=/etc/hosts', 'A layer has no option "edges".'],
    ['y=a', 'must start with its kind'],
    ['line y', 'y needs a value'],
  ])('%s is refused with the reason', async (layer, message) => {
    await expect(plot(SAMPLE, { kind: 'scatter', layer })).rejects.toThrow(message);
  });

  test('any column name survives being written into a layer', () => {
    const name = fc.string({ minLength: 1, unit: fc.constantFrom(...'a ="\',\\') });
    fc.assert(
      fc.property(name, fc.array(name, { minLength: 1 }), fc.boolean(), (x, columns, probability) => {
        const layer = { kind: 'line', x, columns, probability };
        expect(parseLayer(formatLayer(layer))).toEqual(layer);
      }),
    );
  });
});

test.each([
  [{}, 0, 1, '0.0|0.2|0.4|0.6|0.8|1.0'],
  [{}, 1998, 2021, '2000|2005|2010|2015|2020'],
  [{}, 0, 4e5, '0|100,000|200,000|300,000|400,000'],
  [{ isWhole: true }, 0, 2.1, '0|1|2'],
  [{ scale: 'log' }, 0.9, 60, '1|2|5|10|20|50'],
  [{ scale: 'log' }, 1e-6, 1e9, '1e-6|0.001|1|1000|1M|1B'],
  [{ scale: 'time' }, Date.UTC(2023, 9, 20), Date.UTC(2024, 2, 10), 'Nov\n2023|Dec|Jan\n2024|Feb|Mar'],
  [
    { scale: 'time' },
    Date.UTC(2024, 0, 1, 17),
    Date.UTC(2024, 0, 2, 7),
    '18:00\n1 Jan 2024|21:00|00:00\n2 Jan 2024|03:00|06:00',
  ],
])('the ticks of %j from %d to %d', (axis, min, max, labels) => {
  expect(
    ticksOf({ label: '', ...axis }, min, max, 5)
      .map(({ label }) => label)
      .join('|'),
  ).toBe(labels);
});
