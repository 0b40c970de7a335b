// Other operations on a file of stacked imputations.
import { expect, test } from 'vitest';
import { run } from '../../support/run';
import { cellsOf } from '../../support/table';
import R from './r-answers.json';
import { HOLEY, STACKED } from './trial';

const OF_ARMS = R['pool, mean of each arm'];
const near = (figures) => figures.map((figure) => expect.closeTo(figure, 5));
const plot = async (options, text = STACKED) => (await run('plot', text, options)).view.plot;
const total = (values) => values.reduce((sum, value) => sum + Number(value), 0);

test("a bar chart has the means and intervals of mice's pool", async () => {
  const { marks, notes } = await plot({ kind: 'bar', x: 'arm', y: 'score', errorBars: 'ci' });
  const [bars, whiskers] = marks;
  expect([...bars.value]).toEqual(near(OF_ARMS.map(([mean]) => mean)));
  // A whisker is a stem and two caps, each of two points and a break.
  expect([0, 9, 18].flatMap((at) => [...whiskers.y.slice(at, at + 2)])).toEqual(
    near(OF_ARMS.flatMap((row) => row.slice(2, 4))),
  );
  expect(notes).toContain("Pooled over 5 imputations, by Rubin's rules.");
});

test('the band of a line is that of the bars', async () => {
  const options = { x: 'smoker', y: 'score', colorBy: 'none', errorBars: 'ci' };
  const [line, bar] = [await plot({ ...options, kind: 'line', order: 'x' }), await plot({ ...options, kind: 'bar' })];
  const band = line.marks.find(({ type }) => type === 'areas');
  expect([band.y[0], band.y[3]]).toEqual(near([...bar.marks[1].y.slice(0, 2)]));
});

test.each([
  ['bars', { kind: 'bar', x: 'cured', y: 'none' }],
  ['a histogram', { kind: 'histogram', x: 'score' }],
])('%s count each row once', async (_, options) =>
  expect(total((await plot(options)).marks[0].value)).toBeCloseTo(90, 9),
);

test('a trend has no band, and a plot that names .imp has every row', async () => {
  const { marks, notes } = await plot({ kind: 'scatter', x: 'age', y: 'score', colorBy: 'none', trend: 'linear' });
  expect([marks.map(({ type }) => type), notes.at(-1)]).toEqual([
    ['points', 'path'],
    'The first of 5 imputations is shown.',
  ]);
  expect([...(await plot({ kind: 'bar', x: '.imp', y: 'none' })).marks[0].value]).toEqual([90, 90, 90, 90, 90, 90]);
});

test('Summarize averages the copies, unless they make the groups', async () => {
  const { text, warnings, summary } = await run('summarize', STACKED, { by: ['arm'], columns: ['score'] });
  const rows = cellsOf(text);
  expect(rows.map((cells) => Number(cells[3]))).toEqual(near(OF_ARMS.map(([mean]) => mean)));
  expect(rows.map(([, count, sum]) => sum / count)).toEqual(near(OF_ARMS.map(([mean]) => mean)));
  expect([total(rows.map(([, count]) => count)), summary]).toEqual([90, expect.stringContaining('90 rows')]);
  expect(warnings.join()).toContain('5 stacked imputations');
  const apart = await run('summarize', STACKED, { by: ['.imp'], stats: ['count'] });
  expect([cellsOf(apart.text).length, apart.warnings]).toEqual([6, []]);
});

test('Check lists a problem once, and Clean mends it in every copy', async () => {
  const misspelt = (text) => text.replace(/(?<=^\d,[1-3],C\d+,)\w+/gm, (arm) => `${arm} `);
  const { text, warnings } = await run('check', misspelt(STACKED));
  expect(cellsOf(text).map(([row]) => row)).toEqual(['1', '2', '3']);
  expect(warnings.join()).toContain('The check is of the table as it was');
  expect((await run('clean', misspelt(STACKED), { dropDuplicates: true })).text).toBe(STACKED);
});

test('Inspect reports on the table as it was', async () => {
  const { text } = await run('inspect', STACKED);
  const holes = HOLEY.match(/NA/g).length;
  expect(text).toMatch(
    new RegExp(`^Warning: input.csv holds 5 stacked imputations[^]*Rows +90\\n[^]*Missing cells +${holes} `),
  );
});

test.each([
  ['impute', { method: 'mean' }],
  ['itemsets', { columns: ['arm', 'cured'] }],
  ['rules', { columns: ['arm', 'cured'] }],
  ['words', { column: 'arm' }],
  ['clean', {}],
])('%s warns, but not of one copy', async (id, options) => {
  const warningsOf = async (more) => (await run(id, STACKED, { ...options, ...more })).warnings.join();
  expect(await warningsOf({})).toContain('5 stacked imputations, so each row counts 6 times');
  expect(await warningsOf({ where: '.imp = 0' })).not.toContain('stacked');
});
