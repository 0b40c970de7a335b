import { expect, test } from 'vitest';
import { hasSharedData, sharedPath } from '../support/shared-data';
import { tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const copies = hasSharedData ? ['BreadBasket_DMS.csv', 'chess.dat'].map((name) => sharedPath('baskets', name)) : [];
const workbench = useWorkbench({ copies });

const inPanel = (selector) => workbench.panel.locator(selector);
const rows = () => inPanel('.rule-table .rows .row');
const cellsOf = (row) => row.locator('[role=gridcell]').allTextContents();
const openTab = (name) => workbench.panel.getByRole('tab', { name }).click();
const drawn = (description) => inPanel(`canvas[data-drawn][aria-label*="${description}"]`).waitFor();
const filterBy = (text) => inPanel('.listing vscode-text-field input').fill(text);
const tallyIs = (text) => inPanel('.tally').getByText(text, { exact: true }).waitFor();

async function setOption(name, value) {
  const input = inPanel(`[data-control="${name}"] input`);
  await input.fill(value);
  await input.press('Enter');
}

async function explore(file, minCount, minConfidence, found) {
  await workbench.menu(file, 'Find Association Rules...');
  await workbench.accept(/Minimum support/, minCount);
  await workbench.accept(/Minimum confidence/, minConfidence);
  const table = await tableOf(workbench, file.replace(/\.\w+$/, '.rules.csv'));
  await table.frame.getByText(`Found ${found} rules`).waitFor();
  await table.press('Explore Rules');
  await drawn(`Scatter of ${found} rules`);
}

test('the sample goes from the suggested thresholds to itemsets and their chart', async () => {
  await workbench.menu('baskets.csv', 'Find Frequent Itemsets...');
  await workbench.page.getByPlaceholder(/Minimum support/).waitFor();
  await workbench.screenshot('mining-prompt');
  await workbench.accept(/Minimum support/);
  await workbench.accept(/Kind/);
  expect(await workbench.textOf('baskets.itemsets.csv')).toMatch(/^items,size,count,support\n"milk",1,\d+,0\.\d+\n/);
  const table = await tableOf(workbench, 'baskets.itemsets.csv');
  await table.press('Details');
  await table.popover.getByText(/^baskets.csv has [\d,]+ baskets of \d+ items/).waitFor();
  await workbench.screenshot('mining-details');
  expect(await workbench.notifications.filter({ hasText: 'Found' }).count()).toBe(0);
  await table.press('Show Chart');
  await drawn('Most frequent sets');
  await workbench.screenshot('mining-itemsets');
});

test.skipIf(!hasSharedData)('BreadBasket_DMS.csv goes to rules, the explorer and the baskets of a rule', async () => {
  await explore('BreadBasket_DMS.csv', '10', '30%', '217');
  await workbench.screenshot('mining-explorer-light');

  await filterBy('toast');
  await workbench.panel.getByRole('button', { name: 'Count' }).click();
  // Of the 318 baskets with toast, 224 have coffee, which 4,528 of all 9,531 have.
  await expect.poll(() => cellsOf(rows().first())).toEqual(expect.arrayContaining(['Toast', 'Coffee', '224', '70.4%']));
  await rows().nth(1).click();
  await workbench.page.keyboard.press('ArrowUp');
  await expect
    .poll(() => inPanel('.sentence').textContent())
    .toBe('Of the 318 baskets with Toast, 224 also have Coffee: 1.5 times the usual rate.');

  await filterBy('');
  await workbench.panel.getByRole('button', { name: 'Lift' }).click();
  await openTab('Network');
  await inPanel('.network circle').nth(2).click();
  expect(await rows().nth(2).getAttribute('aria-selected')).toBe('true');
  await workbench.screenshot('mining-network-light');
  await workbench.setTheme('Dark Modern');
  await workbench.screenshot('mining-network-dark');
  await openTab('Items');
  await drawn('The first is Coffee, at 4528');
  await workbench.screenshot('mining-items-dark');
  await openTab('Scatter');
  await workbench.screenshot('mining-explorer-dark');

  await setOption('minCount', '9000');
  await inPanel('.problem')
    .getByText(/No rule .* Try “Minimum count” 10/)
    .waitFor();
  await setOption('minCount', '200');
  await filterBy('Toast');
  await inPanel('.sentence').getByText('Toast').waitFor();
  await workbench.panel.getByRole('button', { name: 'Open 224 Baskets' }).click();
  const baskets = (await workbench.textOf('BreadBasket_DMS.baskets.csv')).trimEnd().split('\n').slice(1);
  expect(baskets).toHaveLength(224);
  expect(baskets.filter((line) => !/Toast/.test(line) || !/Coffee/.test(line))).toEqual([]);
});

test.skipIf(!hasSharedData)('the explorer holds 100,000 of 349,298 rules, and says so', async () => {
  // With the source open the panel is narrow, and has its other arrangement.
  await workbench.open('chess.dat');
  await explore('chess.dat', '3150', '90%', '30');
  await setOption('minCount', '2557');
  await tallyIs('100,000 rules');
  expect(await inPanel('.overview').textContent()).toMatch(/Found 349,298 rules.*Only the best 100,000 by lift/);
  await rows().first().click();
  await workbench.page.keyboard.press('End');
  await inPanel('.row[aria-rowindex="100001"][aria-selected="true"]').waitFor();
  expect(await rows().count()).toBeLessThan(100);
  expect(await inPanel('figcaption').textContent()).toMatch(/of 100,000 rules are drawn/);
  await workbench.screenshot('mining-explorer-large');
});
