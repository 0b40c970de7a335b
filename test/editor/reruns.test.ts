// Choices that come faster than their jobs, dialogs that are dismissed, and saving.
import { appendFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { slowTable } from '../support/slow-table';
import { openTable, tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const HOLEY = 'x,y,z\n1,10,5\n2,,6\n3,30,\n4,80,9\n5,20,8\n';
const PADDING = 'x'.repeat(1000);
const LARGE = `n,note\n${Array.from({ length: 2200 }, (_, i) => `${i === 1 ? '' : 10 * i},${PADDING}\n`).join('')}`;
const workbench = useWorkbench({
  files: {
    'holey.csv': HOLEY,
    'large.csv': LARGE,
    // Its result stays below the size that must be saved.
    'slow.csv': slowTable().split('\n', 8000).join('\n'),
    'stop.txt': 'mill\n',
    'words.txt': 'The mill turns the mill.\n',
  },
});
const dialogOffers = (name) => expect.poll(() => workbench.quickInput.inputValue()).toContain(name);

async function fillByMean(name) {
  await workbench.menu(name, 'Fill Missing Values...');
  await workbench.pick(/Method/, 'mean', 'mean');
}

test('the method that was chosen last wins, and two quick choices for columns both hold', async () => {
  await fillByMean('slow.csv');
  const table = await tableOf(workbench, 'slow.filled.csv');
  const method = table.frame.getByLabel('Method');
  const progress = workbench.notifications.filter({ hasText: 'Fill Missing Values: slow.csv' });
  await method.selectOption('knn');
  await method.selectOption('mode');
  await table.frame.getByText(/^Filled .* by mode/).waitFor();
  await expect.poll(() => progress.count()).toBe(0);
  expect([await method.inputValue(), await table.frame.getByText(/^Filled .* by mode/).count()]).toEqual(['mode', 1]);

  const [first, second] = await table.frame.locator('.head').evaluateAll((all) => all.map((one) => one.dataset.name));
  await (await table.openMenu(first)).getByLabel('Fill by').selectOption('forest');
  await (await table.openMenu(second)).getByLabel('Fill by').selectOption('previous');
  await table.frame.getByText(/^Filled .* by forest, previous and mode/).waitFor();
});

test('a large result is written again to its file, and Method names only a method that was used', async () => {
  const path = workbench.path('large.filled.csv');
  const secondValue = () => readFileSync(path, 'utf8').split('\n', 3)[2].split(',')[0];
  await fillByMean('large.csv');
  await dialogOffers('large.filled.csv');
  await workbench.quickInput.press('Enter');
  const table = await tableOf(workbench, 'large.filled.csv');
  const method = table.frame.getByLabel('Method');
  await method.selectOption('next');
  await table.startsWith(0, ['0', '20', '20']);
  expect(secondValue()).toBe('20');

  // The file is now the only record of the earlier data, so it is not written over.
  appendFileSync(workbench.path('large.csv'), '7,more\n');
  await table.frame.getByText('Its source has changed').waitFor();
  await method.selectOption('previous');
  await dialogOffers('large.filled-2.csv');
  await workbench.quickInput.press('Escape');
  await expect.poll(() => method.inputValue()).toBe('next');
  expect(secondValue()).toBe('20');
});

test('a filtered fill says so in its name, its tab shows it unsaved, and Ctrl+S saves it from outside', async () => {
  const source = await openTable(workbench, 'holey.csv');
  await (await source.openMenu('x')).getByLabel('From').fill('2');
  await source.press('Filter', source.popover);
  await source.tallyIs('4 of 5 rows');
  await source.press('Fill');
  await workbench.pick(/Method/, 'mean', 'mean');
  const name = 'holey.filled.filtered.csv';
  await (await tableOf(workbench, name)).startsWith(0, ['2', '3']);
  const badge = () =>
    workbench
      .tab(name)
      .locator('.monaco-icon-label')
      .evaluateAll((labels) => labels.map((label) => globalThis.getComputedStyle(label, '::after').content).join());
  await expect.poll(badge).toBe('"●"');
  await workbench.screenshot('unsaved-tab');

  await workbench.pressKey('Shift+F7');
  await workbench.page.locator('.explorer-folders-view .monaco-list:focus').waitFor();
  await workbench.page.keyboard.press('ControlOrMeta+S');
  await workbench.saved(name);
  await expect.poll(badge).toBe('none');
});

test('Escape in a file dialog keeps the option, in the prompts and in a panel', async () => {
  const options = /Choose an option/;
  const choose = async (name) => {
    await dialogOffers('samples');
    await workbench.quickInput.fill(workbench.path(name));
    await workbench.row(name).waitFor();
    await workbench.quickInput.press('Enter');
  };
  await workbench.menu('words.txt', 'Count Words...');
  await workbench.pick(/Stop words/, 'More options...');
  await workbench.pick(options, 'Stop-word file', 'Stop-word file');
  await choose('stop.txt');
  await workbench.pick(options, 'Stop-word file', 'Stop-word file');
  await workbench.pick(/Stop-word file: stop.txt/, 'Choose another file...');
  await dialogOffers('samples');
  await workbench.quickInput.press('Escape');
  await workbench.pick(options, 'Run');
  const table = await tableOf(workbench, 'words.words.csv');
  await table.startsWith(0, ['the', 'turns']);

  await table.press('Show Chart');
  const { panel } = workbench;
  await panel.getByText('More options').click();
  const control = panel.locator('[data-control="stopWordsFile"]');
  await control.getByRole('button').first().click();
  await dialogOffers('samples');
  await workbench.quickInput.press('Escape');
  const chart = await panel.locator('canvas[data-drawn]').elementHandle();
  await workbench.choose('stemmer', 'porter2');
  await chart.waitForElementState('hidden');
  expect(await control.innerText()).toContain('stop.txt');
});

test('what is being typed in a panel outlasts a redraw', async () => {
  await workbench.menu('holey.csv', 'Plot...');
  const { panel } = workbench;
  await panel.getByText('More options').click();
  await panel.locator('[data-control="title"] input').click();
  await workbench.page.keyboard.type('Half a ti');
  const drawn = () => panel.locator('canvas[data-drawn]').getAttribute('aria-label');
  const before = await drawn();
  appendFileSync(workbench.path('holey.csv'), '6,40,7\n');
  await expect.poll(drawn).not.toBe(before);
  await workbench.page.keyboard.type('tle\n');
  await expect.poll(drawn).toMatch(/^Half a title/);
});
