import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { run } from '../support/run';
import { tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const HOLEY = 'x,y,z\n1,10,5\n2,,5\n3,30,\n4,80,8\n5,20,8\n';
const towns = (town) => `town,n\r\n${town},1\r\n${town},\nBern,3\r\n`;
const ENCODED = {
  'western.csv': iconv.encode(towns('Köln'), 'windows-1252'),
  'wide.csv': iconv.encode(towns('Łódź'), 'utf-16le', { addBOM: true }),
  'marked.csv': Buffer.from(`\ufeff${towns('Łódź')}`),
  'polish.csv': Buffer.from(towns('Łódź')),
};
const workbench = useWorkbench({
  // A default that none of these results may be read or saved by.
  settings: { 'files.encoding': 'windows1252', 'files.hotExit': 'onExitAndWindowClose' },
  files: {
    ...ENCODED,
    'holey.csv': HOLEY,
    'kept.csv': HOLEY,
    'saved.csv': HOLEY,
    'polish.txt': 'Łódź  is a “town”.\n',
  },
});
const highlightsIn = (name) => workbench.editor(name).locator('.view-overlays [class*="TextEditorDecorationType"]');
const tabs = () => workbench.page.locator('.tabs-container .tab .label-name').allInnerTexts();

async function fill(name, method = 'mean') {
  await workbench.menu(name, 'Fill Missing Values...');
  await workbench.pick(/Method/, method);
  return tableOf(workbench, name.replace('.csv', '.filled.csv'));
}

async function savedBytes(name) {
  await workbench.saved(name);
  return readFileSync(workbench.path(name));
}

test('a filled table opens at its first fill, and its method changes in place', async () => {
  const table = await fill('holey.csv');
  await table.frame.getByText('1 of 2', { exact: true }).waitFor({ state: 'attached' });
  expect(await table.hover(table.active)).toMatch(/^y: Filled by mean.*was empty/);
  await table.press('Next Fill');
  await table.frame.locator('#cell-2-2.active.marked').waitFor();
  await table.press('Only Rows with Fills');
  await table.startsWith(0, ['2', '3']);

  await table.frame.getByLabel('Method').selectOption('previous');
  await table.startsWith(1, ['10', '30']);
  await (await table.openMenu('z')).getByLabel('Fill by').selectOption('next');
  await table.startsWith(2, ['5', '8']);
  await table.startsWith(1, ['10', '30']);
  expect(await tabs()).toEqual(['holey.filled.csv']);
  await table.press('Copy as CLI Command');
  await workbench.notification("impute holey.csv --method previous --methods 'z=next'");
});

test("saving gives the CLI's bytes, from the table and from the text, whatever the default encoding", async () => {
  await workbench.open('polish.csv');
  for (const [name, bytes] of Object.entries(ENCODED).reverse()) {
    const table = await fill(name);
    await table.startsWith(0, [name === 'western.csv' ? 'Köln' : 'Łódź']);
    await table.cell(0, 0).click();
    await workbench.page.keyboard.press('ControlOrMeta+S');
    expect(await savedBytes(name.replace('.csv', '.filled.csv'))).toEqual(
      (await run('impute', bytes, { method: 'mean' })).bytes,
    );
  }
  await workbench.menu('polish.txt', 'Normalize Text');
  await workbench.editor('polish.normalized.txt').getByText('Łódź').waitFor();
  await workbench.page.locator('.editor-actions').getByLabel('Save Result').click();
  expect(String(await savedBytes('polish.normalized.txt'))).toBe('Łódź is a "town".\n');
});

test('after saving, the marks stay, the diff works, and a plot of the result goes on', async () => {
  const unsaved = await fill('saved.csv');
  await unsaved.press('Plot');
  await workbench.panel.locator('canvas[data-drawn]').waitFor();
  // Saving opens a newer page.
  const plot = await (await workbench.panel.locator('body').elementHandle()).ownerFrame();
  await workbench.palette('Quern: Save Result');
  await savedBytes('saved.filled.csv');
  await expect.poll(() => unsaved.frame.isDetached()).toBe(true);
  await (await tableOf(workbench, 'saved.filled.csv')).active.waitFor();
  await workbench.choose('kind', 'Histogram', plot);
  await plot.locator('canvas[data-drawn][aria-label*="Histogram of 5 values"]').waitFor();
  await workbench.tab('Plot: saved.filled.csv').getByRole('button').click();

  const table = await tableOf(workbench, 'saved.filled.csv');
  await expect.poll(() => table.frame.locator('.cell.marked').count()).toBe(2);
  expect([await tabs(), await table.frame.getByRole('button', { name: 'Save', exact: true }).count()]).toEqual([
    ['saved.filled.csv'],
    0,
  ]);
  await table.press('Open as Text');
  await expect.poll(() => highlightsIn('saved.filled.csv').count(), { timeout: 10_000 }).toBe(2);
  await workbench.palette('Quern: Compare with Source');
  await expect
    .poll(() => workbench.page.locator('.monaco-diff-editor .line-insert').count(), { timeout: 20_000 })
    .toBe(2);
});

test('a reload keeps each unsaved result once, with its marks and its report, and a closed one comes back', async () => {
  await workbench.menu('polish.txt', 'Split into Sentences');
  await workbench.editor('polish.sentences.txt').waitFor();
  await (await fill('kept.csv')).press('Only Rows with Fills');
  await (await tableOf(workbench, 'kept.filled.csv')).tallyIs('2 of 5 rows');
  await workbench.reload();
  const table = await tableOf(workbench, 'kept.filled.csv');
  await table.tallyIs('2 of 5 rows');
  await expect.poll(() => table.frame.locator('.cell.marked').count()).toBe(2);
  expect(await tabs()).toEqual(['polish.sentences.txt', 'kept.filled.csv']);
  await table.press('Show Report');
  await workbench.panel.locator('canvas[data-drawn][aria-label^="Map of the missing values"]').waitFor();
  await workbench.tab('polish.sentences.txt').click();
  await workbench.editor('polish.sentences.txt').getByText('Łódź').waitFor();

  await workbench.reset();
  await workbench.palette('Quern: Reopen a Result...');
  await workbench.pick(/unsaved result/, 'kept.filled.csv');
  await (await tableOf(workbench, 'kept.filled.csv')).startsWith(1, ['10', '35']);
});

test('Compare Imputers has plain headings over its released names, and a row fills with its method', async () => {
  await workbench.menu('harvest.csv', 'Compare Imputers');
  const table = await tableOf(workbench, 'harvest.imputers.csv');
  const row = table.frame.getByRole('row').filter({ has: table.frame.getByText('knn', { exact: true }) });
  await row.waitFor();
  await workbench.screenshot('result-compare');
  expect(await table.head('wrong_share').locator('.name').innerText()).toBe('Wrong labels');
  const menu = await table.openMenu('nrmse');
  await menu.getByText('In the file and in filters it is nrmse.').waitFor();
  await menu.press('Escape');
  expect(await workbench.textOf('harvest.imputers.csv')).toMatch(/^method,rank,nrmse,wrong_share,relative_error\n/);
  await table.press('Fill with this', row);
  await (await tableOf(workbench, 'harvest.filled.csv')).frame.getByText(/^Filled 102 missing values by knn/).waitFor();
});

test('rules open as a table, whose explorer exports what it lists', async () => {
  await workbench.menu('baskets.csv', 'Find Association Rules...');
  await workbench.acceptDefaults('baskets.rules.csv');
  const table = await tableOf(workbench, 'baskets.rules.csv');
  await table.head('lift').locator('.histogram').waitFor();
  await workbench.screenshot('result-rules');
  const all = parse(await workbench.textOf('baskets.rules.csv'));
  await table.press('Explore Rules');
  await workbench.panel.locator('.listing vscode-text-field input').fill('pasta');
  await workbench.panel.locator('.tally', { hasText: ' of ' }).waitFor();
  await workbench.panel.getByRole('button', { name: 'Export' }).click();
  await expect.poll(() => workbench.quickInput.inputValue()).toMatch(/baskets.explored.csv$/);
  await workbench.quickInput.press('Enter');
  const withPasta = all.filter(([left, right], i) => i === 0 || `${left}, ${right}`.split(', ').includes('pasta'));
  const asNumbers = (rows) => rows.map((row) => row.map((cell) => (Number(cell) ? Number(cell).toPrecision(5) : cell)));
  expect(asNumbers(parse(await savedBytes('baskets.explored.csv')))).toEqual(asNumbers(withPasta));
  expect(withPasta.length).toBeGreaterThan(2);
});

test('n-grams open on phrases, which lead to highlighted hits and on to the source; tags read as text', async () => {
  await workbench.menu('story.txt', 'Extract N-grams...');
  await workbench.acceptDefaults('story.ngrams.csv');
  const ngrams = await tableOf(workbench, 'story.ngrams.csv');
  await ngrams.startsWith(1, ['2', '2']);
  await ngrams.press(
    'Show occurrences',
    ngrams.frame.getByRole('row').filter({ has: ngrams.frame.getByText('hand quern', { exact: true }) }),
  );
  const matches = await tableOf(workbench, 'story.matches.csv');
  await expect.poll(() => matches.frame.locator('mark').first().textContent()).toBe('hand quern');
  await workbench.screenshot('result-hits');
  await matches.press('Open in the source', matches.frame.getByRole('row').nth(1));
  await workbench.page
    .locator('.statusbar')
    .getByText(/^Ln 29,/)
    .waitFor();

  await workbench.palette('Quern: Tag Parts of Speech');
  const tags = await tableOf(workbench, 'story.tags.txt');
  expect(await tags.hover(tags.frame.locator('.running p .token').first())).toBe('DT: determiner');
  await workbench.screenshot('result-tags');
  await tags.press('Running Text');
  await tags.startsWith(1, ['The', 'Mill', 'at']);
});
