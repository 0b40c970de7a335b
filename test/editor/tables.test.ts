import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useWorkbench } from './support/workbench';

const BLOCK = '1001.25,2002.5,alpha,3003.75\n4004.5,,beta,5005.25\n6006.75,7007.5,alpha,8008.5\n';
const BLOCKS = Math.ceil(100e6 / BLOCK.length);
const workbench = useWorkbench({
  settings: { 'quern.openResultsAs': 'text' },
  files: {
    'large.csv': `a,b,kind,c\n${BLOCK.repeat(BLOCKS)}`,
    'broken.csv': 'a,b\n1,2\n3,4,5\n6,7\n',
    'coded.csv': 'site;depth\nA;1,5\nB;-999\nC;2,5\nD;2,0\n',
    'small.csv': 'x,y\n1,10\n2,\n3,30\n9,90\n',
    'latin.csv': Buffer.from('city,n\r\nK\xf6ln,1\r\nK\xf6ln,\r\nBern,3\r\n', 'latin1'),
  },
});

test('fills are highlighted and explained, with a report and a diff a click away', async () => {
  await workbench.open('harvest.csv');
  await workbench.palette('Quern: Fill Missing Values...');
  await workbench.page.getByPlaceholder(/Method/).waitFor();
  await workbench.screenshot('prompt-method');
  await workbench.accept(/Method/);
  const highlight = workbench
    .editor('harvest.filled.csv')
    .locator('.view-overlays [class*="TextEditorDecorationType"]')
    .first();
  await highlight.hover({ force: true });
  await workbench.page
    .locator('.monaco-hover')
    .getByText(/Filled.by.auto.*interval.*was.empty/)
    .waitFor();
  await workbench.screenshot('filled');
  await workbench.press('Filled 102 missing values', 'Show Report');
  await workbench.panel.locator('canvas[data-drawn][aria-label^="Map of the missing values"]').waitFor();
  expect(
    await workbench.panel
      .getByRole('row', { name: /protein_pct/ })
      .first()
      .innerText(),
  ).toMatch(/±0\.\d+\s+±2/);
  await workbench.screenshot('fill-report');
  await workbench.panel.locator('figure').nth(3).scrollIntoViewIfNeeded();
  await workbench.screenshot('fill-report-charts');

  await workbench.menu('small.csv', 'Fill Missing Values...');
  await workbench.pick(/Method/, 'simple');
  await workbench.press('Filled 1 missing value', 'Compare with Source');
  await workbench.page.locator('.monaco-diff-editor .char-insert').first().waitFor();
});

test('prompts go back, remember the last answer, and leave no trace after Escape', async () => {
  const focused = () =>
    workbench.page.locator('.quick-input-list .monaco-list-row.focused .label-name').first().innerText();
  await workbench.menu('small.csv', 'Fill Missing Values...');
  await workbench.pick(/Method/, 'kmeans');
  await workbench.page.getByPlaceholder(/^k:/).waitFor();
  await workbench.page.locator('.quick-input-titlebar').getByLabel(/Back/).click();
  await workbench.pick(/Method/, 'knn');
  await workbench.pick(/^k:/, 'More options...');
  await workbench.pick(/Choose an option/, 'k');
  await workbench.accept(/^k:/, '2');
  await workbench.pick(/Choose an option/, 'Mark filled cells', 'Mark');
  await workbench.page.getByPlaceholder(/Choose an option/).waitFor();
  await workbench.screenshot('prompt-more');
  await workbench.accept(/Choose an option/);
  expect(await workbench.textOf('small.filled.csv')).toBe('x,y,y_filled\n1,10,0\n2,20,1\n3,30,0\n9,90,0\n');

  await workbench.menu('small.csv', 'Fill Missing Values...');
  await workbench.pick(/Method/, 'svd');
  await workbench.page.getByPlaceholder(/^k:/).press('Escape');
  await workbench.menu('small.csv', 'Fill Missing Values...');
  await workbench.page.getByPlaceholder(/Method/).waitFor();
  await expect.poll(focused).toBe('knn');
});

test('a reading changed in Inspect holds for the next command, and the panel survives a reload', async () => {
  await workbench.menu('coded.csv', 'Inspect Table');
  await workbench.panel.getByText('looks like a code for missing').waitFor();
  await workbench.screenshot('inspect');
  const field = workbench.panel.locator('[data-control="missing"] input');
  await field.fill('-999');
  await field.press('Enter');
  await workbench.panel.getByText('1 ("-999" × 1)').waitFor();

  await workbench.reload();
  await workbench.panel.getByText('1 ("-999" × 1)').waitFor();
  await workbench.menu('coded.csv', 'Fill Missing Values...');
  await workbench.pick(/Method/, 'mean');
  expect(await workbench.textOf('coded.filled.csv')).toContain('\nB;2,0\n');
});

test('an open file that VS Code cannot decode is read by its own encoding, and its line ends are kept', async () => {
  await workbench.open('latin.csv');
  await workbench.palette('Quern: Fill Missing Values...');
  await workbench.pick(/Method/, 'mean');
  await workbench.editor('latin.filled.csv').waitFor();
  await workbench.page.keyboard.press('ControlOrMeta+S');
  await workbench.saved('latin.filled.csv');
  await expect
    .poll(() => readFileSync(workbench.path('latin.filled.csv'), 'latin1'), { timeout: 10_000 })
    .toBe('city,n\r\nKöln,1\r\nKöln,2\r\nBern,3\r\n');
});

test('a bad line is a click away', async () => {
  await workbench.menu('broken.csv', 'Fill Missing Values...');
  await workbench.notification('or set “Delimiter” or “Header”');
  await workbench.press('Line 3 of broken.csv has 3 cells', 'Go to Line 3');
  await workbench.page
    .locator('.statusbar')
    .getByText(/^Ln 3,/)
    .waitFor();
});

test('Compare Imputers gives a table and a chart', async () => {
  await workbench.menu('harvest.csv', 'Compare Imputers');
  await workbench.press('did best of', 'Show Chart');
  await workbench.panel.locator('canvas[data-drawn]').waitFor();
  await workbench.screenshot('compare');
  expect(await workbench.panel.getByRole('row').count()).toBe(19);
});

test('a 100 MB table works from the right-click menu, and from the palette while it is open', async () => {
  await workbench.menu('large.csv', 'Fill Missing Values...');
  await workbench.pick(/Method/, 'simple');
  await workbench.accept(/Not every blank/);
  await expect.poll(() => workbench.quickInput.inputValue(), { timeout: 60_000 }).toMatch(/large\.filled\.csv$/);
  await workbench.screenshot('save-large');
  await workbench.quickInput.press('Enter');
  const done = await workbench.notification(
    `Filled ${BLOCKS.toLocaleString('en')} missing values by simple. Saved as large.filled.csv.`,
  );
  expect(await done.getByRole('button', { name: 'Open' }).count()).toBe(1);
  expect(statSync(workbench.path('large.filled.csv')).size).toBe(
    statSync(workbench.path('large.csv')).size + BLOCKS * '4505.0'.length,
  );
  await workbench.reset();

  await workbench.open('large.csv');
  await workbench.editor('large.csv').getByText('a,b,kind,c').waitFor();
  await workbench.palette('Quern: Inspect Table');
  await workbench.panel.getByText((3 * BLOCKS).toLocaleString('en'), { exact: true }).waitFor();
});
