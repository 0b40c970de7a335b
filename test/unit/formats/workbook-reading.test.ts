import { expect, test } from 'vitest';
import { doubtsOf, outline, partsOf, readAs, readCase, rowsOf, workbookOf } from '../../support/formats';
import { run, sourceOf } from '../../support/run';

const read = (sheets, extras, options) => readAs('book.xlsx', workbookOf(sheets, extras), options);
const formula = (text, value) => ({ xml: `><f>${text}</f><v>${value}</v>` });
const dated = (text) => ({ xml: ` s="1"><v>${Date.parse(text) / 86_400_000 + 25_569}</v>` });
const namesOf = ({ columns }) => columns.map(({ name }) => name);
const firstColumn = (table) => Array.from(table.columns[0].values, (time) => new Date(time).toISOString().slice(0, 10));
const merging = (...ranges) => ({
  after: `<mergeCells>${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`,
});
const CROPS = [
  ['crop', 'mass'],
  ['rye', 1],
  ['oats', 2],
  ['spelt', 4],
];

test('formulas that were never calculated are named', async () => {
  expect(doubtsOf(await readCase('zero-cache.xlsx'))).toContain('Every formula in "total" has the result 0');
  const withResults = (result) => [['a', 'b'], ...[2, 3, 4].map((row) => [row, formula(`SUM(A$2:A${row})`, result)])];
  const bare = await read({ a: withResults('') });
  expect([outline(bare)[1], doubtsOf(bare)]).toEqual([
    'b label 0',
    expect.stringContaining('"b" have no stored result'),
  ]);
  const some = await read({ a: [...withResults(''), [5, formula('A5', 5)]] });
  expect(outline(some)[1]).toBe('b number 3');
  // Excel keeps a chain of the formulas that it has calculated.
  expect(doubtsOf(await read({ a: withResults(0) }, { parts: { 'xl/calcChain.xml': '<calcChain/>' } }))).toBe('');
});

test('rows of formulas that wait for data are set aside, and rows that formulas make are not', async () => {
  const row = (n, price, total, balance) => [
    formula('ROW()-1', n - 1),
    price,
    formula(`B${n}*2`, total),
    formula(`D${n - 1}+C${n}`, balance),
  ];
  const head = ['n', 'price', 'total', 'balance'];
  const ledger = [head, row(2, 1, 2, 2), row(3, 2, 4, 6), row(4, 4, 8, 14), row(5, null, 0, 14), row(6, null, 0, 14)];
  const table = await read({ a: ledger });
  expect([table.rowCount, doubtsOf(table)]).toEqual([3, expect.stringContaining('2 rows have only formulas')]);
  expect((await read({ a: ledger }, {}, { keepEmptyRows: true })).rowCount).toBe(5);
  const schedule = [head, row(2, 1, 2, 2), row(3, null, 5, 7), row(4, null, 6, 13)];
  expect((await read({ a: schedule })).rowCount).toBe(3);
});

test('elapsed formats are durations, and are filled as such', async () => {
  const { columns } = await readCase('minutes.xlsx');
  expect(columns.slice(0, 6).map(({ type, min, max }) => [type, min, max])).toEqual(
    Array(6).fill(['number', 5400, 5700]),
  );
  const parts = { 'xl/styles.xml': '<styleSheet><cellXfs><xf/><xf numFmtId="46"/></cellXfs></styleSheet>' };
  const rows = [['n', 'x'], ...[0.25, null, 1.25].map((days, n) => [n, days && { xml: ` s="1"><v>${days}</v>` }])];
  const { bytes } = await run('impute', sourceOf(workbookOf({ a: rows }, { parts }), 'b.xlsx'), { method: 'mean' });
  expect(partsOf(bytes)['xl/s0.xml']).toContain('<c r="B3" s="1"><v>0.75</v></c>');
});

test('a stray cell is named, and the empty cells before it are not laid out', async () => {
  const table = await readCase('far-cell.xlsx');
  expect([table.rowCount, namesOf(table), table.cells.fields.records.count]).toEqual([20, ['a', 'b', 'c'], 21]);
  expect(doubtsOf(table)).toContain('was not read: GA1000000');
  const far = Array.from({ length: 6 }, (_, i) => `<row r="${900_000 + i}"><c><v>1</v></c><c><v>${i}</v></c></row>`);
  const xml = partsOf(
    workbookOf({
      a: [
        ['a', 'b'],
        [1, 2],
        [3, 4],
        [5, 6],
      ],
    }),
  )['xl/s0.xml'].replace('</sheetData>', `${far.join('')}$&`);
  const both = await read({ a: [] }, { parts: { 'xl/s0.xml': xml } });
  expect([both.rowCount, both.cells.line(3), both.cells.fields.records.count < 2000]).toEqual([9, 900_000, true]);
});

test('hidden rows and columns are mentioned', async () => {
  const parts = partsOf(workbookOf({ a: CROPS }));
  const xml = parts['xl/s0.xml']
    .replace('<sheetData>', '<cols><col min="2" max="9" hidden="1"/></cols>$&')
    .replace('<row r="2"', '$& hidden="false"')
    .replace('<row r="3"', '$& hidden="true"');
  expect(doubtsOf(await read({ a: [] }, { parts: { 'xl/s0.xml': xml } })).split('\n')).toEqual([
    '1 row is hidden or filtered out in the sheet, and was read like the others: 3.',
    '1 column is hidden in the sheet, and was read like the others: "mass".',
  ]);
});

const SENTENCE = 'Figures are rounded to the nearest whole tonne in all years';
test.each([
  [
    'Start',
    [
      ['Sheet', 'Title'],
      ['Table 1', 'Crops'],
      ['Table 2', 'Prices'],
    ],
  ],
  [
    'Übersicht',
    [
      ['Nr', 'Titel', 'Stand'],
      [1, 'Table 1: Crops', 2024],
      [2, 'Table 2: Prices', 2023],
    ],
  ],
  [
    'Sheet1',
    [
      ['Title', 'Harvest'],
      ['Author', 'The mill'],
      ['Year', 2024],
      ['Licence', 'Open'],
    ],
  ],
  [
    'Sheet1',
    [
      ['No', 'Applies to', 'Text'],
      [1, 'all', SENTENCE],
      [2, 'mass', SENTENCE],
    ],
  ],
  [
    'Inhaltsverzeichnis',
    [
      ['Teil', 'Thema', 'Gebiet'],
      ['A', 'Ernte', 'Nord'],
      ['B', 'Preise', 'Süd'],
    ],
  ],
  [
    'Sheet1',
    [
      ['variable', 'type', 'unit'],
      ['crop', 'text', 'none'],
      ['mass', 'number', 'kg'],
    ],
  ],
])('a workbook does not open on a sheet that tells of the others: %s (%#)', async (name, rows) => {
  expect((await read({ [name]: rows, Table_1: CROPS, Table_2: CROPS })).origin.sheet).toBe('Table_1');
});

test.each([
  [
    'Index',
    [
      ['year', 'index'],
      [2022, 100],
      [2023, 104.5],
    ],
  ],
  [
    'Sheet1',
    [
      ['name', 'town', 'trade'],
      ['Ann', 'Ely', 'miller'],
      ['Bo', 'Rye', 'baker'],
    ],
  ],
  [
    'Summary',
    [
      ['region', 'mass', 'area'],
      ['North', 7, 2],
      ['South', 9, 3],
    ],
  ],
])('a workbook opens on its first sheet of data: %s', async (name, rows) => {
  expect((await read({ [name]: rows, North: CROPS, South: CROPS })).origin.sheet).toBe(name);
});

test('merged cells tie the rows of a header together', async () => {
  const table = await readCase('three-merged-header-rows.xlsx');
  const halves = ['Now', 'Forecast'].flatMap((half) =>
    ['Low n', 'Low %', 'High n', 'High %'].map((name) => `${half} ${name}`),
  );
  expect([table.rowCount, namesOf(table)]).toEqual([7, ['Area', ...halves]]);
  const typed = await readCase('three-merged-header-rows.xlsx', { types: ['Now Low n=label'] });
  expect(outline(typed)[1]).toBe('Now Low n label 0');

  const head = [
    ['Harvest'],
    [null, 2023, null, null, null, 2024],
    [null, 'rye', null, 'oats', null, 'rye'],
    ['farm', 't', 'ha', 't', 'ha', 't', 'ha'],
  ];
  const body = ['east', 'west', 'north'].map((farm, i) => [farm, 1.5 + i, 2, 3 + i, 4, 5, 9 - i]);
  const titled = await read({ a: [...head, ...body] }, merging('A1:G1', 'B2:E2', 'F2:G2', 'B3:C3', 'D3:E3', 'F3:G3'));
  expect(namesOf(titled)).toEqual([
    'farm',
    '2023 rye t',
    '2023 rye ha',
    '2023 oats t',
    '2023 oats ha',
    '2024 rye t',
    '2024 rye ha',
  ]);
});

test('a note that is merged down beside the header takes no rows of data', async () => {
  const table = await read({ a: CROPS.with(0, ['crop', 'mass', 'Weighed dry']) }, merging('C1:C3'));
  expect([table.rowCount, table.reading.headerLines]).toEqual([3, [1]]);
});

test('bare serials among dates are dates, but a date among amounts does not make them so', async () => {
  const table = await readCase('serials-beside-dates.xlsx');
  expect([firstColumn(table).slice(0, 3), table.columns[0].mistyped.length]).toEqual([
    ['2023-03-15', '2023-03-25', '2023-09-01'],
    0,
  ]);
  const pay = [
    ['pay', 'n'],
    ...[45_000, 46_500, 44_000, dated('2023-03-15'), 47_000, 45_500].map((cell, n) => [cell, n]),
  ];
  expect((await read({ a: pay })).columns[0].type).toBe('number');
});

test('dates that a spreadsheet half swapped are swapped back, and none is filled', async () => {
  const table = await readCase('half-swapped-dates.xlsx');
  expect(firstColumn(table)).toEqual(Array.from({ length: 17 }, (_, i) => `2024-03-${String(5 + i).padStart(2, '0')}`));
  expect(doubtsOf(table)).toContain('swapped back');
  expect(rowsOf(await readCase('half-swapped-dates.xlsx', { types: ['date=date'] }))[0][0]).toBe('2024-05-03');

  const withDays = (...cells) => ({ a: [['day', 'n'], ...cells.map((cell, n) => [cell, n])] });
  const monthFirst = withDays(dated('2024-10-03'), null, dated('2024-12-03'), '3/13/24', '3/14/24');
  const { count, warnings } = await run('impute', sourceOf(workbookOf(monthFirst), 'b.xlsx'), { method: 'previous' });
  expect([count, warnings.join()]).toEqual([0, expect.stringContaining('2024-10-03 was read as 2024-03-10')]);
  const sound = await read(withDays(dated('2024-03-10'), dated('2024-03-12'), '13/03/2024', '14/03/2024'));
  expect([firstColumn(sound)[0], doubtsOf(sound)]).toEqual([
    '2024-03-10',
    expect.stringContaining('as they are stored'),
  ]);
});
