import { expect, test } from 'vitest';
import { execSync } from '../support/child-process';
import { useWorkbench } from './support/workbench';

const [HOLEY, FILLED] = ['a,b\n1,2\n,4\n3,\n', 'a,b\n1,2\n2,4\n3,3\n'];
// The whole file runs in Restricted Mode, as a downloaded folder does.
const workbench = useWorkbench({
  isUntrusting: true,
  settings: { 'security.workspace.trust.startupPrompt': 'never' },
  files: { 'мои данные.CSV': HOLEY, 'other.csv': 'x;y\n1;5\n;7\n5;9\n' },
});

test('in Restricted Mode a .CSV is filled, its CLI command reproduces that, and it can be run again', async () => {
  await workbench.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
  await workbench.palette('Quern: Run Last Operation Again');
  await workbench.notification('Nothing has run in this workspace yet');

  await workbench.menu('мои данные.CSV', 'Fill Missing Values...');
  await workbench.pick(/Method/, 'mean');
  expect(await workbench.textOf('мои данные.filled.CSV')).toBe(FILLED);
  await workbench.palette('Quern: Copy as CLI Command');
  await workbench.notification('Copied:');
  const line = await workbench.page.evaluate(() => navigator.clipboard.readText());
  expect(line).toMatch(/ impute 'мои данные.CSV' --method mean$/);
  expect(execSync(line, { cwd: workbench.folder, encoding: 'utf8', stdio: 'pipe' })).toBe(FILLED);

  await workbench.palette('Quern: Run Last Operation Again');
  expect(await workbench.textOf('мои данные.filled-2.CSV')).toBe(FILLED);
  await workbench.menu('other.csv', 'Run Last Operation Again');
  expect(await workbench.textOf('other.filled.csv')).toBe('x;y\n1;5\n3;7\n5;9\n');
});

test('each button of the walkthrough leads to a result', async () => {
  await workbench.palette('Welcome: Open Walkthrough...');
  await workbench.pick(/Select a walkthrough/, 'Get Started with Quern', 'Quern');
  const press = async (step, button) => {
    await workbench.page.locator(`[data-step-id="quern.quern#start#${step}"] .step-title`).click();
    await workbench.page.getByRole('button', { name: button, exact: true }).click();
  };
  await workbench.page.getByRole('button', { name: 'Open harvest.csv', exact: true }).waitFor();
  await workbench.screenshot('walkthrough');
  await press('sample', 'Open harvest.csv');
  await workbench.tab('harvest.csv').waitFor();
  await press('clean', 'Check survey.csv');
  await (await workbench.table('survey.csv')).getByRole('button', { name: 'Accept All Sure' }).waitFor();
  await press('fill', 'Fill harvest.csv');
  await workbench.acceptDefaults('harvest.filled.csv');
  await workbench.screenshot('walkthrough-filled');
  await press('mine', 'Mine baskets.csv');
  await workbench.acceptDefaults('baskets.rules.csv');
  await press('text', 'Extract N-grams of story.txt');
  await workbench.acceptDefaults('story.ngrams.csv');
  await press('plot', 'Plot harvest.csv');
  await workbench.panel.locator('canvas[data-drawn]').waitFor();
  await expect.poll(() => workbench.page.locator('.getting-started-step .codicon.complete').count()).toBe(6);
  await workbench.screenshot('walkthrough-done');
});
