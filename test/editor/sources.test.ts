// The second step: after a first result, its source is corrected, edited, renamed or deleted.
import { renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workbookOf } from '../support/formats';
import { openTable, tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const SURVEY = 'age,score,zone\n20,10,1\n30,,2\n40,77,1\n50,20,2\n60,30,\n70,20,1\n';
const NAMES = ['survey', 'edited', 'named', 'closed', 'twin', 'typed'];
const FARMS = [
  ['farm', 'fields'],
  ['east', 3],
  ['west', 5],
];
const CROPS = [
  ['crop', 'mass'],
  ['rye', 1],
  ['oats', 2],
];
const workbench = useWorkbench({
  files: {
    // No two are alike, or one could be taken for another that is gone.
    ...Object.fromEntries(NAMES.map((name, i) => [`${name}.csv`, SURVEY.replace('70', 71 + i)])),
    'long.csv': `a,b\n${Array.from({ length: 40 }, (_, i) => `${i},${i % 8 ? (i % 5) + 10 : 77}\n`).join('')}41,\n`,
    'book.xlsx': workbookOf({ Farms: FARMS, Crops: CROPS }),
    'note.txt': 'Not this.\nThe mill turns. The flour falls.\nNor this.\nThe sack fills.\n',
  },
});
const keys = async (...names) => {
  for (const name of names) await workbench.page.keyboard.press(name);
};

async function markMissing(table, value) {
  await table.press('Reading options...');
  await table.press('Also missing', table.popover);
  await table.popover.getByRole('textbox').fill(value);
  await table.press('Set', table.popover);
  await table.frame.locator('.chip.given[data-option="missing"]').waitFor({ state: 'attached' });
}

async function setColumn(table, column, setting, value) {
  await (await table.openMenu(column)).getByLabel(setting).selectOption(value);
  await table.head(column).getByText(new RegExp(value)).waitFor();
}

async function fillByMean(table, name) {
  await table.press('Fill');
  await workbench.pick(/Method/, 'mean', 'mean');
  return tableOf(workbench, name);
}

const saysChanged = (table, how) => table.frame.getByText(`Its source has changed: ${how}.`).waitFor();

test('each way to run again goes by the corrections that the source has now, and keeps them', async () => {
  const source = await openTable(workbench, 'survey.csv');
  const result = await fillByMean(source, 'survey.filled.csv');
  await result.startsWith(1, ['10', '31.4', '77']);
  await markMissing(source, '77');
  await setColumn(source, 'zone', 'Type', 'label');
  await saysChanged(result, 'survey.csv is now read in another way');
  await workbench.screenshot('source-corrected');

  await result.press('Change Options');
  await workbench.pick(/Choose an option/, 'Run');
  await result.startsWith(1, ['10', '20', '20']);
  await result.frame.getByText(/Read survey.csv: 6 rows.*Also missing: 77; Column types: zone=label/).waitFor();
  expect(await result.frame.getByText('Its source has changed').count()).toBe(0);

  await markMissing(source, '77; 10');
  await result.frame.getByLabel('Method').selectOption('next');
  await result.startsWith(1, ['20', '20', '20']);

  await markMissing(source, '77; 20');
  await workbench.palette('Quern: Run Last Operation Again');
  await (await tableOf(workbench, 'survey.filled-2.csv')).startsWith(1, ['10', '30', '30', '30']);
  expect(await source.head('score').innerText()).toMatch(/67% missing/);
  expect(await source.head('zone').innerText()).toMatch(/label/);
});

test('Fill with this goes by a correction that came after the comparison', async () => {
  const source = await openTable(workbench, 'long.csv');
  await workbench.palette('Quern: Compare Imputers');
  const compared = await tableOf(workbench, 'long.imputers.csv');
  await markMissing(source, '77');
  await compared.cell(0, 0).dblclick();
  await (await tableOf(workbench, 'long.filled.csv')).frame.getByText(/^Filled 6 /).waitFor();
});

test('a result says that its source was edited or deleted, also when it is saved, and runs again', async () => {
  const source = await openTable(workbench, 'edited.csv');
  const result = await fillByMean(source, 'edited.filled.csv');
  writeFileSync(workbench.path('edited.csv'), SURVEY.replace('77', '80'));
  await saysChanged(result, 'edited.csv was edited');
  await result.press('Run Again');
  await result.startsWith(1, ['10', '32', '80']);
  expect(await result.frame.getByText('Its source has changed').count()).toBe(0);

  rmSync(workbench.path('edited.csv'));
  await saysChanged(result, 'edited.csv is gone');
  await source.frame.getByRole('alert').getByText('edited.csv is gone').waitFor();
  expect(await source.grid.count()).toBe(0);
  await result.press('Save');
  await workbench.notification('Saved edited.filled.csv. Its source has changed: edited.csv is gone.');
  await workbench.screenshot('source-deleted');
  writeFileSync(workbench.path('edited.csv'), SURVEY.replace('77', '90'));
  await source.startsWith(1, ['10', '', '90']);
  await workbench.press('Its source has changed', 'Run Again');
  await (await tableOf(workbench, 'edited.filled-2.csv')).startsWith(1, ['10', '34', '90']);
});

test('corrections, results and plots follow a rename, in the Explorer or by another program', async () => {
  const source = await openTable(workbench, 'named.csv');
  await markMissing(source, '77');
  const result = await fillByMean(source, 'named.filled.csv');
  await source.press('Plot It', await source.openMenu('score'));
  const plot = await (await workbench.panel.locator('canvas[data-drawn]').elementHandle()).ownerFrame();
  const plots = (count) => plot.locator(`canvas[data-drawn][aria-label*="Histogram of ${count} values"]`).waitFor();
  await plots(4);

  await workbench.openMenu('named.csv');
  await workbench.chooseFromMenu('Rename...');
  await workbench.page.locator('.explorer-item input').fill('renamed.csv');
  await keys('Enter');
  await workbench.tab('Plot: renamed.csv').waitFor();
  await (await tableOf(workbench, 'renamed.csv')).head('score').getByText('33% missing').waitFor();
  await saysChanged(result, 'named.csv is now renamed.csv');

  renameSync(workbench.path('renamed.csv'), workbench.path('moved.csv'));
  await workbench.tab('Plot: moved.csv').waitFor();
  await (await tableOf(workbench, 'moved.csv')).head('score').getByText('33% missing').waitFor();
  await expect.poll(() => workbench.tab(/^(re)?named.csv$/).count()).toBe(0);
  expect(await workbench.tab('moved.csv').count()).toBe(1);
  writeFileSync(workbench.path('moved.csv'), `${SURVEY}80,40,1\n90,77,2\n`);
  await plots(5);
});

test('a file that was renamed while nothing showed it keeps its corrections, and one of its size and time gets none', async () => {
  for (const name of ['closed.csv', 'twin.csv']) utimesSync(workbench.path(name), 1e9, 1e9);
  await markMissing(await openTable(workbench, 'closed.csv'), '77');
  await workbench.reset();
  renameSync(workbench.path('closed.csv'), workbench.path('found.csv'));
  await (await openTable(workbench, 'twin.csv')).head('score').getByText('17% missing').waitFor();
  await (await openTable(workbench, 'found.csv')).head('score').getByText('33% missing').waitFor();
});

test('sheets are a list, each with its own corrections', async () => {
  const table = await openTable(workbench, 'book.xlsx');
  const sheets = table.frame.getByLabel('Sheet', { exact: true });
  await setColumn(table, 'fields', 'Role', 'code');
  expect(await sheets.locator('option').allTextContents()).toEqual(['Farms', 'Crops']);
  await sheets.selectOption('Crops');
  await setColumn(table, 'mass', 'Type', 'label');
  await workbench.screenshot('sheets');
  await sheets.selectOption('Farms');
  await table.head('fields').getByText('number · code').waitFor();
  await sheets.selectOption('Crops');
  await table
    .head('mass')
    .getByText(/^label/)
    .waitFor();
  expect(await table.frame.locator('.notice').count()).toBe(0);
});

test('a correction that no longer fits is set aside, and one that makes the file unreadable can be undone', async () => {
  const table = await openTable(workbench, 'typed.csv');
  await setColumn(table, 'zone', 'Type', 'label');
  await setColumn(table, 'age', 'Type', 'label');
  writeFileSync(workbench.path('typed.csv'), SURVEY.replace('zone', 'area'));
  const misfit = /The correction zone=label was not applied/;
  await table.frame.getByText(misfit).waitFor();
  await table.head('area').waitFor();
  await (await fillByMean(table, 'typed.filled.csv')).frame.getByText(misfit).waitFor();
  await workbench.screenshot('correction-set-aside');
  await table.press('Forget It');
  await table.frame.getByText(misfit).waitFor({ state: 'detached' });

  await table.press('Reading options...');
  await table.press('Lines above', table.popover);
  await table.popover.getByRole('textbox').fill('99');
  await keys('Enter');
  await table.press('Undo the Change');
  await table
    .head('age')
    .getByText(/^label/)
    .waitFor();
});

test('every selection is read, and is found again after typing before it', async () => {
  const lineOf = (text) => workbench.editor('note.txt').getByText(text);
  await workbench.open('note.txt');
  await lineOf('The mill').click({ clickCount: 3 });
  await lineOf('The sack').click({ clickCount: 3, modifiers: ['Alt'] });
  await workbench.palette('Quern: Split into Sentences');
  await workbench.notification('Only the 2 selections were read.');
  const sentences = ['The mill turns.', 'The flour falls.', 'The sack fills.'];
  const linesOf = async (name) => (await workbench.textOf(name)).split('\n').filter(Boolean);
  expect(await linesOf('note.sentences.txt')).toEqual(sentences);

  await lineOf('Not this').click();
  await keys('Home');
  await workbench.page.keyboard.insertText('A new start.\nAnd more. ');
  await workbench.page.getByText(/Its source has changed: note.txt was edited. Run Again/).waitFor();
  await workbench.screenshot('selection-edited');
  await workbench.palette('Quern: Run Last Operation Again');
  expect(await linesOf('note.sentences-2.txt')).toEqual(sentences);
});

test('an untitled source is followed to the file that it is saved as', async () => {
  await workbench.palette('File: New Untitled Text File');
  await workbench.page.locator('.editor-instance .monaco-editor.focused').waitFor();
  await workbench.page.keyboard.insertText('One comes. Two go.');
  await workbench.palette('Quern: Split into Sentences');
  await workbench.editor('Untitled-1.sentences.txt').waitFor();
  await workbench.page.locator('.tabs-container .tab.dirty').click();
  await keys('ControlOrMeta+S');
  await expect.poll(() => workbench.quickInput.inputValue()).toMatch(/samples/);
  await workbench.quickInput.fill(workbench.path('draft.txt'));
  await workbench.quickInput.press('Enter');
  await workbench.editor('draft.txt').waitFor();
  await workbench.palette('Quern: Run Last Operation Again');
  expect(await workbench.textOf('draft.sentences.txt')).toBe('One comes.\nTwo go.\n');
  expect(await workbench.page.getByText('Its source has changed').count()).toBe(0);
});
