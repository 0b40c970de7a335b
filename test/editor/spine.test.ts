import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedPath } from '../support/shared-data';
import { slowTable } from '../support/slow-table';
import { useWorkbench } from './support/workbench';

const SHARED = [
  sharedPath('tables', 'real', 'penguins-raw.csv'),
  sharedPath('baskets', 'groceries.csv'),
  sharedPath('text', 'moby-dick.txt'),
];
const workbench = useWorkbench({
  copies: hasSharedData ? SHARED : [],
  files: { 'empty.csv': '', 'image.csv': Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1'), 'slow.csv': slowTable() },
});
const stem = (name) => name.replace(/\.\w+$/, '');

describe.each([
  { on: 'the samples', table: 'harvest.csv', holes: 102, baskets: 'baskets.csv', rules: undefined, text: 'story.txt' },
  {
    on: 'the reference data',
    table: 'penguins-raw.csv',
    holes: 46,
    hasRemarks: true,
    baskets: 'groceries.csv',
    rules: 5829,
    text: 'moby-dick.txt',
  },
])('the main job, by clicks, on $on', ({ on, table, holes, hasRemarks, baskets, rules, text }) => {
  const each = test.skipIf(on !== 'the samples' && !hasSharedData);

  each('Fill Missing Values opens the filled table, every other cell as it was', async () => {
    const source = readFileSync(workbench.path(table), 'utf8');
    await workbench.menu(table, 'Fill Missing Values...');
    await workbench.accept(/Method/);
    if (hasRemarks) await workbench.accept(/Not every blank/);
    await (await workbench.table(`${stem(table)}.filled.csv`)).getByText(/^Filled .* missing values by auto/).waitFor();
    const [before, after] = [source, await workbench.textOf(`${stem(table)}.filled.csv`)].map((csv) =>
      parse(csv, { quote: false, relax_column_count: true }).flat(),
    );
    const changed = before.filter((cell, index) => cell !== after[index]);
    expect([after.length, changed.length, changed.every((cell) => cell === '' || cell === 'NA')]).toEqual([
      before.length,
      holes,
      true,
    ]);
    expect(readFileSync(workbench.path(table), 'utf8')).toBe(source);
  });

  each('Find Association Rules at count 10 and confidence 0.5', async () => {
    await workbench.menu(baskets, 'Find Association Rules...');
    await workbench.page.getByPlaceholder(/Choose or type/).waitFor();
    await workbench.screenshot(`prompt-support-${stem(baskets)}`);
    await workbench.accept(/Choose or type/, '10');
    await workbench.accept(/confidence/i, '0.5');
    const found = parse(await workbench.textOf(`${stem(baskets)}.rules.csv`), { columns: true });
    expect([
      Math.min(...found.map(({ count }) => count)),
      Math.min(...found.map(({ confidence }) => confidence)),
    ]).toEqual([10, 0.5]);
    if (rules) expect(found.length).toBe(rules);
  });

  each('Extract N-grams and Stem Words from the palette', async () => {
    await workbench.open(text);
    await workbench.palette('Quern: Extract N-grams...');
    await workbench.acceptDefaults(`${stem(text)}.ngrams.csv`);
    expect(await workbench.textOf(`${stem(text)}.ngrams.csv`)).toMatch(/^ngram,size,count\n(.+,\d,\d+\n){10}/);
    await workbench.tab(text).click();
    await workbench.palette('Quern: Stem Words...');
    await workbench.acceptDefaults(/\.stem\w*\.txt/);
    await workbench.screenshot(`stems-${stem(text)}`);
    const stemmed = await workbench.textOf(
      await workbench
        .tab(/\.stem\w*\.txt/)
        .locator('.label-name')
        .innerText(),
    );
    const source = readFileSync(workbench.path(text), 'utf8');
    expect([stemmed.split('\n').length, stemmed.length < 0.97 * source.length]).toEqual([
      source.split('\n').length,
      true,
    ]);
  });
});

test('the editor title and the editor have the menu, and unsaved text is what counts', async () => {
  await workbench.open('harvest.csv');
  await workbench.page.keyboard.press('ControlOrMeta+A');
  await workbench.page.keyboard.insertText('a,b\n1,2\nNA,4\n5,6\n');
  await workbench.titleMenu('Fill Missing Values...');
  await workbench.pick(/Method/, 'mean');
  expect(await workbench.textOf('harvest.filled.csv')).toBe('a,b\n1,2\n3,4\n5,6\n');
  await workbench.menu(workbench.editor('harvest.csv').locator('.view-line').first(), 'Inspect Table');
  await workbench.panel.getByText('1 ("NA" × 1)').waitFor();
});

test('Cancel stops a long job within a second, and the next command works', async () => {
  const files = readdirSync(workbench.folder);
  await workbench.menu('slow.csv', 'Fill Missing Values...');
  await workbench.pick(/Method/, 'auto');
  const progress = await workbench.notification('Filling by auto');
  await workbench.screenshot('progress');
  // This message follows the end of the worker. It is timed inside the page, away from the test's own delays.
  const delay = await progress.getByRole('button', { name: 'Cancel' }).evaluate(async (button) => {
    const start = performance.now();
    button.click();
    while (!document.querySelector('.statusbar').textContent.includes('Quern: cancelled'))
      await new Promise(requestAnimationFrame);
    return performance.now() - start;
  });
  expect(delay).toBeLessThan(1000);
  expect([readdirSync(workbench.folder), await workbench.page.locator('.tabs-container .tab').count()]).toEqual([
    files,
    0,
  ]);
  await workbench.menu('terrain.csv', 'Inspect Table');
  await workbench.panel.getByText('Inspect terrain.csv').waitFor();
});

test.each([
  ['empty.csv', 'empty.csv is empty.'],
  ['image.csv', 'image.csv is an image, not a text file.'],
])('%s gets one clear message, and no prompt', async (name, message) => {
  await workbench.menu(name, 'Fill Missing Values...');
  await workbench.notification(message);
  expect([await workbench.notifications.count(), await workbench.quickInput.isVisible()]).toEqual([1, false]);
});
