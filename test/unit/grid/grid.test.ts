import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inProject } from '../../../scripts/project';
import { silent } from '../../../src/core/base/reporter';
import { sortRows } from '../../../src/core/grid/sort-rows';
import { answerGrid } from '../../../src/jobs/grid-job';
import { findOperation } from '../../../src/operations';
import { openGrid } from '../../../src/operations/open-grid';
import { fileSource, run, sourceOf } from '../../support/run';

const ALL = { where: '' };
const open = (text, subject = {}) => openGrid(sourceOf(text), { options: {}, ...subject }, silent);
const firstColumn = (grid, arrangement = ALL) => grid.rows(grid.excerpt(arrangement)).map(({ cells }) => cells[0]);
const column = async (cells) => (await open(`v,k\n${cells.map((cell) => `${cell},x`).join('\n')}\n`)).grid;

test('the radix sort equals a stable sort by comparison, with holes last', () => {
  const value = fc.oneof(fc.double(), fc.constantFrom(0, -0, 1, -1, NaN));
  fc.assert(
    fc.property(fc.array(value), fc.boolean(), (values, isDescending) => {
      const rows = [...values.keys()];
      const order = (a, b) => (isDescending ? -1 : 1) * (Number(values[a] > values[b]) - Number(values[a] < values[b]));
      const expected = [
        ...rows.filter((row) => !isNaN(values[row])).sort(order),
        ...rows.filter((row) => isNaN(values[row])),
      ];
      expect([...sortRows({}, Int32Array.from(rows), { values: Float64Array.from(values) }, isDescending)]).toEqual(
        expected,
      );
    }),
  );
});

test.each([
  [
    ['March', 'January', '', 'April', 'February'],
    ['January', 'February', 'March', 'April', ''],
  ],
  [
    ['plot 10', 'Zoo', 'plot 2', 'Äcker', 'barn'],
    ['Äcker', 'barn', 'plot 2', 'plot 10', 'Zoo'],
  ],
  [
    ['02/03/2024', '31/01/2024', '15/12/2023'],
    ['15/12/2023', '31/01/2024', '02/03/2024'],
  ],
])('%j sorts by what it means', async (cells, sorted) => {
  const shown = firstColumn(await column(cells), { where: '', sort: { column: 'v', isDescending: false } });
  expect(shown.map(({ text }) => text)).toEqual(sorted);
});

test('the words before a hit sort by the nearest', async () => {
  const { grid } = await open('left,match\nan old,mill\n"to the big,",mill\nby the,mill\n', { madeBy: 'concordance' });
  const shown = firstColumn(grid, { where: '', sort: { column: 'left', isDescending: false } });
  expect(shown.map(({ text }) => text)).toEqual(['to the big,', 'an old', 'by the']);
});

test('measured numbers stay as written, and computed ones are rounded but never to nothing', async () => {
  expect(firstColumn(await column(['181', '200.915', '7.5', 'NA']))).toEqual([
    { text: '181', pad: '.000' },
    { text: '200.915' },
    { text: '7.5', pad: '00' },
    { text: 'NA', kind: 'hole' },
  ]);
  expect(firstColumn(await column(['0.004168784952', '0.005', '0.0123456789', '3.21e-12']))).toEqual([
    { text: '0.00417', full: '0.004168784952' },
    { text: '0.005', pad: '00' },
    { text: '0.01235', full: '0.0123456789' },
    { text: '3.2e-12', full: '3.21e-12' },
  ]);
  expect(firstColumn(await column(['$5.50', '$12'])).map(({ text }) => text)).toEqual(['$5.50', '$12']);
});

test('a profile counts the rows shown, in bins that hold equally many steps', async () => {
  const grid = await column(Array.from({ length: 48 }, (_, i) => (i === 47 ? '' : `${i % 24}:00`)));
  const profile = (where) => grid.profile({ where }, grid.table.columns[0]);
  expect(profile('')).toMatchObject({
    holes: 1,
    range: ['0:00', '23:00'],
    histogram: { counts: [...Array(11).fill(4), 3] },
  });
  expect(profile('v < 3:00')).toMatchObject({ holes: 0, range: ['0:00', '2:00'], histogram: { counts: [2, 2, 2] } });
  expect(profile('v = 5:00')).toMatchObject({ range: ['5:00', '5:00'], histogram: { counts: [2] } });
  expect(profile('').histogram.labels[1]).toBe('02:00 to 03:00');
});

test('the marks of a fill lie on its holes, and are stepped through in the order shown', async () => {
  const { text, annotations } = await run(
    'impute',
    'a,b,c\n1,,\n2,5,6\n,7,8\n4,1,2\n',
    { method: 'mean' },
    { destination: 'editor' },
  );
  const { grid } = await open(text, { marks: { ...annotations, ...annotations.cells } });
  const walk = (arrangement, step) => {
    let from = { position: -1, column: 0 };
    return Array.from({ length: 4 }, () => {
      from = grid.stepToMark(arrangement, from, step);
      return `${from.position},${from.column} #${from.ordinal}`;
    });
  };
  expect(walk(ALL, 1)).toEqual(['0,1 #1', '0,2 #2', '2,0 #3', '0,1 #1']);
  const turned = { where: '', onlyMarked: true, sort: { column: 'a', isDescending: true } };
  expect(walk(turned, -1)).toEqual(['1,2 #3', '1,1 #2', '0,0 #1', '1,2 #3']);
  expect(await answerGrid(grid, { kind: 'where', arrangement: turned })).toBe('@line = 2, 4');
});

test('a column counts its fills among the rows shown', async () => {
  const input = 'a,b\n1,\n2,5\n,7\n4,\n5,\n';
  const { text, annotations } = await run('impute', input, { method: 'mean' }, { destination: 'editor' });
  const { grid } = await open(text, { marks: { ...annotations, ...annotations.cells } });
  const counts = (where) => grid.table.columns.map((column) => grid.profile({ where }, column).marked);
  expect(['', 'a >= 3', 'a = 2'].map(counts)).toEqual([
    [1, 3],
    [1, 2],
    [0, 0],
  ]);
});

test("an export has the rows shown, and keeps users' text from running", async () => {
  const { grid } = await open('n;t\n-1,5;=A1\n2,5;"a\tb"\n0,5;-x\n');
  const arrangement = { where: 'n < 3', sort: { column: 'n', isDescending: true } };
  for (const [format, delimiter] of [
    ['csv', ';'],
    ['tsv', '\t'],
  ]) {
    expect(parse(await answerGrid(grid, { kind: 'export', arrangement, format }), { delimiter })).toEqual([
      ['n', 't'],
      ['2,5', 'a\tb'],
      ['0,5', "'-x"],
      ['-1,5', "'=A1"],
    ]);
  }
});

test('nothing is guessed about a result: no word is a hole, a comment or a total', async () => {
  const words = ['#tag', 'null', 'NA', '2024', '', 'word', 'total'];
  const { grid } = await open(`word,count,documents\n${words.map((word) => `${word},1,1\n`).join('')}`, {
    madeBy: 'words',
  });
  expect(firstColumn(grid)).toEqual(words.map((text) => (text ? { text } : { text, kind: 'hole' })));
  expect((await open('word,count,documents\n', { madeBy: 'words' })).opened.rowCount).toBe(0);
});

test.each([
  ['compare', 'harvest.csv', { columns: ['grain'] }],
  ...['itemsets', 'rules', 'baskets'].map((id) => [id, 'baskets.csv', {}]),
  ...['words', 'ngrams', 'collocations', 'keywords', 'tag'].map((id) => [id, 'story.txt', {}]),
  ['search', 'story.txt', { query: 'mill' }],
  ['concordance', 'story.txt', { query: 'mill' }],
  ['collocations', 'story.txt', { word: 'mill' }],
  ['keyness', 'harvest.csv', { column: 'farm', by: 'grain', maxP: 1 }],
  ['vectorize', 'story.txt', { documents: 'paragraphs' }],
  ['vectorize', 'story.txt', { documents: 'paragraphs', format: 'terms' }],
  ['stem', 'story.txt', { table: true }],
  ['stem', 'harvest.csv', { column: 'grain' }],
  ['normalize', 'harvest.csv', { column: 'grain' }],
])('%s of %s declares each column of its result, by its right type', async (id, sample, options) => {
  const { text, count } = await run(id, fileSource(inProject('media', 'samples', sample)), options);
  const { grid, opened } = await open(text, { madeBy: id });
  const isAmiss = ({ meaning }, i) => !meaning || grid.table.columns[i].mistyped?.length > 0;
  expect(opened.columns.filter(isAmiss)).toEqual([]);
  expect(opened.rowCount).toBe(findOperation(id).resultTable.asCsv ? count : parse(text).length - 1);
});
