import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { execSync } from '../support/child-process';
import { dirtySensorLog, dirtySurvey } from '../support/known-truths';
import { workbookOf } from '../support/formats';
import { cellsOf } from '../support/table';
import { openTable, tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const [SURVEY, LOG] = [dirtySurvey(), dirtySensorLog()];
/** Free words, so that the note of two lines breaks no pattern. */
const noteOf = (row) => [...String(row + 100)].map((digit) => 'abcdefghij'[digit]).join('');
const NOTES = [
  'note;"mass; in g"',
  ...Array.from({ length: 80 }, (_, row) => `${noteOf(row)};${40 + ((row * 7) % 23)}`),
]
  .with(3, '"two\nlines; é";"-999"')
  .with(9, 'n8;-999')
  .with(30, 'n29;-999')
  .join('\n');
const BOOK = workbookOf({
  Cover: [['a'], [1]],
  People: [
    ['id', 'sex', 'age', 'height', 'weight'],
    ...cellsOf(SURVEY.text).map((row) => row.map((cell) => (cell === '' ? null : isNaN(cell) ? cell : +cell))),
  ],
});
const workbench = useWorkbench({
  files: { 'book.xlsx': BOOK, 'people.csv': SURVEY.text, 'log.csv': LOG.text, 'notes.csv': NOTES },
});

async function saved(name) {
  await (await tableOf(workbench, name)).press('Save');
  await workbench.saved(name);
  return cellsOf(readFileSync(workbench.path(name), 'utf8'));
}

async function problemsOf(name) {
  const table = await openTable(workbench, name);
  await table.press('Problems');
  const pane = table.frame.getByRole('complementary', { name: 'Problems' });
  const group = (text) => pane.locator('.group', { has: table.frame.locator('.group-title', { hasText: text }) });
  const isCleaned = () => pane.getByText(/^Cleaned in/).waitFor();
  return { table, pane, group, isCleaned };
}

test('a survey goes from dirty to filled by clicks in the pane, through one cleaned result', async () => {
  const { table, group, isCleaned } = await problemsOf('people.csv');
  expect(await table.hover(table.cell(2, 2).and(table.frame.locator('.sure')))).toMatch(/^Sure: .*-1/);
  await table.press('Accept', group('→ female'));
  await table.press('Accept', group('repeated rows'));
  await group('repeated rows').getByText('Accepted: drops').waitFor();
  await isCleaned();
  const cleaned = await tableOf(workbench, 'people.cleaned.csv');
  await cleaned.tallyIs('240 rows');
  await table.press('Undo', group('repeated rows'));
  await cleaned.tallyIs('250 rows');
  await table.press('Accept All Sure');
  await cleaned.tallyIs('240 rows');
  await isCleaned();
  await workbench.screenshot('cleaning-survey');
  expect(await workbench.page.locator('.tabs-container .tab').count()).toBe(2);
  await cleaned.head('sex').getByText('15 changed').waitFor();
  await cleaned.press('Next Change');
  expect(await cleaned.hover(cleaned.active.and(cleaned.frame.locator('.marked')))).toMatch(/The cell was "/);

  await cleaned.press('Copy as CLI Command');
  await workbench.notification('Copied:');
  const line = await workbench.page.evaluate(() => navigator.clipboard.readText());
  const byCommand = cellsOf(execSync(line, { cwd: workbench.folder, encoding: 'utf8', stdio: 'pipe' }));
  await table.press('Fill It');
  await workbench.acceptDefaults('people.cleaned.filled.csv');
  const filled = await saved('people.cleaned.filled.csv');

  const without = (columns) => (row) => row.filter((_, column) => !columns.includes(column));
  expect(filled.map(without([2, 4]))).toEqual(SURVEY.truth.map(without([2, 4])));
  expect(byCommand.map(without([2, 4]))).toEqual(SURVEY.truth.map(without([2, 4])));
  filled.forEach(([, , age, , weight], row) => {
    const [, , trueAge, , trueWeight] = SURVEY.truth[row];
    if (row % 10 === 2) expect(Math.abs(age - 42)).toBeLessThan(22);
    else expect(age).toBe(trueAge);
    expect(Math.abs(weight - trueWeight)).toBeLessThanOrEqual(row % 30 === 4 ? 12 : 0);
  });
  expect(readFileSync(workbench.path('people.csv'), 'utf8')).toBe(SURVEY.text);
});

test('Fill offers to clean a sensor log that has no blank, and ends in the values that were lost', async () => {
  await workbench.menu('log.csv', 'Fill Missing Values...');
  await workbench.row('Clean first').waitFor();
  await workbench.screenshot('cleaning-first');
  await workbench.pick(/No cell is blank/, 'Clean first, and add the absent times');
  await workbench.acceptDefaults('log.cleaned.filled.csv');
  const filled = await saved('log.cleaned.filled.csv');
  expect(filled.map(([time]) => time)).toEqual(LOG.truth.map(([time]) => time));
  filled.forEach(([, temperature], hour) => {
    // The last true reading before a stuck run cannot be told from the run.
    const isLost = LOG.lost.includes(hour) || hour === 100;
    expect(Math.abs(temperature - LOG.truth[hour][1]), `hour ${hour}`).toBeLessThanOrEqual(isLost ? 1.5 : 0);
  });
});

test("a workbook's sheet that must be written anew is still cleaned and filled", async () => {
  await workbench.menu('book.xlsx', 'Fill Missing Values...');
  await workbench.pick(/sheet/i, 'People');
  await workbench.pick(/would mislead/, 'Clean first');
  await workbench.pick(/Method/, 'median');
  await (await tableOf(workbench, 'book.cleaned.filled.xlsx')).tallyIs('240 rows');
});

test('what is ignored follows a rename, outlasts a reload, and holds for Check Table', async () => {
  const { table, group } = await problemsOf('notes.csv');
  await table.cell(2, 1).and(table.frame.locator('.sure')).waitFor();
  await table.press('Ignore', group('-999'));
  await table.cell(2, 1).and(table.frame.locator(':not(.sure)')).waitFor();
  renameSync(workbench.path('notes.csv'), workbench.path('moved.csv'));
  await workbench.tab('moved.csv').waitFor();
  await workbench.reset();
  await workbench.reload();
  await workbench.menu('moved.csv', 'Check Table');
  await (await tableOf(workbench, 'moved.problems.csv')).frame.getByText(/no problem.*Ignored 3/).waitFor();

  const again = await problemsOf('moved.csv');
  await again.table.press('Show 1 ignored group');
  await again.table.press('Restore');
  await again.table.cell(2, 1).and(again.table.frame.locator('.sure')).waitFor();
  writeFileSync(workbench.path('moved.csv'), NOTES.replace('n8;-999', 'n8;50'));
  await again.group('-999 → missing: 2 cells').waitFor();
});

test('Check Table lists the exact cells of an open text in Problems, until it is edited', async () => {
  await workbench.open('notes.csv');
  await workbench.menu('notes.csv', 'Check Table');
  const problems = await tableOf(workbench, 'notes.problems.csv');
  await problems.frame.getByRole('button', { name: 'Go to cell' }).first().click();
  await workbench.page.locator('.statusbar').getByText('Ln 5, Col 17 (6 selected)').waitFor();
  await workbench.palette('View: Focus Problems (Errors, Warnings, Infos)');
  const places = workbench.page.locator('.markers-panel .marker-line');
  await expect.poll(() => places.allTextContents()).toEqual(['[Ln 5, Col 11]', '[Ln 11, Col 4]', '[Ln 32, Col 5]']);
  await workbench.screenshot('cleaning-problems');
  await workbench.open('notes.csv');
  await workbench.page.keyboard.type('5');
  await places.first().waitFor({ state: 'detached' });
});
