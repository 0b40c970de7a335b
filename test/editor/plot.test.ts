import { expect, test } from 'vitest';
import { hasSharedData, sharedPath } from '../support/shared-data';
import { useWorkbench } from './support/workbench';

const workbench = useWorkbench({ copies: hasSharedData ? [sharedPath('tables', 'real', 'penguins-raw.csv')] : [] });
const drawn = (description) => workbench.panel.locator(`canvas[data-drawn][aria-label*="${description}"]`).waitFor();

test('Plot shows the sample as a scatter, and the controls change it in place', async () => {
  await workbench.menu('harvest.csv', 'Plot...');
  await drawn('coloured by grain');
  await workbench.choose('kind', 'histogram');
  await drawn('Histogram of');
  await workbench.screenshot('plot-histogram');
  expect(await workbench.panel.locator('[data-control="bins"]').count()).toBe(1);
});

test.skipIf(!hasSharedData)('the penguins are coloured by species, in a light and a dark theme', async () => {
  await workbench.menu('penguins-raw.csv', 'Plot...');
  await drawn('342 points, coloured by Species');
  const colors = () => workbench.panel.locator('canvas').evaluate((canvas) => canvas.toDataURL());
  const onLight = await colors();
  await workbench.screenshot('plot-light');
  await workbench.setTheme('Dark Modern');
  await expect.poll(colors).not.toBe(onLight);
  await workbench.screenshot('plot-dark');
});
