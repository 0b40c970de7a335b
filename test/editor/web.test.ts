// The packaged extension in the web extension host, as on vscode.dev: no Node, and every file through workspace.fs.
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { execSync } from '../support/child-process';
import { cliPath, quern } from '../support/cli';
import { workbookOf } from '../support/formats';
import { monthOfSales } from '../support/months';
import { recipeOf, stepsOf } from './support/steps';
import { openTable, tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const CROPS = [
  ['crop', 'mass'],
  ...['rye', 'oats', 'spelt', 'émmer'].map((crop, row) => [crop, row === 1 ? null : row]),
];
const workbench = useWorkbench({
  settings: { 'remote.extensionKind': { 'quern.quern': ['web'] }, 'quern.editorLimit': 0.02 },
  keys: [{ key: 'f4', command: 'quern.impute', args: { method: 'constant', value: ['9'] } }],
  files: { 'book.xlsx': workbookOf({ Crops: CROPS }), 'edited.csv': '', 'huge.csv': '', 'march.csv': monthOfSales(3) },
});
const bytesOf = (name) => readFileSync(workbench.path(name));

async function acceptDialog(name) {
  await expect.poll(() => workbench.quickInput.inputValue(), { timeout: 20_000 }).toContain(name);
  await workbench.quickInput.press('Enter');
}

/** Runs the command that the editor says would make the active result, and gives what it writes to `name`. */
async function fromCli(name) {
  await workbench.palette('Quern: Copy as CLI Command');
  // Only the browser's entry says this.
  await workbench.notification("where Quern's CLI is installed");
  const line = await workbench.page.evaluate(() => navigator.clipboard.readText());
  const command = line.replace(/^quern/, `"${process.execPath}" "${cliPath}"`).replace(/ -o .*/, '');
  execSync(`${command} -q -o ../${name}`, { cwd: workbench.folder });
  return bytesOf(`../${name}`);
}

test.each([
  ['harvest.csv', 'Fill Missing Values...', 'harvest.filled.csv'],
  ['baskets.csv', 'Find Association Rules...', 'baskets.rules.csv'],
  ['story.txt', 'Extract Keywords...', 'story.keywords.csv'],
  ['book.xlsx', 'Fill Missing Values...', 'book.filled.xlsx'],
])("%s: %s saves the CLI's bytes", async (source, title, name) => {
  await workbench.menu(source, title);
  await workbench.acceptDefaults(name);
  await (await tableOf(workbench, name)).cell(0, 0).waitFor();
  await workbench.screenshot(`web-${name}`);
  await workbench.palette('Quern: Save Result');
  await workbench.saved(name);
  expect(bytesOf(name)).toEqual(await fromCli(name));
});

test('a table is checked unasked, and its problems are accepted', async () => {
  const table = await openTable(workbench, 'survey.csv');
  await table.frame.locator('.cell.sure').first().waitFor();
  await table.press('Problems');
  await table.press('Accept All Sure');
  await (await tableOf(workbench, 'survey.cleaned.csv')).tallyIs('200 rows');
});

test('a Parquet file opens as a table, and its rows are exported', async () => {
  quern('impute', workbench.path('book.xlsx'), '--method', 'mean', '-o', workbench.path('crops.parquet'));
  const table = await openTable(workbench, 'crops.parquet');
  await table.startsWith(0, ['rye', 'oats', 'spelt', 'émmer']);
  await table.press('Export');
  await acceptDialog('crops.rows.csv');
  await workbench.saved('crops.rows.csv');
  quern('impute', workbench.path('crops.parquet'), '-o', workbench.path('../crops.csv'));
  expect(String(bytesOf('crops.rows.csv'))).toBe(String(bytesOf('../crops.csv')));
});

test("a plot is drawn, and its exported page holds the CLI's data", async () => {
  await workbench.menu('harvest.csv', 'Plot...');
  await workbench.panel.locator('canvas[data-drawn]').waitFor();
  await workbench.screenshot('web-plot');
  for (const name of ['Export', 'Save HTML']) await workbench.panel.getByRole('button', { name, exact: true }).click();
  await acceptDialog('harvest.plot.html');
  await workbench.saved('harvest.plot.html');
  const plotIn = (page) => JSON.parse(/<script type="application\/json"[^>]*>(.*?)<\/script>/s.exec(page)[1]).plot;
  const plot = plotIn(bytesOf('harvest.plot.html'));
  expect(plot.description).toMatch(/154 points/);
  expect(plot).toEqual(plotIn(await fromCli('plot.html')));
});

test('a result too large to stay unsaved goes where the dialog says, unless a program asked for it', async () => {
  writeFileSync(workbench.path('long.csv'), `a,b\n${'1.5,\n2.5,7\n'.repeat(3000)}`);
  await workbench.menu('long.csv', 'Fill Missing Values...');
  await workbench.pick(/Method/, 'mean');
  await workbench.accept(/Not every blank/);
  await acceptDialog('long.filled.csv');
  await (await tableOf(workbench, 'long.filled.csv')).startsWith(1, ['7', '7']);
  expect(bytesOf('long.filled.csv').equals(await fromCli('long.csv'))).toBe(true);

  await workbench.open('long.csv');
  await workbench.page.keyboard.press('F4');
  await (await tableOf(workbench, 'long.filled-2.csv')).startsWith(1, ['9', '7']);
});

test('the table editor follows its file, and a file above the limit is refused', async () => {
  writeFileSync(workbench.path('edited.csv'), 'a,b\nx,1\ny,2\n');
  const table = await openTable(workbench, 'edited.csv');
  await table.startsWith(0, ['x', 'y']);
  writeFileSync(workbench.path('edited.csv'), 'a,b\nz,1\ny,2\n');
  await table.startsWith(0, ['z', 'y']);

  truncateSync(workbench.path('huge.csv'), 100_000_001);
  await workbench.menu('huge.csv', 'Fill Missing Values...');
  await workbench.notification('huge.csv has 101 MB; the limit in a browser is 100 MB.');
});

test('a sample opens, and its result outlives a reload', async () => {
  await workbench.palette('Quern: Open a Sample...');
  await workbench.pick(/Choose a sample/, 'harvest.csv');
  await (await tableOf(workbench, 'harvest.csv')).cell(0, 0).waitFor();
  await workbench.palette('Quern: Fill Missing Values...');
  await workbench.pick(/Method/, 'mean');
  await (await tableOf(workbench, 'harvest.filled.csv')).tallyIs('180 rows');
  await workbench.reload();
  await (await tableOf(workbench, 'harvest.filled.csv')).tallyIs('180 rows');
  await workbench.palette('Quern: Save Result');
  await workbench.page.locator('.statusbar').getByText('Quern: saved harvest.filled.csv').waitFor();
});

test("steps are typed, undone and saved as a recipe, whose run gives the CLI's bytes", async () => {
  await workbench.menu('march.csv', 'Clean Table...');
  await workbench.acceptDefaults('march.cleaned.csv');
  const table = await tableOf(workbench, 'march.cleaned.csv');
  const steps = await stepsOf(table);
  for (const text of ['7', '8']) {
    await table.cell(0, 2).click();
    await workbench.page.keyboard.type(`${text}\n`);
    await steps.step(2).getByText(`sold=${text}`).waitFor();
  }
  await table.grid.press('ControlOrMeta+z');
  await table.startsWith(2, ['7']);
  await table.press('Plot');
  await steps.are('Clean Table', 'Edit Cells', 'Plot');
  await steps.press('Save as Recipe');
  await acceptDialog('march.quern.json');
  await (await recipeOf(workbench, 'march.quern.json')).steps.press('Run');
  await workbench.notification('wrote 2 files');
  quern('run', workbench.path('march.quern.json'), '-o', workbench.path('../terminal'));
  for (const name of ['march.cleaned.csv', 'march.plot.svg'])
    expect(String(bytesOf(name))).toBe(String(bytesOf(`../terminal/${name}`)));
  expect(String(bytesOf('march.cleaned.csv'))).toContain('01/03/2024,north,7\n');
});
