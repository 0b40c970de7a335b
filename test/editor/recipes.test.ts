import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, sum } from 'd3-array';
import { expect, test } from 'vitest';
import { quern } from '../support/cli';
import { monthOfSales } from '../support/months';
import { cellsOf } from '../support/table';
import { PATIENCE_MS } from './support/click';
import { chooseFile, recipeOf, stepsOf } from './support/steps';
import { tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const [MARCH, APRIL] = [3, 4].map(monthOfSales);
const RECIPE = {
  quern: 1,
  source: 'march.csv',
  steps: [
    { do: 'clean' },
    { do: 'impute', method: 'median' },
    { do: 'summarize', by: ['shop'], stats: ['sum'], save: 'out/{name}.totals.csv' },
  ],
};
const TASK = { label: 'April', type: 'quern', recipe: 'sales.quern.json', files: ['april.csv'], problemMatcher: [] };
const workbench = useWorkbench({
  files: {
    'march.csv': MARCH,
    'april.csv': APRIL,
    'sales.quern.json': JSON.stringify(RECIPE, undefined, 2),
    '.vscode/tasks.json': JSON.stringify({ version: '2.0.0', tasks: [TASK] }),
  },
});
const textOf = (name) => readFileSync(workbench.path(name), 'utf8');
const soon = (read) => expect.poll(read, { timeout: PATIENCE_MS });

/** The total of a shop's sales in March, with `fill` for what is missing. */
function totalOf(shop, fill) {
  const rows = cellsOf(MARCH).filter(([, own]) => own.toLowerCase() === shop);
  return String(sum(rows, ([, , sold]) => (sold === '' || sold === '-999' ? fill : Number(sold))));
}
const KNOWN = cellsOf(MARCH).flatMap(([, , sold]) => (sold > 0 ? Number(sold) : []));
const totalsWith = (fill) => ['east', 'north', 'south'].map((shop) => totalOf(shop, fill));

async function cleanFillAndSummarize() {
  await workbench.menu('march.csv', 'Clean Table...');
  await workbench.acceptDefaults('march.cleaned.csv');
  await (await tableOf(workbench, 'march.cleaned.csv')).press('Fill');
  await workbench.pick(/Method/, 'median');
  const filled = await tableOf(workbench, 'march.cleaned.filled.csv');
  expect(await filled.frame.getByRole('complementary', { name: 'Steps' }).isVisible()).toBe(false);
  await filled.press('Summarize...');
  await workbench.page.getByPlaceholder(/Group by/).waitFor();
  if (!(await workbench.row('shop').getByRole('checkbox').isChecked())) await workbench.pick(/Group by/, 'shop');
  await workbench.acceptDefaults('march.cleaned.filled.summary.csv');
  const table = await tableOf(workbench, 'march.cleaned.filled.summary.csv');
  await table.startsWith(2, totalsWith(median(KNOWN)));
  return { table, steps: await stepsOf(table) };
}

/** The operations that have been run since this was called, by the extension's log. */
function runsFromNow() {
  const logs = join(workbench.server.userFolder, '..', 'logs');
  const lines = () =>
    readdirSync(logs, { recursive: true })
      .filter((path) => path.endsWith('Quern.log'))
      .flatMap((path) => readFileSync(join(logs, path), 'utf8').split('\n'));
  const before = new Set(lines());
  return () =>
    lines().flatMap((line) => (before.has(line) ? [] : (/\[info\] ([\w ]+): march\S+ \{/.exec(line)?.[1] ?? [])));
}

// First, since a step that an earlier test has run would not run again.
test('a step is looked at, switched off, edited, moved and deleted, and only the later ones run', async () => {
  const { table, steps } = await cleanFillAndSummarize();
  await steps.show(1);
  await table.head('sold').getByText('4 changed').waitFor();
  await table.frame.getByText('This is the table after step 1.').waitFor();
  await workbench.screenshot('steps-earlier');
  await steps.show(0);
  await table.cell(7, 2).getByText('-999').waitFor();
  await table.press('Show the Last Table');

  const runs = runsFromNow();
  await steps.flip(2);
  await table.startsWith(2, totalsWith(0));
  await soon(runs).toEqual(['Summarize']);
  await table.grid.press('ControlOrMeta+z');
  await table.startsWith(2, totalsWith(median(KNOWN)));
  await table.grid.press('ControlOrMeta+Shift+z');
  await table.startsWith(2, totalsWith(0));
  await steps.flip(2);
  await steps.press('Edit Step 2');
  await workbench.pick(/Choose an option/, 'Method');
  await workbench.accept(/Method/, 'mean');
  await workbench.pick(/Choose an option/, 'Run');
  await steps
    .step(2)
    .getByText(/by mean/)
    .waitFor();
  await soon(runs).toEqual(['Summarize', 'Fill Missing Values', 'Summarize']);
  await soon(() => workbench.page.locator('.tab.dirty').count()).toBe(0);

  // Filled first, the code counts in the mean, and its cells are left missing.
  await steps.choose(2, 'Move Up');
  await steps.are('Fill Missing Values', 'Clean Table', 'Summarize');
  await table.head('sold_missing').waitFor();
  await steps.choose(1, 'Delete');
  await steps.are('Clean Table', 'Summarize');
  await table.startsWith(2, totalsWith(0));

  await workbench.reload();
  const again = await tableOf(workbench, 'march.cleaned.filled.summary.csv');
  await (await stepsOf(again)).are('Clean Table', 'Summarize');
  writeFileSync(workbench.path('march.csv'), MARCH.replaceAll('east', 'west'));
  await again.press('Run Again');
  await again.startsWith(0, ['north', 'south', 'west']);
  await again.press('Save');
  await workbench.saved('march.cleaned.summary.csv');
  expect(textOf('march.cleaned.summary.csv')).toMatch(new RegExp(`^west,\\d+,${totalOf('east', 0)},`, 'm'));
});

test('a monthly report is built by clicks, saved, and replayed on the next file with the bytes of the terminal', async () => {
  const { table, steps } = await cleanFillAndSummarize();
  await table.press('Plot');
  await workbench.panel.locator('canvas').waitFor();
  await workbench.choose('y', 'sold_sum');
  await workbench.tab('march.cleaned.filled.summary.csv').click();
  await steps.are('Clean Table', 'Fill Missing Values', 'Summarize', 'Plot');
  await steps
    .step(4)
    .getByText(/: sold_sum$/)
    .waitFor();
  // The chart follows the steps before it.
  const chart = workbench.panel.locator('canvas');
  await steps.flip(2);
  await steps.show(4);
  await soon(() =>
    chart
      .press('Home')
      .then(() => chart.press('n'))
      .then(() => workbench.panel.locator('.tooltip').textContent()),
  ).toMatch(new RegExp(totalOf('east', 0).replace(/(?=\d{3}$)/, ',?')));
  await workbench.tab('march.cleaned.filled.summary.csv').click();
  await steps.flip(2);
  await steps.press('Save as Recipe');
  await chooseFile(workbench, 'monthly.quern.json');

  const recipe = await recipeOf(workbench, 'monthly.quern.json');
  await recipe.table.startsWith(2, totalsWith(median(KNOWN)));
  await recipe.steps.are('Clean Table', 'Fill Missing Values', 'Summarize', 'Plot');
  await workbench.screenshot('recipe');
  expect(JSON.parse(textOf('monthly.quern.json'))).toMatchObject({
    source: 'march.csv',
    read: { dateOrder: 'dmy' },
    steps: [
      { do: 'clean' },
      { method: 'median' },
      { by: ['shop'] },
      { do: 'plot', kind: 'bar', save: '{name}.plot.svg' },
    ],
  });
  expect(readdirSync(workbench.folder).filter((name) => /^march\./.test(name))).toEqual(['march.csv']);
  expect(await workbench.notifications.count()).toBe(0);

  await recipe.steps.press('Run on Another File...');
  await chooseFile(workbench, 'april.csv');
  await workbench.notification('Ran 4 steps on april.csv, and wrote 2 files');
  await workbench.screenshot('recipe-ran');
  const { status } = quern(
    'run',
    workbench.path('monthly.quern.json'),
    workbench.path('april.csv'),
    '-o',
    workbench.path('../terminal'),
  );
  expect(status).toBe(0);
  for (const name of ['april.cleaned.filled.summary.csv', 'april.plot.svg'])
    expect(textOf(name)).toBe(textOf(`../terminal/${name}`));
  expect(textOf('april.plot.svg')).toContain('>south</text>');
});

test('typing in a result is a step, which leaves a row alone that is no longer the same', async () => {
  await workbench.menu('march.csv', 'Fill Missing Values...');
  await workbench.pick(/would mislead/, 'Fill as it is');
  await workbench.accept(/codes for missing/);
  await workbench.pick(/Method/, 'median');
  const table = await tableOf(workbench, 'march.filled.csv');
  const steps = await stepsOf(table);
  await table.cell(0, 1).click();
  // The later cells are typed while the table is drawn anew.
  await workbench.page.keyboard.type('north pier\nnew\n', { delay: 60 });
  await table.cell(0, 2).click();
  await workbench.page.keyboard.type('-5\n');
  await steps.step(2).getByText('Changed 3 cells.').waitFor();
  await steps.are('Fill Missing Values', 'Edit Cells');
  await table.startsWith(1, ['north pier', 'new', 'east']);
  await table.cell(2, 1).dblclick();
  await workbench.screenshot('steps-typing');
  await workbench.page.keyboard.press('Escape');
  await table.grid.press('ControlOrMeta+z');
  await steps.step(2).getByText('Changed 2 cells.').waitFor();

  // The second row has a fill, which is another by another method.
  await steps.show(1);
  await table.frame.getByRole('combobox', { name: 'Method' }).selectOption('mean');
  await steps
    .step(2)
    .getByText(/Left out 1 edit of a row that is no longer the same: "shop" in row 2/)
    .waitFor();
  await table.press('Show the Last Table');
  await table.startsWith(1, ['north pier', 'south', 'east']);
  // Typing runs no earlier step, so it needs no source.
  renameSync(workbench.path('march.csv'), workbench.path('../march.csv'));
  await table.frame.getByText(/march.csv is gone/).waitFor();
  await table.cell(2, 1).click();
  await workbench.page.keyboard.type('last');
  await workbench.page.keyboard.press('ControlOrMeta+s');
  await workbench.saved('march.filled.csv');
  expect(
    cellsOf(textOf('march.filled.csv'))
      .slice(0, 3)
      .map(([, shop]) => shop),
  ).toEqual(['north pier', 'south', 'last']);

  renameSync(workbench.path('../march.csv'), workbench.path('march.csv'));
  // Undo goes on in the saved file's tab, and leaves the file as it is.
  await (await tableOf(workbench, 'march.filled.csv')).grid.press('ControlOrMeta+z');
  await (await tableOf(workbench, 'march.filled-2.csv')).startsWith(1, ['north pier', 'south', 'east']);
  expect(textOf('march.filled.csv')).toContain('last');
  expect(textOf('march.csv')).toBe(MARCH);
});

test("a recipe's steps are edits of its text, it follows that text, and a task replays it", async () => {
  await workbench.file('sales.quern.json').click();
  const { table, steps } = await recipeOf(workbench, 'sales.quern.json');
  await table.startsWith(1, totalsWith(median(KNOWN)));
  await steps.press('Edit as JSON');
  await workbench.editor('sales.quern.json').waitFor();
  await workbench.palette('Quern: Open as Table');
  await steps.flip(2);
  await table.startsWith(1, totalsWith(0));
  await table.grid.press('ControlOrMeta+z');
  await table.startsWith(1, totalsWith(median(KNOWN)));
  await steps.show(2);
  await steps.add('Summarize...');
  await workbench.accept(/Group by/);
  await workbench.pick(/Period/, 'month');
  await steps.are('Clean Table', 'Fill Missing Values', 'Summarize', 'Summarize');
  await table.startsWith(0, ['2024-03']);
  await table.grid.press('ControlOrMeta+s');
  await soon(() => JSON.parse(textOf('sales.quern.json')).steps.slice(1)).toMatchObject([
    { do: 'impute', as: 'impute' },
    RECIPE.steps[2],
    { do: 'summarize', every: 'month', from: 'impute' },
  ]);

  await workbench.palette('Tasks: Run Task');
  await workbench.pick(/Select the task/, 'April');
  await soon(() => existsSync(workbench.path('out/april.totals.csv'))).toBe(true);
  await workbench.screenshot('recipe-task');
  quern('run', workbench.path('sales.quern.json'), workbench.path('april.csv'), '-o', workbench.path('../task'));
  expect(textOf('out/april.totals.csv')).toBe(textOf('../task/out/april.totals.csv'));

  writeFileSync(workbench.path('sales.quern.json'), textOf('sales.quern.json').replace('"median"', '"medain"'));
  await table.frame.getByText(/line \d+: .*The nearest is "median"/).waitFor();
  await workbench.screenshot('recipe-malformed');
  writeFileSync(workbench.path('sales.quern.json'), JSON.stringify(RECIPE).replace('["shop"]', '["store"]'));
  await table.frame.getByText(/Step 3 \(Summarize\) stopped: .*"store"/).waitFor();
  await workbench.screenshot('recipe-stopped');
});
