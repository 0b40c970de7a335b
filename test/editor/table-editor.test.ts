import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { execSync } from '../support/child-process';
import { hasSharedData, sharedPath } from '../support/shared-data';
import { openTable, tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const MARKUP = '<img src=x onerror=alert(1)>';
const STOCK = `item,kind,price,note
flour,dry,2.5,=1+1
milk,wet,,${MARKUP}
oats,dry,10.123456789,
oil,wet,7,cold pressed
salt,dry,0.75,fine
`;
const workbench = useWorkbench({
  files: {
    'stock.csv': STOCK,
    'edited.csv': 'a,b\n1,2\n3,4\n',
    'coded.csv': 'site;depth\nA;1,5\nB;-999\nC;2,5\nD;2,0\n',
    'sentinel.csv': 'site;depth\nA;1,5\nB;-999\nC;2,5\nD;2,0\n',
    'numbers.csv': 'a,b\n1,2\n3,4\n',
  },
  copies: hasSharedData
    ? ['penguins-raw.csv', 'air-quality-uci.csv'].map((name) => sharedPath('tables', 'real', name))
    : [],
});
const clipboard = () => workbench.page.evaluate(() => navigator.clipboard.readText());
const keys = async (...names) => {
  for (const name of names) await workbench.page.keyboard.press(name);
};

test('the menu is short, and a CSV still opens as text', async () => {
  await workbench.open('stock.csv');
  await workbench.editor('stock.csv').waitFor();
  const entries = workbench.page.locator('.monaco-submenu .action-menu-item .action-label');
  await expect
    .poll(() => workbench.openQuernMenu('stock.csv').then(() => entries.allInnerTexts()))
    .toEqual([
      'Open as Table',
      'Check Table',
      'Clean Table...',
      'Fill Missing Values...',
      'Plot...',
      'Find Association Rules...',
      'Tables',
      'Mining',
      'Text',
      'Run Last Operation Again',
    ]);
  await workbench.screenshot('table-menu');
  await workbench.closeMenus();
  await workbench.menu('numbers.csv', 'Count Words...');
  await workbench.notification('numbers.csv has no column of text');
  expect(await workbench.quickInput.isVisible()).toBe(false);
});

test("the page's keys copy and search, and a row's number leads to its line", async () => {
  const table = await openTable(workbench, 'stock.csv');
  await table.startsWith(2, ['2.5', '', '10.123', '7', '0.75']);
  expect([await table.cell(1, 3).innerText(), await table.frame.locator('img').count()]).toEqual([MARKUP, 0]);
  await table.press('Sort Descending', await table.openMenu('price'));
  await table.startsWith(0, ['oats', 'oil', 'flour', 'salt', 'milk']);
  await table.cell(0, 2).click();
  await keys('Shift+ArrowDown', 'Shift+ArrowDown', 'Shift+End', 'ControlOrMeta+C');
  await expect.poll(clipboard).toBe("10.123456789\t\n7\tcold pressed\n2.5\t'=1+1");

  await keys('ControlOrMeta+F');
  await workbench.page.keyboard.type('PRESS');
  await table.tallyIs('1 of 5 rows');
  await table.press('5');
  await workbench.page
    .locator('.statusbar')
    .getByText(/^Ln 5,/)
    .waitFor();
});

test('filtered rows are exported, and are the input of a plot and of a fill that the CLI repeats', async () => {
  const table = await openTable(workbench, 'stock.csv');
  await (await table.openMenu('kind')).getByLabel('wet').check();
  await table.press('Filter', table.popover);
  await table.tallyIs('2 of 5 rows');
  const menu = await table.openMenu('price');
  await menu.getByLabel('From').fill('cheap');
  await keys('Enter');
  await menu.getByText('takes a number such as 1234.5, not "cheap"').waitFor();
  await keys('Escape');

  await table.press('Export');
  await expect.poll(() => workbench.quickInput.inputValue()).toMatch(/stock.rows.csv$/);
  await workbench.quickInput.press('Enter');
  await workbench.saved('stock.rows.csv');
  expect(readFileSync(workbench.path('stock.rows.csv'), 'utf8')).toBe(
    `item,kind,price,note\nmilk,wet,,${MARKUP}\noil,wet,7,cold pressed\n`,
  );

  await table.press('Plot It', await table.openMenu('kind'));
  await workbench.panel.locator('canvas[data-drawn]').waitFor();
  expect(await workbench.panel.locator('[data-control="where"] input').inputValue()).toBe('kind = wet');
  await workbench.panel.getByText('Only the rows where kind = wet were read.').waitFor();

  await table.press('Fill');
  await workbench.pick(/Method/, 'mean');
  const filled = await tableOf(workbench, 'stock.filled.filtered.csv');
  await filled.startsWith(2, ['7', '7']);
  await filled.press('Copy as CLI Command');
  await workbench.notification('Copied:');
  const output = execSync(await clipboard(), { cwd: workbench.folder, encoding: 'utf8', stdio: 'pipe' });
  expect(output).toMatch(/^item,kind,price,note\nmilk,wet,7[.0]*,<img.*\noil,wet,7,cold pressed\n$/);
  expect(readFileSync(workbench.path('stock.csv'), 'utf8')).toBe(STOCK);
});

test('a guess changes in place, and a suspected marker has its button, here and before a fill', async () => {
  const table = await openTable(workbench, 'coded.csv');
  await table.press('Treat -999 as missing');
  await table.head('depth').getByText('25% missing').waitFor();
  await (await table.openMenu('depth')).getByLabel('Role').selectOption('code');
  await table.head('depth').getByText('number · code').waitFor();
  await table.press('header on line 1');
  await table.press('none', table.popover);
  await table.frame.getByText(/depth=code was not applied.*has no column "depth"/).waitFor();
  await table.press('no header');
  await table.press('Automatic', table.popover);
  await table.tallyIs('4 rows');

  await workbench.menu('sentinel.csv', 'Fill Missing Values...');
  await workbench.pick(/codes for missing/, 'Treat -999 as missing');
  await workbench.pick(/Method/, 'mean');
  await (await tableOf(workbench, 'sentinel.filled.csv')).startsWith(1, ['1,5', '2,0', '2,5', '2,0']);
  await workbench.menu('numbers.csv', 'Fill Missing Values...');
  await workbench.notification('numbers.csv has no missing values');
});

test('it follows the file on disk and in an editor, through a fault and back', async () => {
  const table = await openTable(workbench, 'edited.csv');
  await table.tallyIs('2 rows');
  writeFileSync(workbench.path('edited.csv'), 'a,b\n1,2\n3,4,5\n6,7\n');
  await table.press('Go to Line 3');
  await workbench.page
    .locator('.statusbar')
    .getByText(/^Ln 3,/)
    .waitFor();
  await workbench.page.keyboard.insertText('8,9');
  await table.startsWith(1, ['2', '9', '7']);
});

test.skipIf(!hasSharedData)('real files, in light, dark and high contrast, wide and at 450 px', async () => {
  const air = await openTable(workbench, 'air-quality-uci.csv');
  await air.frame.locator('.finding', { hasText: 'Hourly' }).waitFor({ state: 'attached' });
  await workbench.screenshot('table-air-light');
  await air.press('Treat -200 as missing');
  await air.head('CO(GT)').getByText('18% missing').waitFor();

  const penguins = await openTable(workbench, 'penguins-raw.csv');
  await penguins.frame.locator('.finding').first().waitFor({ state: 'attached' });
  await workbench.setTheme('Dark Modern');
  await penguins.openMenu('Species');
  await penguins.popover.getByLabel(/Gentoo/).waitFor();
  await workbench.screenshot('table-penguins-dark');
  await keys('Escape');
  await penguins.press('Fill');
  await workbench.accept(/Method/);
  await workbench.accept(/Not every blank/);
  const filled = await tableOf(workbench, 'penguins-raw.filled.csv');
  await filled.frame.locator('.cell.marked.active').waitFor();
  await workbench.palette('Notifications: Clear All Notifications');
  await filled.hover(filled.active);
  await workbench.screenshot('table-filled-dark');

  await workbench.setTheme('Dark High Contrast');
  await workbench.page.setViewportSize({ width: 1210, height: 700 });
  await expect.poll(() => filled.frame.evaluate(() => globalThis.innerWidth)).toBeLessThanOrEqual(460);
  await workbench.screenshot('table-narrow-contrast');
  const overflow = await filled.frame.evaluate(() => globalThis.document.body.scrollWidth - globalThis.innerWidth);
  expect([overflow, (await filled.grid.boundingBox()).height > 300]).toEqual([0, true]);
});
