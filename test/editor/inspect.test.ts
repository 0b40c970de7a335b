import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chooseFile } from './support/steps';
import { useWorkbench } from './support/workbench';

const rows = Array.from({ length: 300 }, (_, row) => {
  const [site, length] = [row % 3 ? 'north' : 'south', 20 + ((row * 7) % 41)];
  const mass = row % 100 === 7 ? -999 : 3 * length + ((row * 13) % 17) + (site === 'south' ? 40 : 0);
  return `f${row},${site},${length},${mass},${row % 6 === 0 ? '' : 4 + ((row * 5) % 11)}\n`;
});
const workbench = useWorkbench({
  settings: { 'quern.openResultsAs': 'text' },
  files: { 'fish.csv': `fish,site,length,mass,depth\n${rows.join('')}` },
});

test('Inspect gives a first look, ranks what goes with a target, and exports the page', async () => {
  await workbench.menu('fish.csv', 'Inspect Table');
  const { panel } = workbench;
  await panel.locator('.ranking').getByText('-999 → missing: 3 cells').waitFor();
  await panel.locator('canvas[data-drawn]').first().waitFor();
  await workbench.screenshot('inspect-first-look');

  await workbench.choose('target', 'mass');
  await panel.getByRole('heading', { name: 'What goes with "mass"' }).waitFor();
  expect(await panel.locator('.ranking').first().locator('b').allTextContents()).toEqual(['length', 'site']);
  await workbench.setTheme('Dark Modern');
  await workbench.screenshot('inspect-target-dark');
  await workbench.page.setViewportSize({ width: 760, height: 1400 });
  await panel.locator('.cards').scrollIntoViewIfNeeded();
  await workbench.screenshot('inspect-narrow');
  expect(await panel.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);

  await panel.getByRole('button', { name: 'Export Page' }).click();
  await workbench.editor('fish.inspect.html').waitFor();
  await workbench.screenshot('inspect-exported');
  await workbench.page.keyboard.press('ControlOrMeta+S');
  await workbench.saved('fish.inspect.html');
  expect(readFileSync(workbench.path('fish.inspect.html'), 'utf8')).toMatch(
    /^<!doctype html>[^]*What goes with \\"mass/,
  );
});

test('Clean asks what to fix, and marks each changed cell', async () => {
  await workbench.menu('fish.csv', 'Clean Table...');
  await workbench.page.getByPlaceholder(/Problems to fix/).waitFor();
  await workbench.screenshot('prompt-fix');
  await workbench.accept(/Problems to fix/);
  await workbench.notification('Made 3 cells missing.');
  expect(await workbench.textOf('fish.cleaned.csv')).toContain('\nf7,north,28,,6\n');
});

test('Estimate asks for the outcome and the predictors, and leads to its report', async () => {
  await workbench.menu('fish.csv', 'Estimate...');
  await workbench.row('depth').waitFor();
  expect(await workbench.row('Not set').count()).toBe(0);
  await workbench.accept(/Outcome/, 'depth');
  await workbench.pick(/Predictors/, 'length');
  await workbench.quickInput.press('Enter');
  await workbench.press('pooled over 20 imputations', 'Show Report');
  await workbench.panel
    .getByText(/Rubin's rules/)
    .first()
    .waitFor();
  await workbench.palette('Quern: Save as Recipe...');
  await chooseFile(workbench, 'fish.quern.json');
  await workbench.saved('fish.quern.json');
  expect(JSON.parse(readFileSync(workbench.path('fish.quern.json'), 'utf8')).steps).toMatchObject([
    { do: 'estimate', outcome: 'depth', predictors: ['length'], save: '{name}.estimates.csv' },
  ]);
});
