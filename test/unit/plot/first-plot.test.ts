// Made-up tables whose first columns give a poor plot. Each has twins under other names and in other orders.
import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { beyondChance, crossFit, groupFit, lineFit, ranksOf } from '../../../src/core/plot/choose/association';
import { groupValues } from '../../../src/core/structure/grouping';
import { run } from '../../support/run';
import { dayAt, hourAt, pick, tableOf } from '../../support/structure';
import { read } from '../../support/table';
import { AWKWARD } from './awkward';
import { expectClose, plot, SAMPLE, strands } from './support';

const PANEL = { destination: 'panel' };
const around =
  (centre, spread, decimals = 2) =>
  (r, random, row) =>
    Number(((typeof centre === 'function' ? centre(row, r) : centre) + spread * random.normal()).toFixed(decimals));
const noise = (names) => Object.fromEntries([...names].map((name) => [`${name}_level`, around(50, 10)]));
const cycle =
  (levels, every = 1) =>
  (r) =>
    levels[Math.floor(r / every) % levels.length];
const fivePoints = (value) => Math.max(1, Math.min(5, Math.round(value)));
const WORDS = 'alder birch cedar dogwood elm fir ginkgo hazel ilex juniper kapok larch maple nutmeg oak'.split(' ');

/** With its columns shuffled, and perhaps under names that say nothing. */
function twinOf(text, seed, isRenamed) {
  const rows = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  const names = Object.fromEntries(rows[0].map((name, at) => [name, isRenamed ? WORDS[at] : name]));
  rows[0] = Object.values(names);
  const order = new Random(seed).shuffle([...rows[0].keys()]);
  return { names, text: rows.map((cells) => `${order.map((at) => cells[at]).join()}\n`).join('') };
}

const RUNNERS = (seed) =>
  tableOf(
    300,
    {
      bib: (r) => 1 + ((r * 149) % 401),
      age: around(42, 11, 0),
      finish: around(({ bib, age }) => 150 + 0.1 * bib + 1.2 * age, 12, 1),
    },
    seed,
  );
const FOURTEEN = (seed) =>
  tableOf(
    200,
    { ...noise('abcdefg'), dose: around(20, 5), ...noise('hijkl'), effect: around(({ dose }) => 3 * dose, 10) },
    seed,
  );
const FIELD = (seed) =>
  tableOf(
    120,
    {
      col: cycle([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]),
      row: (r) => 1 + Math.floor(r / 10),
      variety: pick(['early', 'late', 'dwarf']),
      yield: around(({ row, col }) => 40 + row + 4 * Math.sin(col / 2), 2),
    },
    seed,
  );
const ANSWERS = (seed) =>
  tableOf(
    400,
    {
      taste: (_, random) => fivePoints(3 + 1.2 * random.normal()),
      service: (_, random, { taste }) => fivePoints(taste + random.normal()),
    },
    seed,
  );
const COUNTS = (seed) =>
  tableOf(
    24,
    {
      deck: cycle(['upper', 'main', 'lower', 'hold']),
      party: cycle(['alone', 'couple', 'family'], 4),
      seasick: cycle(['queasy', 'well'], 12),
      Freq: (_, random, { deck, seasick }) =>
        random.below(30) + ((deck === 'hold') === (seasick === 'queasy') ? 200 : 5),
    },
    seed,
  );
const ONE_GROUP = (seed) =>
  tableOf(90, { height: around((_, r) => 20 + (r % 3), 2), feed: cycle(['oats', 'rye', 'bran']) }, seed);
const RIDES = (seed) => {
  let clock = Date.UTC(2023, 2, 1);
  return tableOf(
    1500,
    {
      pickup: (_, random) => new Date((clock += 1000 * (1 + random.below(3600)))).toISOString().slice(0, 19),
      riders: pick([1, 1, 1, 2, 3]),
      distance: (_, random) => Math.exp(0.7 * random.normal() + 0.7).toFixed(2),
      fare: around(({ distance }) => 6 + 2.5 * distance, 2),
      extra: (_, random) => (1.5 * random.next()).toFixed(2),
      total: (_, __, { fare, extra }) => (fare + Number(extra)).toFixed(2),
    },
    seed,
  );
};
const STONES = (seed) =>
  tableOf(
    800,
    {
      carat: (_, random) => (0.3 + 1.7 * random.next() ** 2).toFixed(2),
      depth: around(62, 1.4),
      facet: around(57, 2),
      price: (_, random, { carat }) => Math.round(4000 * carat ** 1.7 * Math.exp(0.3 * random.normal())),
      x: around(({ carat }) => 6.4 * Math.cbrt(carat), 0.05),
      y: around(({ x }) => x, 0.04),
      z: around(({ x }) => 0.62 * x, 0.05),
    },
    seed,
  );

/** Four sets with about one straight line: a cloud, an arc, an outlier and a lever. */
const ALONG = [9, 5, 13, 7, 11, 4, 14, 6, 10, 12, 8];
const WOBBLE = [1.1, -0.4, -1.6, -1.5, 0.2, 0.3, 0.4, 1.2, -0.2, 1.5, -0.9];
const QUARTET = [
  (i) => [ALONG[i], 3 + ALONG[i] / 2 + WOBBLE[i]],
  (i) => [ALONG[i], 9.3 - 0.125 * (ALONG[i] - 11) ** 2],
  (i) => [ALONG[i], 4 + 0.35 * ALONG[i] + (i === 2 ? 4 : 0)],
  (i) => (i === 7 ? [19, 12.5] : [8, 7 + WOBBLE[i]]),
];
const LONG_QUARTET = () =>
  tableOf(44, {
    dataset: cycle(['one', 'two', 'three', 'four'], 11),
    x: (r) => QUARTET[Math.floor(r / 11)](r % 11)[0],
    y: (r) => QUARTET[Math.floor(r / 11)](r % 11)[1].toFixed(2),
  });
const wideQuartet = (stems) =>
  tableOf(
    11,
    Object.fromEntries(
      stems.flatMap((stem, axis) => QUARTET.map((set, at) => [`${stem}${at + 1}`, (r) => set(r)[axis].toFixed(2)])),
    ),
  );

const ARCH = (seed) =>
  tableOf(
    200,
    { ...noise('abc'), temperature: around(20, 5), growth: around(({ temperature: t }) => 90 - (t - 20) ** 2, 9) },
    seed,
  );
const TWO_UNITS = (seed) =>
  tableOf(
    200,
    {
      celsius: around(20, 5),
      fahrenheit: (_, __, { celsius }) => (32 + 1.8 * celsius).toFixed(1),
      distance: around(30, 8),
      sales: around(({ distance }) => 200 - 3 * distance, 25),
    },
    seed,
  );
const SHARED_OUTLIER = (seed) =>
  tableOf(
    100,
    {
      a: around((_, r) => (r === 9 ? 900 : 50), 10),
      b: around((_, r) => (r === 9 ? 900 : 50), 10),
      dose: around(20, 5),
      effect: around(({ dose }) => 3 * dose, 15),
    },
    seed,
  );
const SENSOR = (seed) =>
  tableOf(2000, { when: hourAt, hiss: around(500, 90), level: around((_, r) => 9 + 3 * Math.sin(r / 150), 0.3) }, seed);

// Without names, which of two columns is the cause cannot be known: `shown` is in no order.
describe.each([
  ['a start number', RUNNERS, { kind: 'scatter', x: 'age', y: 'finish' }],
  ['one relation among fourteen columns', FOURTEEN, { kind: 'scatter', x: 'dose', y: 'effect', colorBy: 'none' }],
  ['a field trial', FIELD, { kind: 'heatmap', x: 'col', y: 'row', z: 'yield' }],
  ['two five-point answers', ANSWERS, { kind: 'heatmap', z: 'none' }, ['taste', 'service']],
  ['a table of counts', COUNTS, { kind: 'bar', x: 'deck', y: 'Freq', colorBy: 'seasick', statistic: 'sum' }],
  ['one measure and one group', ONE_GROUP, { kind: 'box', x: 'feed', y: 'height' }],
  ['dated events with a total', RIDES, { kind: 'scatter', x: 'distance' }, ['distance', ['fare', 'total']]],
  ['sizes called x, y and z', STONES, { kind: 'scatter', x: 'carat', y: 'price' }, [['carat', 'x', 'y', 'z'], 'price']],
  ['four sets below each other', LONG_QUARTET, { kind: 'scatter', x: 'x', y: 'y', facetBy: 'dataset' }],
  ['an arch', ARCH, { kind: 'scatter', x: 'temperature', y: 'growth' }],
  ['one quantity in two units', TWO_UNITS, { kind: 'scatter', x: 'distance', y: 'sales' }],
  ['an outlier in two columns', SHARED_OUTLIER, { kind: 'scatter', x: 'dose', y: 'effect' }],
  ['a long series beside noise', SENSOR, { kind: 'line', x: 'when', y: 'level' }],
])('%s', (_, make, expected, shown = [expected.x, expected.y]) => {
  test.each([1, 2, 3])('gets its plot in any order of the columns: seed %i', async (seed) => {
    for (const text of [make(seed), twinOf(make(seed), seed, false).text])
      expect((await plot(text)).chosen).toMatchObject(expected);
  });

  test.each([4, 5, 6])('and under other names: seed %i', async (seed) => {
    const { text, names } = twinOf(make(seed), seed, true);
    const { chosen } = await plot(text);
    const { x, y, ...rest } = expected;
    expect(chosen).toMatchObject(
      Object.fromEntries(Object.entries(rest).map(([option, name]) => [option, names[name] ?? name])),
    );
    const isShown = (choices) => [choices].flat().some((name) => [chosen.x, chosen.y].includes(names[name]));
    expect(shown.map(isShown), `${chosen.y} and ${chosen.x} for ${y} and ${x}`).toEqual([true, true]);
  });

  test('what was chosen, and what is held, give the same plot', async () => {
    const { view, guesses, held } = await run('plot', make(1));
    for (const options of [guesses, held]) {
      const again = await run('plot', make(1), options);
      expect([again.view.plot.marks, again.held]).toEqual([view.plot.marks, held]);
    }
  });

  test('each other plot is what its options give, and none is there twice', async () => {
    const table = read(make(1));
    const { view } = await run('plot', table, {}, PANEL);
    const keyOf = ({ title, description, facets }) => `${title} ${description} ${facets?.length}`;
    const keys = [view.plot, ...view.alternatives.map((one) => one.plot)].map(keyOf);
    expect([keys.length > 1, new Set(keys).size]).toEqual([true, keys.length]);
    for (const { options, plot: small } of view.alternatives) {
      const full = await run('plot', table, options, PANEL);
      expect(keyOf(full.view.plot)).toBe(keyOf(small));
      expect(full.view.alternatives.map((one) => keyOf(one.plot))).not.toContain(keyOf(small));
    }
  });
});

test.each([[['x', 'y']], [['load', 'strain']]])(
  'four sets side by side, as %j, give a pair of one set',
  async (stems) => {
    for (const text of [wideQuartet(stems), twinOf(wideQuartet(stems), 3, false).text]) {
      const { kind, x, y } = (await plot(text)).chosen;
      expect([kind, x.at(-1), x === y]).toEqual(['scatter', y.at(-1), false]);
    }
  },
);

test.each([15, 40, 300])('%i rows of noise are seldom shown as a relation', async (rows) => {
  const kinds = [];
  for (let seed = 1; seed <= 30; seed++) {
    const labels = { shift: pick(['early', 'late']), line: pick(['red', 'green', 'blue']) };
    const { kind, y } = (await plot(tableOf(rows, { ...noise('abcdefgh'), ...labels }, seed))).chosen;
    kinds.push(kind === 'histogram' || y === 'none' ? 'one column' : kind);
  }
  expect(kinds.filter((kind) => kind !== 'one column').length, kinds.join()).toBeLessThanOrEqual(2);
});

test('colours go to groups that explain something, and not to ranges of an axis', async () => {
  const columns = {
    size: around(50, 10),
    band: (_, __, { size }) => (size < 45 ? 'slight' : size < 55 ? 'middling' : 'hefty'),
    shift: pick(['early', 'late']),
    breed: pick(['hill', 'marsh']),
  };
  const colorsWith = async (lift) => {
    const price = around(({ size, breed }) => 2 * size + (breed === 'hill' ? lift : 0), 12);
    return (await plot(tableOf(300, { ...columns, price }), { kind: 'scatter' })).chosen.colorBy;
  };
  expect([await colorsWith(0), await colorsWith(15)]).toEqual(['none', 'breed']);
});

test('groups that do not differ are still compared, where the table holds nothing else', async () => {
  const text = tableOf(60, { yield: around(20, 2), feed: cycle(['oats', 'rye', 'bran']) });
  expect((await plot(text)).chosen).toMatchObject({ kind: 'box', x: 'feed', y: 'yield' });
});

test('the time by which results are sorted is a measure, and no time axis', async () => {
  let time = 150;
  const text = tableOf(80, {
    number: (r) => 1 + ((r * 37) % 101),
    age: around((_, r) => 30 + r / 4, 7, 0),
    minutes: (_, random) => (time += 0.05 + 2 * random.next() ** 2).toFixed(2),
  });
  expect((await plot(text)).chosen).toMatchObject({ kind: 'scatter', x: 'age', y: 'minutes' });
});

test('a running total is no numbering, though it never repeats', async () => {
  let total = 0;
  const text = tableOf(200, { day: dayAt, signed: (_, random) => (total += 1 + random.below(3)), hiss: around(5, 1) });
  expect((await plot(text)).chosen).toMatchObject({ kind: 'line', y: 'signed' });
});

test('two labels that depend on each other are shares of 100%', async () => {
  const text = tableOf(400, {
    day: pick(['weekday', 'weekend']),
    survived: (r, random) => +(random.next() < 0.2 + 0.3 * (r % 3)),
    soil: cycle(['sand', 'clay', 'loam']),
  });
  expect((await plot(text)).chosen).toMatchObject({ kind: 'bar', x: 'soil', colorBy: 'survived', stack: 'percent' });
  expect((await plot(text, { stack: 'none' })).chosen.stack).toBe('none');
});

test('the bars of a table of counts add up to its cases', async () => {
  const cases = read(COUNTS(1)).columns[3].values.reduce((sum, count) => sum + count);
  for (const options of [{}, { kind: 'bar' }, { x: 'party' }, { kind: 'bar', inView: ['deck', 'Freq'] }]) {
    const heights = (await plot(COUNTS(1), options)).of('bars').flatMap(({ value }) => [...value]);
    expect(heights.reduce((sum, height) => sum + height)).toBe(cases);
  }
  expect((await plot(COUNTS(1), { statistic: 'mean' })).title).toMatch(/^mean of Freq/);
});

test.each([
  [FOURTEEN, { kind: 'scatter' }, { x: 'dose', y: 'effect' }],
  [FOURTEEN, { x: 'effect' }, { kind: 'scatter', y: 'dose' }],
  [FOURTEEN, { y: 'dose' }, { kind: 'scatter', x: 'effect' }],
  [FOURTEEN, { kind: 'regression' }, { x: 'dose', z: 'effect' }],
  [FOURTEEN, { kind: 'scatter', inView: ['a_level', 'b_level'] }, { x: 'a_level', y: 'b_level' }],
  [RUNNERS, { x: 'bib' }, { kind: 'scatter', y: 'finish' }],
  [FIELD, { kind: 'contour' }, { x: 'col', y: 'row', z: 'yield' }],
  [ONE_GROUP, { kind: 'violin' }, { x: 'feed', y: 'height' }],
  [SENSOR, { kind: 'staircase' }, { y: 'level' }],
])('what the user leaves open is chosen by the score: case %#', async (make, options, expected) => {
  expect((await plot(make(1), options)).chosen).toMatchObject(expected);
});

test('a kind that is named gets no facets, and layers get none either', async () => {
  for (const options of [{ kind: 'scatter' }, { layer: 'scatter' }]) {
    const { chosen, facets } = await plot(LONG_QUARTET(), options);
    expect([chosen.facetBy, facets, chosen.colorBy]).toEqual([undefined, undefined, 'dataset']);
  }
});

describe('other plots', () => {
  const FARM = tableOf(30_000, {
    ...{
      breed: pick(['hill', 'marsh', 'moor']),
      barn: (_, random, { breed }) => (random.below(3) ? `${breed}side` : 'yard'),
    },
    age: around(({ breed }) => 30 + breed.length, 3),
    mass: around(({ age }) => 3 * age, 8),
    wool: around(({ mass }) => mass / 10, 1),
    price: around(({ wool }) => 9 * wool, 10),
  });

  test('are five, of several kinds, small, and made once', async () => {
    const table = read(FARM);
    const [first, second] = [await run('plot', table, {}, PANEL), await run('plot', table, { title: 'T' }, PANEL)];
    const { alternatives } = first.view;
    expect([alternatives.length, new Set(alternatives.map(({ options }) => options.kind)).size > 2]).toEqual([5, true]);
    for (const [index, one] of alternatives.entries()) {
      expect(one.plot.marks.reduce((sum, { x = [] }) => sum + x.length, 0)).toBeLessThanOrEqual(2000);
      expect(second.view.alternatives[index]).toBe(one);
    }
    expect((await run('plot', table)).view.alternatives).toBeUndefined();
  });

  test.each(Object.entries(AWKWARD))('of a table with %s can each be drawn', async (_, text) => {
    const { alternatives } = (await run('plot', text, {}, PANEL)).view;
    expect(alternatives.length).toBeLessThanOrEqual(5);
    for (const { options, plot: small } of alternatives) expect((await plot(text, options)).title).toBe(small.title);
  });

  test('a thinned line keeps its peak and its gap', async () => {
    const level = (r) => (r === 7777 ? 99 : r > 12_000 && r < 12_100 ? '' : Math.sin(r / 900).toFixed(3));
    const { view } = await run('plot', tableOf(20_000, { day: dayAt, level }), { kind: 'histogram' }, PANEL);
    const [path] = view.alternatives.find(({ options }) => options.kind === 'line').plot.marks;
    expect([path.y.length < 2500, path.y.includes(99), strands(path).length]).toEqual([true, true, 2]);
  });
});

describe('a suspected code for missing', () => {
  const text = tableOf(400, {
    ozone: (r, random) => (r % 4 === 0 ? -200 : around(50, 9, 1)(r, random)),
    soot: (r, random) => (r % 4 === 0 ? -200 : r === 7 ? 'lost' : around(30, 5, 1)(r, random)),
    dose: around(20, 5),
    effect: around(({ dose }) => 3 * dose, 30),
  });

  test('makes no relation, and is not mentioned on a plot without it', async () => {
    const { chosen, remedies, view } = await run('plot', text);
    expect([chosen.x, chosen.y, remedies, view.plot.notes]).toEqual(['dose', 'effect', undefined, []]);
  });

  test('is said on its plot, with a remedy that keeps the other codes', async () => {
    const options = { kind: 'histogram', x: 'ozone', missing: ['lost'] };
    const { view, remedies } = await run('plot', text, options);
    expect(view.plot.notes).toContain('-200 in ozone may be a code for missing, but is drawn as a number.');
    expect(remedies).toEqual([{ label: 'Treat -200 as missing', options: { missing: ['lost', '-200'] } }]);
    const mended = await run('plot', text, { ...options, ...remedies[0].options });
    expect([mended.view.plot.notes, mended.remedies]).toEqual([
      ['100 rows without a finite value left out.'],
      undefined,
    ]);
  });
});

describe('measures of association', () => {
  const [a, b] = read(SAMPLE).columns.map(({ values }) => values);

  test("ranks give Spearman's 1 - 6 Σd² / (n³ - n)", () => {
    const rankOf = (values, at) => values.filter((value) => value < values[at]).length;
    const squares = [...a.keys()].reduce((sum, at) => sum + (rankOf(a, at) - rankOf(b, at)) ** 2, 0);
    expectClose([lineFit(ranksOf(a), ranksOf(b)).share], [(1 - (6 * squares) / (12 ** 3 - 12)) ** 2]);
  });

  test('worked examples of η² and of mutual information', () => {
    const halves = groupValues(Float64Array.of(0, 0, 0, 1, 1, 1));
    // Between the groups 13.5, within them 4. Two equal halves share ln 2, so 1 - exp(-2 ln 2) = 3/4.
    const { share, determined } = crossFit(halves, halves);
    expectClose([groupFit(Float64Array.of(1, 2, 3, 4, 5, 6), halves).share, share, determined], [13.5 / 17.5, 0.75, 1]);
  });

  test('the same fit counts for less with fewer rows, or among more tests', () => {
    const of = (rows, tests) => beyondChance({ share: 0.5, rows, freedom: 1 }, tests);
    expect([of(8, 10), of(30, 100) < of(30, 1), of(30, 1) < of(3000, 1), of(3000, 1) > 0.49]).toEqual([
      0,
      true,
      true,
      true,
    ]);
  });
});
