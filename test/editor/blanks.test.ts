import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readAs, rowsOf, workbookOf } from '../support/formats';
import { between, dayAt, pick, tableOf } from '../support/structure';
import { cellsOf } from '../support/table';
import { openTable, tableOf as tableIn } from './support/table';
import { useWorkbench } from './support/workbench';

let [balance, cheque] = [1500, 220];
const STATEMENT = tableOf(36, {
  Date: (r) => (r % 3 === 0 ? dayAt(r) : ''),
  Details: (r) => ['Card', 'Cheque', 'Card', 'Wages', 'Rent'][r % 5],
  Cheque: (_, __, { Details }) => (Details === 'Cheque' ? ++cheque : ''),
  'Paid out': (r, random, { Details }) => (Details === 'Wages' ? '' : between(5, 120, 2)(r, random).toFixed(2)),
  'Paid in': (r, random, { Details }) => (Details === 'Wages' ? between(200, 400, 2)(r, random).toFixed(2) : ''),
  Balance: (r, _, row) => {
    balance += row['Paid in'] - row['Paid out'];
    return r % 3 === 2 ? balance.toFixed(2) : '';
  },
});
const SURVEY = tableOf(60, {
  Respondent: (r) => 101 + r,
  Age: (r, random) => (r % 17 === 4 ? '' : between(18, 75)(r, random)),
  'Own a bike?': pick(['Yes', 'No']),
  'Km a week': (r, random, row) => (row['Own a bike?'] === 'No' ? '' : between(5, 90)(r, random)),
  'Why? Health': (_, random) => (random.next() < 0.6 ? 'Health' : ''),
  'Why? Cost': (_, random) => (random.next() < 0.25 ? 'Cost' : ''),
  'Anything else': (r) => ({ 7: 'More lanes', 31: 'Too hilly' })[r] ?? '',
});
const figures = (names, from) =>
  names.map((name, i) => {
    const size = from + 37 * i;
    return [name, size, name === 'Oakfield' ? null : size + 11 + (i % 3), i === 1 ? 'p' : null, size + 25 - (i % 2)];
  });
const STATISTICS = [
  ['Table 4: New dwellings by district'],
  [],
  ['District', 'Started', 'Roofed', 'Note', 'Finished'],
  ['COAST'],
  ...figures(['Saltby', 'Wexmouth', 'Oakfield', 'Gullhaven', 'Dunewick'], 120),
  ['INLAND'],
  ...figures(['Marlden', 'Thornby(a)', 'Eastcombe', 'Highmoor', 'Rushall'], 45),
  [],
  ['(a) Includes the parish of Little Thornby.'],
  ['p = provisional'],
  [],
  ['Compiled by the district planning office'],
];
const workbench = useWorkbench({
  files: { 'statement.csv': STATEMENT, 'survey.csv': SURVEY, 'dwellings.xlsx': workbookOf({ Table4: STATISTICS }) },
});
const LIST = /Not every blank is a missing value/;

async function listFor(name, method) {
  await workbench.menu(name, 'Fill Missing Values...');
  await workbench.pick(/Method/, method);
  await workbench.page.getByPlaceholder(LIST).waitFor();
}
const entry = async (name) => (await workbench.row(name).innerText()).replace(/\s+/g, ' ');

async function save(name) {
  const table = await tableIn(workbench, name);
  await table.press('Save');
  await workbench.saved(name);
  return readFileSync(workbench.path(name));
}

test('a bank statement gains its dates and no amount; a column can be changed in the list, which is remembered', async () => {
  await listFor('statement.csv', 'auto');
  expect(await entry('Paid in')).toMatch(/29 blanks: Leave blank.*The other one of a set/);
  expect(await entry('Date')).toMatch(/24 blanks: Copy the value above/);
  await workbench.screenshot('blanks-list');
  await workbench.pick(LIST, 'Paid in');
  await workbench.pick(/What is to be done/, 'Write 0, or no');
  await workbench.accept(LIST);
  await (await tableIn(workbench, 'statement.filled.csv')).startsWith(4, ['0.00', '0.00']);
  await workbench.screenshot('blanks-statement');
  const expected = cellsOf(STATEMENT).map((row, r) => row.with(0, dayAt(r - (r % 3))).with(4, row[4] || '0.00'));
  expect(cellsOf((await save('statement.filled.csv')).toString())).toEqual(expected);

  await listFor('statement.csv', 'auto');
  expect(await entry('Paid in')).toMatch(/29 blanks: Write 0/);
});

test("a survey's column heads say what their blanks mean, and its menu changes that", async () => {
  const table = await openTable(workbench, 'survey.csv');
  await table
    .head('Why? Cost')
    .getByText(/\d+% nothing to say/)
    .waitFor();
  await table.head('Age').getByText('7% missing').waitFor();
  expect(await table.hover(table.head('Km a week').locator('.blanks'))).toMatch(
    /does not apply where "Own a bike\?" is "No"/,
  );
  expect([await table.cell(4, 1).getAttribute('aria-label'), await table.hover(table.cell(0, 6))]).toEqual([
    'missing',
    expect.stringMatching(/^Nothing to say: only 2 of 60 rows/),
  ]);
  await workbench.screenshot('blanks-heads');
  await (await table.openMenu('Age')).getByLabel('Blanks').selectOption('leave');
  await table.head('Age').getByText('7% left blank').waitFor();
  await (await table.openMenu('Age')).getByLabel('Blanks').selectOption('');
  await table.head('Age').getByText('7% missing').waitFor();
});

test('a named method is warned of before it ticks every box, and one choice keeps the blanks', async () => {
  await listFor('survey.csv', 'median');
  expect(await entry('Why? Cost')).toMatch(/Fill by median/);
  await workbench.screenshot('blanks-named-method');
  await workbench.pick(LIST, 'Keep the blanks that are not missing');
  await expect.poll(() => entry('Why? Cost')).toMatch(/Leave blank/);
  await workbench.accept(LIST);
  const filled = cellsOf((await save('survey.filled.csv')).toString());
  expect(filled.map((row) => row.toSpliced(1, 1))).toEqual(cellsOf(SURVEY).map((row) => row.toSpliced(1, 1)));
  expect(filled.filter(([, age]) => age === '')).toEqual([]);
});

test('a statistics workbook gets its one lost figure, and nothing beside headings, marks or footnotes', async () => {
  await listFor('dwellings.xlsx', 'auto');
  await workbench.screenshot('blanks-workbook-list');
  await workbench.accept(LIST);
  await (await tableIn(workbench, 'dwellings.filled.xlsx')).startsWith(0, ['COAST', 'Saltby']);
  await workbench.screenshot('blanks-workbook');
  const [before, after] = await Promise.all(
    [readFileSync(workbench.path('dwellings.xlsx')), await save('dwellings.filled.xlsx')].map(async (bytes) =>
      rowsOf(await readAs('a.xlsx', bytes)),
    ),
  );
  const changed = after.flatMap((row, r) =>
    row.flatMap((cell, c) => (cell === before[r][c] ? [] : [[row[0], c, +cell]])),
  );
  expect(changed).toEqual([['Oakfield', 2, expect.closeTo(207, -1)]]);
});
