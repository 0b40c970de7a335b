import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../support/run';
import { csvOf } from '../../support/table';
import { expectClose, plot, SAMPLE, strands } from './support';

const HILL = 'north,0,10,30\n1,1,2,1\n2,2,8,3\n4,1,4,1\n';

describe('scatter', () => {
  test('gives each category a colour and a mark, and each point its line', async () => {
    const { of, legendTitle } = await plot(SAMPLE, { x: 'a', y: 'b' });
    const [p, q] = of('points');
    expect([legendTitle, p.name, p.color, p.symbol, q.name, q.color, q.symbol]).toEqual([
      'g',
      'p',
      0,
      '@',
      'q',
      1,
      'q',
    ]);
    expect([[...q.x], [...q.y], [...q.lines]]).toEqual([
      [5.6, 4.4, 12.5, 4.1, 6.2],
      [3.9, 5.2, 1.3, 4.6, 2.8],
      [5, 6, 8, 10, 12],
    ]);
  });

  test('in 3D, in one colour, with labels', async () => {
    const { of, z } = await plot(SAMPLE, { z: 'c', colorBy: 'none', color: '#123456', mark: 'S', label: 'g' });
    const [[points, other], [labels]] = [of('points'), of('texts')];
    expect([z.label, other, points.color, points.symbol, points.z[6], labels.texts[6], labels.z[6]]).toEqual([
      'c',
      undefined,
      '#123456',
      'S',
      41,
      'q',
      41,
    ]);
  });

  test('a numeric column colours by a colour bar', async () => {
    const { of, colorBar } = await plot(SAMPLE, { colorBy: 'c' });
    expect([colorBar.min, colorBar.max, colorBar.colors[0], of('points')[0].colorValues[0]]).toEqual([
      2,
      41,
      '#440154',
      10,
    ]);
  });
});

describe('lines', () => {
  const DAYS = 'day,u,v\n2024-01-03,3,30\n2024-01-01,1,10\n2024-01-02,NA,20\n2024-01-04,4,40\n';

  test('run along dates in order, with a gap at each hole', async () => {
    const { x, of, notes } = await plot(DAYS, {
      kind: 'line',
      columns: 'u,v',
      lineStyle: 'dash-dot',
      mark: 'o,x',
      color: 'orange,blue',
    });
    const [u, v] = of('path');
    expect([x.scale, u.x[0], [...u.y], [...v.y], [...u.lines]]).toEqual([
      'time',
      Date.UTC(2024, 0, 1),
      [1, NaN, 3, 4],
      [10, 20, 30, 40],
      [3, 4, 2, 5],
    ]);
    expect([u.name, u.style, u.symbol, u.color, v.symbol, v.color]).toEqual(['u', 'dash-dot', 'o', 1, 'x', 0]);
    expect(notes).toEqual(['1 point without a finite value left out.']);
  });

  test('a staircase in 3D follows the rows', async () => {
    const [path] = (await plot('x,y,z\n2,0,5\n1,1,6\n3,0,7\n', { kind: 'staircase', z: 'z' })).of('path');
    expect([path.isStepped, strands(path)]).toEqual([true, ['2,0,5 1,1,6 3,0,7']]);
  });

  test('a value for each year and shop becomes a line for each shop', async () => {
    const { of } = await plot('year,shop,sales\n2020,A,1\n2020,B,5\n2021,A,2\n2021,B,4\n2022,A,3\n2022,B,6\n');
    expect(of('path').map((path) => [path.name, ...strands(path)])).toEqual([
      ['A', '2020,1 2021,2 2022,3'],
      ['B', '2020,5 2021,4 2022,6'],
    ]);
  });
});

test('a scatter plot matrix has each pair in its place, and a histogram on the diagonal', async () => {
  const { facets, marks, of } = await plot(SAMPLE, { kind: 'splom' });
  const facet = facets.findIndex(({ column, row }) => column === 2 && row === 0);
  const points = marks.find((mark) => mark.facet === facet && mark.name === 'q');
  expect([
    facets.length,
    of('points').length,
    facets[facet].x.label,
    facets[facet].y.label,
    points.x[0],
    points.y[0],
  ]).toEqual([9, 12, 'c', 'a', 23, 5.6]);
  expect(
    of('bars')
      .flatMap(({ value }) => [...value])
      .reduce((sum, count) => sum + count),
  ).toBe(36);
});

test('text writes each string at its coordinates', async () => {
  const [texts] = (await plot('word,x,y,z\nrye,1,2,3\n"oat, rolled",4,5,6\n', { kind: 'text', z: 'z' })).of('texts');
  expect([texts.texts, strands(texts)]).toEqual([['rye', 'oat, rolled'], ['1,2,3 4,5,6']]);
});

describe('matrices', () => {
  test('a heat map takes labels, with the first row on top', async () => {
    const { x, y, of } = await plot('who,mon,tue\nann,1,2\nbob,3,NA\n', { kind: 'heatmap' });
    expect([x.categories, y.categories, y.reverse, [...of('cells')[0].colorValues]]).toEqual([
      ['mon', 'tue'],
      ['ann', 'bob'],
      true,
      [1, 2, 3, NaN],
    ]);
  });

  test('coordinates may fall, or be listed as x, y and z in any order', async () => {
    const falling = 'north,30,10,0\n4,1,4,1\n2,3,8,2\n1,1,2,1\n';
    const listed = 'east,north,h\n30,4,1\n0,1,1\n10,1,2\n30,1,1\n0,2,2\n10,2,8\n30,2,3\n0,4,1\n10,4,4\n';
    for (const table of [HILL, falling, listed]) {
      const [{ xEdges, yEdges, colorValues }] = (await plot(table, { kind: 'heatmap', header: 'yes' })).of('cells');
      expect([[...xEdges], [...yEdges], [...colorValues]]).toEqual([
        [-5, 5, 20, 40],
        [0.5, 1.5, 3, 5],
        [1, 2, 1, 2, 8, 3, 1, 4, 1],
      ]);
    }
  });

  test('rows that share a cell give their mean, and the plot says so', async () => {
    const { of, notes } = await plot('r,c,v\na,x,1\na,x,5\na,y,2\nb,y,7\n', { kind: 'heatmap', x: 'c', y: 'r' });
    expect([[...of('cells')[0].colorValues], notes]).toEqual([
      [3, 2, NaN, 7],
      ['A cell with several rows shows their mean.'],
    ]);
  });

  test('hexagons take their descriptions from a second matrix, or from a column', async () => {
    const descriptions = sourceOf('who,mon,tue\nann,dry,wet\nbob,hot,cold\n', 'notes.csv');
    const [cells] = (await plot('who,mon,tue\nann,1,2\nbob,3,4\n', { descriptions })).of('cells');
    expect([cells.isHexagonal, [...cells.colorValues], cells.tips]).toEqual([
      true,
      [1, 2, 3, 4],
      ['dry', 'wet', 'hot', 'cold'],
    ]);
    const listed = await plot('i,j,v,note\n1,0,2,wet\n0,0,1,dry\n0,1,3,hot\n1,1,4,cold\n', { kind: 'hexmap' });
    expect(listed.of('cells')[0].tips).toEqual(cells.tips);
    await expect(plot(HILL, { descriptions, header: 'yes' })).rejects.toThrow(
      /notes.csv is 2 × 3 and input.csv is 3 × 4/,
    );
  });

  test("a contour is the ring of R's contourLines, labelled and coloured by its level", async () => {
    const { of, notes } = await plot(HILL, { levels: '5,99', header: 'yes' });
    const [ring, ...others] = strands(of('path')[0]);
    expect([[...new Set(ring.split(' '))].sort(), others]).toEqual([['10,1.5', '10,3.5', '22,2', '5,2'], []]);
    expect([of('path')[0].colorValue, of('texts')[0].texts, notes]).toEqual([5, ['5'], ['No contour lies at 99.']]);
  });

  test('the contours of a plane lie on it, and never along the border or a hole', async () => {
    const holes = fc.array(fc.nat(35), { maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 9 }), fc.integer({ min: -9, max: 9 }), holes, async (a, b, gaps) => {
        const rows = Array.from({ length: 36 }, (_, i) => [i % 6, Math.floor(i / 6)]).map(([x, y], i) => [
          x,
          y,
          gaps.includes(i) ? NaN : a * x + b * y,
        ]);
        for (const { x, y, colorValue } of (await plot(csvOf(rows, ['x', 'y', 'z']), { kind: 'contour' })).of('path')) {
          const levels = x.map((_, i) => a * x[i] + b * y[i]).filter((level) => !Number.isNaN(level));
          expectClose(
            levels,
            levels.map(() => colorValue),
          );
        }
      }),
      { numRuns: 40 },
    );
  });

  test('a surface has the heights at the coordinates', async () => {
    const [{ xs, ys, heights, lines }] = (await plot(HILL, { kind: 'surface', header: 'yes' })).of('surface');
    expect([[...xs], [...ys], heights[4], lines[4]]).toEqual([[0, 10, 30], [1, 2, 4], 8, 3]);
  });

  test('scattered points of a plane are smoothed to it, away from the edges', async () => {
    const rows = Array.from({ length: 2000 }, (_, i) => [(i * 0.7548776662) % 1, (i * 0.569840291) % 1]).map(
      ([x, y]) => [x, y, 10 + 2 * x - y],
    );
    const { of, notes } = await plot(csvOf(rows, ['x', 'y', 'z']), { kind: 'surface' });
    const [{ xs, ys, heights }] = of('surface');
    expectClose([heights[30 * xs.length + 12]], [10 + 2 * xs[12] - ys[30]], 2e-3);
    expect(notes[0]).toMatch(/lie on no grid/);
  });
});

describe('wireframe', () => {
  const VERTICES = 'name,x,y\nA,0,0\nB,4,0\nC,0,3\n';

  test.each([
    ['from 0', 'from,to\n0,1\n1,2\n'],
    ['from 1', '1,2\n2,3\n'],
    ['by name', 'from,to\nA,B\nB,C\n'],
  ])('joins vertices counted %s', async (_, edges) => {
    const { of } = await plot(VERTICES, { edges: sourceOf(edges, 'edges.csv') });
    expect(strands(of('path')[0])).toEqual(['0,0 4,0', '4,0 0,3']);
  });

  test('is 3D with a third coordinate, names a stray edge, and asks for missing ones', async () => {
    const edges = sourceOf('from,to\n0,1\n', 'edges.csv');
    expect(strands((await plot('x,y,z\n0,1,2\n5,4,3\n', { edges })).of('path')[0])).toEqual(['0,1,2 5,4,3']);
    await expect(plot(VERTICES, { edges: sourceOf('a,b\n1,2\n2,7\n', 'edges.csv') })).rejects.toThrow(
      'Line 3 of edges.csv: "7" is no vertex.',
    );
    expect((await plot(VERTICES, { kind: 'wireframe' })).warnings.at(-1)).toMatch(/--edges/);
  });

  test('an OBJ file gives each edge once, with y upright', async () => {
    const obj =
      '# a tetrahedron\nv 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1\nf 1//1 2//1 \\\n4//1\nl -1 -2\n';
    const { of, z } = await plot(sourceOf(obj, 'shape.OBJ'));
    expect([z.label, ...strands(of('path')[0]).sort()]).toEqual([
      'y',
      '0,0,0 0,0,2',
      '0,0,0 0,3,0',
      '0,0,0 1,0,0',
      '0,0,2 0,3,0',
      '1,0,0 0,0,2',
      '1,0,0 0,3,0',
    ]);
  });

  test.each([
    ['v 0 0 0\nf 1 2 3\n', 'Line 2 of m.obj: there is no vertex 3, only 1.'],
    ['v 0 zero 0\n', 'Line 1 of m.obj: a vertex needs two or three numbers.'],
    ['v 0 0 0\nl 1 0\n', 'Line 2 of m.obj: "0" names no vertex.'],
    ['hello\n', 'm.obj has no vertices'],
  ])('a faulty OBJ file is refused by line: %j', async (obj, message) => {
    await expect(plot(sourceOf(obj, 'm.obj'))).rejects.toThrow(message);
  });
});

describe('grid', () => {
  test('joins the points along and across', async () => {
    const { of } = await plot('x,y\n0,0\n1,0\n2,1\n0,2\n1,2\n2,3\n', { kind: 'grid' });
    expect(strands(of('path')[0])).toEqual(['0,0 1,0 2,1', '0,2 1,2 2,3', '0,0 0,2', '1,0 1,2', '2,1 2,3']);
  });

  test('finds the width of any turned lattice', async () => {
    const side = fc.integer({ min: 2, max: 12 });
    await fc.assert(
      fc.asyncProperty(side, side, fc.integer({ min: 0, max: 62 }), async (width, height, tenths) => {
        const [cos, sin] = [Math.cos(tenths / 10), Math.sin(tenths / 10)];
        const rows = Array.from({ length: width * height }, (_, at) => [at % width, Math.floor(at / width)]).map(
          ([i, j]) => [i * cos - j * sin, i * sin + j * cos].map((value) => value.toFixed(4)),
        );
        expect((await plot(csvOf(rows, ['x', 'y']), { kind: 'grid' })).chosen.gridColumns).toBe(width);
      }),
    );
  });

  test('refuses what is no mesh', async () => {
    await expect(plot(SAMPLE, { kind: 'grid' })).rejects.toThrow(/do not look like a mesh/);
    await expect(plot(SAMPLE, { gridColumns: 5 })).rejects.toThrow('12 points cannot fill rows of 5.');
  });
});

describe('spy', () => {
  const entriesOf = ({ of }) => {
    const [{ x, y, colorValues }] = of('points');
    return Array.from(x, (_, i) => `${y[i]},${x[i]}=${colorValues[i]}`).sort();
  };
  const market = (text, options) => plot(sourceOf(`%%MatrixMarket matrix ${text}`, 'm.mtx'), options);

  test('of a table, in k colours', async () => {
    const pattern = await plot('1,0,5\n0,4,0\n', { colorCount: 3 });
    expect([entriesOf(pattern), pattern.colorBar.colors.length, pattern.colorBar.isStepped]).toEqual([
      ['1,1=1', '1,3=5', '2,2=4'],
      3,
      true,
    ]);
  });

  // The two arrays are as scipy.io.mmread reads them.
  test.each([
    ['array real general\n2 3\n1\n0\n0\n4\n5\n0\n', ['1,1=1', '1,3=5', '2,2=4']],
    ['array real skew-symmetric\n3 3\n1\n0\n3\n', ['1,2=-1', '2,1=1', '2,3=-3', '3,2=3']],
    ['coordinate pattern symmetric\r\n% a comment\r\n\r\n2 2 2\r\n1 1\r\n2 1\r\n', ['1,1=1', '1,2=1', '2,1=1']],
    ['coordinate complex general\n1000000 1000000 2\n999999 2 3 4\n1 1 1.5D+02 0\n', ['1,1=150', '999999,2=5']],
  ])('of Matrix Market %j', async (text, expected) => {
    expect(entriesOf(await market(text))).toEqual(expected);
  });

  test.each([
    ['coordinate real general\n2 2 1\n3 1 1\n', 'Line 3 of m.mtx: row 3, column 1 is outside the 2 × 2 matrix.'],
    ['coordinate real general\n2 2 3\n1 1 1\n', 'Line 2 of m.mtx: it promises 3 entries, but the file has 1.'],
    ['coordinate real general\n2 2 1\n1 1\n', 'Line 3 of m.mtx: an entry lacks a number.'],
    ['sideways\n', 'Line 1 of m.mtx: expected a banner'],
  ])('refuses %j by line', async (text, message) => {
    await expect(market(text)).rejects.toThrow(message);
  });

  test('is the only kind for such a file', async () => {
    await expect(market('array real general\n1 1\n1\n', { kind: 'line' })).rejects.toThrow(
      'm.mtx is a Matrix Market matrix, and can only be plotted as spy.',
    );
  });
});
