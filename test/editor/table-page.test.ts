// What the table editor's page does by itself, in plain Chromium.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inProject } from '../../scripts/project';
import { showFilled, showTable } from './support/table-page';

const MARKUP = '<img src=x onerror=alert(1)>';
const STOCK = `item,kind,price,note
flour,dry,2.5,=1+1
milk,wet,,${MARKUP}
oats,dry,10.123456789,
oil,wet,7,cold pressed
salt,dry,0.75,fine
`;
const HARVEST = readFileSync(inProject('media', 'samples', 'harvest.csv'), 'utf8');
const SOURCE = { text: 'Read harvest.csv: 180 rows, comma, header on line 1.', corrections: [], isTable: true };
const LONG_ROWS = 400_000;

async function keys({ page }, ...names) {
  for (const name of names) await page.keyboard.press(name);
}
const focusedIn = ({ page }) =>
  page.locator(':focus').evaluate((node) => node.ariaLabel ?? (node.closest('label') ?? node).firstChild.textContent);
const isCutOff = (locator) =>
  locator.evaluate((node) => node.scrollWidth > node.clientWidth || node.scrollHeight > node.clientHeight);
const labelsOf = (buttons) => buttons.evaluateAll((nodes) => nodes.map((node) => node.ariaLabel));

test('cells are rounded, sorted, resized and searched, and stay text', async () => {
  const table = await showTable(STOCK);
  await table.startsWith(2, ['2.5', '', '10.123', '7', '0.75']);
  expect(await table.hover(table.cell(2, 2))).toBe('10.123456789');
  expect([
    await table.cell(1, 2).getAttribute('aria-label'),
    await table.cell(1, 3).innerText(),
    await table.frame.locator('img').count(),
  ]).toEqual(['missing', MARKUP, 0]);
  await table.head('price').getByText('number · measure').waitFor();
  await expect.poll(() => table.head('price').innerText()).toMatch(/20% missing/);
  expect(await table.head('kind').innerText()).toMatch(/dry\s+60%\s+wet\s+40%/);

  await table.head('price').locator('.name').click();
  await table.startsWith(0, ['salt', 'flour', 'oil', 'oats', 'milk']);
  await table.cell(0, 2).click();
  await keys(table, 'ArrowUp', 'Enter');
  await table.startsWith(0, ['oats', 'oil', 'flour', 'salt', 'milk']);

  const { mouse } = table.page;
  const before = await table.head('item').boundingBox();
  await mouse.move(before.x + before.width - 2, before.y + 40);
  await mouse.down();
  await mouse.move(before.x + before.width + 58, before.y + 40, { steps: 3 });
  await mouse.up();
  await expect.poll(async () => (await table.cell(0, 0).boundingBox()).width).toBe(before.width + 60);

  await table.frame.getByLabel('Search').fill('PRESS');
  await table.tallyIs('1 of 5 rows');
  await expect.poll(() => table.frame.locator('mark').allTextContents()).toEqual(['press']);
});

test('a column\'s filter can keep its missing values too, and shows that as "or"', async () => {
  const table = await showTable(STOCK);
  const menu = await table.openMenu('price');
  await menu.getByLabel('From').fill('cheap');
  await keys(table, 'Enter');
  await menu.getByText('takes a number such as 1234.5, not "cheap"').waitFor();
  await menu.getByLabel('From').fill('7');
  await menu.getByLabel('Missing', { exact: true }).selectOption('also');
  await table.press('Filter', menu);
  await table.frame.getByText('price >= 7 or price is missing').waitFor();
  await table.startsWith(0, ['milk', 'oats', 'oil']);
  const again = await table.openMenu('price');
  expect([
    await again.getByLabel('From').inputValue(),
    await again.getByLabel('Missing', { exact: true }).inputValue(),
  ]).toEqual(['7', 'also']);
});

test('a table taller than a browser lays out reaches its last row, with only a screenful in the page', async () => {
  const table = await showTable(`n,twice\n${Array.from({ length: LONG_ROWS }, (_, i) => `${i},${2 * i}\n`).join('')}`);
  await table.cell(0, 0).click();
  await keys(table, 'ControlOrMeta+End');
  await table.active.getByText(String(2 * LONG_ROWS - 2)).waitFor();
  await keys(table, 'PageUp', 'ArrowUp');
  await expect.poll(async () => Number(await table.active.innerText())).toBeGreaterThan(2 * LONG_ROWS - 100);
  await table.grid.evaluate((grid) => (grid.scrollTop = (grid.scrollHeight - grid.clientHeight) / 2));
  await table
    .cell(LONG_ROWS / 2, 0)
    .getByText(String(LONG_ROWS / 2))
    .waitFor();
  expect(await table.frame.getByRole('row').count()).toBeLessThan(40);
  await table.press('Sort Descending', await table.openMenu('twice'));
  await table.startsWith(0, [String(LONG_ROWS - 1), String(LONG_ROWS - 2)]);
});

test('at any width a result has one toolbar, and each action is there or in its menu', async () => {
  const table = await showFilled(HARVEST, 'mean', { reading: { controls: [], source: SOURCE } });
  const toolbar = table.frame.getByRole('toolbar');
  const offered = [];
  for (const width of [1100, 540, 400, 260]) {
    await table.resize(width, 700);
    const shown = await labelsOf(toolbar.getByRole('button'));
    expect([await isCutOff(toolbar), (await toolbar.boundingBox()).height < 36], `${width}`).toEqual([false, true]);
    expect((await table.grid.boundingBox()).y).toBeLessThan(90);
    expect([shown[0], await toolbar.locator('button:visible svg').count()]).toEqual(['Save', shown.length]);
    await table.press('More Actions');
    offered.push([...shown, ...(await labelsOf(table.popover.getByRole('button')))].sort());
    await keys(table, 'Escape');
    if (width >= 400) expect(await isCutOff(table.frame.locator('.source'))).toBe(false);
  }
  expect(offered[0]).toEqual(expect.arrayContaining(['Show Report', 'Change Options', 'Export', 'Open as Text']));
  expect(offered).toEqual(offered.map(() => [...new Set(offered[0])]));
  await table.press('Copy as CLI Command');
  await expect.poll(() => table.asked).toEqual([{ type: 'command', command: 'copyCliCommand' }]);
  await table.press('Details');
  await table.popover.getByText(/^Filled 102 /).waitFor();
});

test('guesses that have no room are a click away', async () => {
  const facts = ['UTF-8', 'comma', 'header on line 1', 'decimal point'].map((text) => ({ text, option: 'header' }));
  const control = { name: 'header', label: 'Header', help: '', widget: 'dropdown', choices: [{ value: 'none' }] };
  const table = await showTable(STOCK, { width: 260, told: { reading: facts }, reading: { controls: [control] } });
  const strip = table.frame.getByRole('group', { name: 'How the file was read' });
  expect([(await strip.boundingBox()).height < 30, await strip.getByText('decimal point').isVisible()]).toEqual([
    true,
    false,
  ]);
  await table.press('decimal point');
  await table.press('none', table.popover);
  await expect.poll(() => table.asked).toEqual([{ type: 'setOption', name: 'header', value: 'none' }]);
});

test('column summaries fold, by themselves in a low pane until the user has chosen', async () => {
  const table = await showTable(HARVEST);
  const summary = table.head('grain').locator('.share').first();
  const rowCount = () => table.frame.locator('.body .row').count();
  await summary.waitFor();
  const unfolded = await rowCount();
  await table.resize(900, 300);
  await summary.waitFor({ state: 'detached' });
  await table.resize(900, 700);
  await summary.waitFor();

  await table.press('Hide Column Summaries', table.grid);
  await expect.poll(rowCount).toBeGreaterThanOrEqual(unfolded + 3);
  await table.resize(900, 300);
  await table.press('Show Column Summaries', table.grid);
  await summary.waitFor();
  await expect.poll(() => table.asked).toEqual([true, false].map((isFolded) => ({ type: 'fold', isFolded })));

  const next = await showTable(HARVEST, { told: { isFolded: true } });
  expect((await next.head('grain').boundingBox()).height).toBeLessThan(30);
});

test('"N filled" follows the filter', async () => {
  const table = await showFilled('kind,mass\nrye,1\nrye,\noats,\noats,\nspelt,4\nspelt,7\n', 'mean');
  const says = (pattern) => expect.poll(() => table.head('mass').innerText()).toMatch(pattern);
  await says(/\n3 filled/);
  await table.frame.getByLabel('Search').fill('oats');
  await says(/\n2 filled/);
  await table.frame.getByLabel('Search').fill('spelt');
  await says(/none missing/);
});

test("the footer's explanation is whole in a narrow pane, and leaves its cell in view", async () => {
  const table = await showFilled(HARVEST, 'knn', { width: 260, height: 480 });
  const footer = table.frame.locator('footer');
  await table.frame.locator('.cell.marked.active').click();
  for (let step = 0; step < 12; step++) {
    await keys(table, 'n');
    await table.frame.getByText(`${step + 2} of 102`, { exact: true }).waitFor({ state: 'attached' });
    await expect.poll(() => footer.locator('.about').innerText()).toMatch(/Filled by knn.*was empty/);
    const [cell, box] = [await table.active.boundingBox(), await footer.boundingBox()];
    expect([await isCutOff(footer), box.height > 30, cell.y + cell.height <= box.y + 1]).toEqual([false, true, true]);
  }
});

test("Down passes through a column's menu, and changes none of its lists", async () => {
  const setting = { choices: [{ value: 'label' }, { value: 'text' }], given: [] };
  const byColumn = { types: setting, roles: setting, blanks: setting };
  const table = await showTable(STOCK, { reading: { controls: [], byColumn } });
  await table.head('price').getByText('20% missing').waitFor();
  await table.cell(0, 2).click();
  await keys(table, 'Alt+ArrowDown');
  const stops = [];
  for (let step = 0; step < 12; step++) {
    stops.push(await focusedIn(table));
    await keys(table, 'ArrowDown');
  }
  expect(stops).toEqual([
    ...['Sort Ascending', 'Sort Descending', 'From', 'To', 'Missing', 'Filter'],
    ...['Fill Its Missing Values...', 'Plot It', 'Type', 'Role', 'Blanks', 'Sort Ascending'],
  ]);
  await keys(table, 'ArrowUp', 'ArrowUp');
  const values = await table.popover.locator('select').evaluateAll((lists) => lists.map(({ value }) => value));
  expect([await focusedIn(table), values, table.asked]).toEqual(['Blanks', ['', '', '', ''], []]);
  await keys(table, 'Escape', 'ArrowDown');
  await table.frame.locator('#cell-1-2.active').waitFor();
});

test('what is being typed outlives a new reading, and then applies to it', async () => {
  const table = await showTable(STOCK);
  const menu = await table.openMenu('price');
  await menu.getByLabel('From').fill('2');
  const cell = await table.cell(0, 0).elementHandle();
  await table.resend();
  await cell.waitForElementState('hidden');
  await keys(table, '.', '6', 'Enter');
  await table.startsWith(0, ['oats', 'oil']);
});

test('the pane of problems leads to a cell that a filter hides, and keeps the focus through each decision', async () => {
  const rows = Array.from({ length: 300 }, (_, row) => `${row},${row === 200 ? '<b>rey' : 'rye'}`);
  const cell = {
    row: 200,
    leadsTo: 200,
    place: 'Line 202',
    column: 1,
    value: '<b>rey',
    suggestion: 'rye',
    text: 'Why',
  };
  const table = await showTable(['id,grain', ...rows].join('\n'), { width: 360, cellsOf: () => [cell] });
  const group = (id) => ({
    id,
    title: `<b>${id}`,
    count: 1,
    isIgnored: false,
    reason: 'Why',
    accept: 'mends',
    edit: '',
  });
  const groups = Array.from({ length: 70 }, (_, index) => group(`g${index}`));
  const tell = (shown) =>
    table.post({ type: 'check', state: { phase: 'done', groups: shown, columns: [], underlined: 1 } });
  const focused = () => table.page.evaluate(() => globalThis.document.activeElement.textContent);
  const press = async (...keys) => {
    for (const key of keys) await table.page.keyboard.press(key);
  };
  await table.startsWith(0, ['0']);
  table.underline([{ rows: [200], column: 1, isSure: false, text: 'Likely: Why' }]);
  await tell(groups);
  await table.post({ type: 'arrange', arrangement: { where: 'id < 9', sort: { column: 'id', isDescending: true } } });
  await table.tallyIs('9 of');
  await table.press('Problems');
  expect(await table.frame.locator('.group').count()).toBe(50);

  await press('ArrowDown', 'Enter');
  await table.cell(99, 1).and(table.frame.locator('.active.likely')).waitFor();
  await table.press('Edit Line 202');
  await press('x', 'Enter');
  await expect
    .poll(() => table.asked.at(-1))
    .toMatchObject({ act: 'edit', group: 'g1', cell: { row: 200 }, text: 'x' });
  expect([await table.popover.count(), await table.frame.locator('.pane b:not(:empty)').count()]).toEqual([0, 0]);

  await table.press('Accept', table.frame.locator('.group').nth(1));
  await tell(groups.with(1, { ...groups[1], accept: undefined, decided: 'Accepted' }));
  await expect.poll(focused).toBe('Undo');
  await tell(groups.toSpliced(1, 1));
  await expect.poll(focused).toContain('<b>g2');
  await table.press('Put It Back');
  await table.tallyIs('9 of');
  expect(await table.page.evaluate(() => globalThis.document.body.scrollWidth)).toBe(360);
});
