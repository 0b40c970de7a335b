import { readFileSync, symlinkSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { arraysIn, unpack } from '../../src/core/view/pack';
import { KINDS } from '../../src/operations/plot/kinds';
import { workbookOf } from '../support/formats';
import { fileSource, run } from '../support/run';
import { hasSharedData, sharedPath } from '../support/shared-data';
import { tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const HOSTILE = '</script><img src=x onerror=alert(1)>';
const THREE = `u,${HOSTILE}\n5,50\n1,10\n9,90\n`;
const BOOK = [
  ['u', 'v'],
  [5.5, 52.5],
  [1.5, 10.5],
  [9.5, 80.5],
  [2.5, 30.5],
];
const SENSOR = Array.from({ length: 200 }, (_, hour) => {
  const level = hour % 20 === 7 ? -200 : (50 + 20 * Math.sin(hour / 9)).toFixed(1);
  return `${new Date(Date.UTC(2024, 0, 1, hour)).toISOString().slice(0, 16)},${level}\n`;
}).join('');
const workbench = useWorkbench({
  files: {
    'three.csv': THREE,
    'sensor.csv': `when,level\n${SENSOR}`,
    'edges.csv': '0,1\n1,2\n',
    'book.xlsx': workbookOf({ Data: BOOK }),
  },
  copies: hasSharedData ? [sharedPath('tables', 'real', 'penguins-raw.csv')] : [],
});
const drawn = (description) => workbench.panel.locator(`canvas[data-drawn][aria-label*="${description}"]`).waitFor();

const picture = () => workbench.panel.locator('canvas').evaluate((canvas) => canvas.toDataURL());
const press = (name) => workbench.panel.getByRole('button', { name, exact: true }).click();

test('change the kind, zoom, click through to a row, follow an edit and export a PNG', async () => {
  await workbench.menu('three.csv', 'Plot...');
  await drawn('Scatter plot of 3 points');
  await workbench.choose('kind', 'Histogram');
  await drawn('Histogram of 3 values');
  await workbench.choose('kind', 'Scatter');
  await drawn('Scatter plot of 3 points');

  // The first row lies in the middle of the axes, and stays there when the zoom hides the other two.
  const canvas = workbench.panel.locator('canvas');
  const tooltip = workbench.panel.locator('.tooltip');
  await canvas.press('p');
  expect([await tooltip.textContent(), await workbench.panel.locator('img[onerror]').count()]).toEqual([
    `u: 9\n${HOSTILE}: 90\nLine 4`,
    0,
  ]);
  await canvas.press('p');
  await canvas.press('p');
  const [tip, whole] = [await tooltip.boundingBox(), await picture()];
  await workbench.page.mouse.move(tip.x - 12, tip.y - 12);
  await workbench.page.mouse.wheel(0, -200);
  await expect.poll(picture).not.toBe(whole);
  await workbench.page.mouse.click(tip.x - 12, tip.y - 12);
  await workbench.page.locator('.statusbar').getByText('Ln 2, Col 5 (4 selected)').waitFor();
  expect([await canvas.isVisible(), await workbench.editor('three.csv').isVisible()]).toEqual([true, true]);

  await workbench.page.keyboard.insertText('5,50\n6,40');
  await drawn('Scatter plot of 4 points');
  await press('Export');
  await workbench.panel.locator('[data-export="width"] input').fill('800');
  await workbench.screenshot('plot-export');
  await press('Save PNG');
  await expect.poll(() => workbench.quickInput.inputValue()).toMatch(/three.plot.png$/);
  await workbench.quickInput.press('Enter');
  await workbench.saved('three.plot.png');
  const png = readFileSync(workbench.path('three.plot.png'));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 800, 600]);
  expect(readFileSync(workbench.path('three.csv'), 'utf8')).toBe(THREE);
});

test('a file is chosen in a dialog, the source is refused as an export, and the command has the changes', async () => {
  const answerDialog = async (name) => {
    await expect.poll(() => workbench.quickInput.inputValue(), { timeout: 10_000 }).toMatch(/samples/);
    await workbench.row(name).waitFor();
    // The dialog writes its own path once it has listed the folder.
    await vi.waitUntil(async () => {
      await workbench.quickInput.fill(workbench.path(name));
      await workbench.page.waitForTimeout(500);
      return (await workbench.quickInput.inputValue()) === workbench.path(name);
    }, 20_000);
    await workbench.quickInput.press('Enter');
  };
  await workbench.menu('three.csv', 'Plot...');
  await drawn('Scatter plot of 3 points');
  await workbench.choose('kind', 'Wireframe');
  await workbench.panel.locator('[data-control="edges"] vscode-button').first().click();
  await answerDialog('edges.csv');
  await drawn('3 vertices and 2 edges');
  await workbench.palette('Quern: Copy as CLI Command');
  await workbench.notification(/plot three.csv --.*--kind wireframe .*--edges edges.csv -o plot.html/);
  await workbench.palette('Notifications: Clear All Notifications');

  symlinkSync(workbench.path('three.csv'), workbench.path('link.png'));
  await press('Export');
  await press('Save PNG');
  await answerDialog('link.png');
  await workbench.page
    .locator('.quick-input-widget')
    .getByText(/already exists/)
    .waitFor();
  await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await workbench.panel.getByText('link.png is the input').waitFor();
  expect(readFileSync(workbench.path('three.csv'), 'utf8')).toBe(THREE);
});

test('two panels, one of them with a layer, survive a reload', async () => {
  await workbench.menu('millstone.obj', 'Plot...');
  await drawn('3D wireframe of 120 vertices');
  await workbench.open('harvest.csv');
  await workbench.palette('Quern: Plot: Scatter');
  await drawn('coloured by grain');
  await workbench.choose('colorBy', 'None');
  await drawn('154 points.');
  await press('More options');
  await press('Add Layer');
  await drawn('Over it: Line plot');
  await workbench.screenshot('plot-layer');
  await workbench.reload();
  await drawn('154 points. Over it: Line plot');
  // The hover of the command centre would cover the tabs.
  await workbench.page.mouse.move(200, 600);
  await workbench.tab('Plot: harvest.csv').getByRole('button').click();
  await workbench.tab('Plot: millstone.obj').click();
  await drawn('3D wireframe of 120 vertices');
});

test('a change of kind keeps the columns, and a zoom survives a reload', async () => {
  await workbench.menu('harvest.csv', 'Plot...');
  await workbench.choose('y', 'moisture_pct');
  await drawn('moisture_pct against');
  await workbench.choose('kind', 'Violin Plot');
  await drawn('moisture_pct by');
  const valuesInSight = async () => {
    await workbench.panel.locator('canvas').press('n');
    return workbench.panel.locator('.tooltip').textContent();
  };
  for (let step = 0; step < 5; step++) await press('Zoom In');
  const zoomed = await valuesInSight();
  await workbench.reload();
  await drawn('moisture_pct by');
  expect(await valuesInSight()).toBe(zoomed);
  const before = await picture();
  await press('Reset');
  expect(await picture()).not.toBe(before);
});

test('a box around points lists their rows, and the plot is saved as SVG and copied', async () => {
  await workbench.menu('three.csv', 'Plot...');
  await drawn('Scatter plot of 3 points');
  await press('Export');
  await press('Copy');
  await workbench.panel.getByText('Copied.').waitFor();
  const refused = [];
  const hear = (message) => /Content Security Policy.*nonce/.test(message.text()) && refused.push(message.text());
  workbench.page.on('console', hear);
  await press('Save SVG');
  await expect.poll(() => workbench.quickInput.inputValue()).toMatch(/three.plot.svg$/);
  await workbench.quickInput.press('Enter');
  await workbench.saved('three.plot.svg');
  workbench.page.off('console', hear);
  expect(refused).toEqual([]);
  const svg = readFileSync(workbench.path('three.plot.svg'), 'utf8');
  expect([svg.includes('>&lt;/script&gt;&lt;img src=x onerror=alert(1)&gt;</text>'), svg.includes('<img')]).toEqual([
    true,
    false,
  ]);

  await press('Select Rows');
  const { x, y, width, height } = await workbench.panel.locator('canvas').boundingBox();
  await workbench.page.mouse.move(x + 0.35 * width, y + 0.65 * height);
  await workbench.page.mouse.down();
  await workbench.page.mouse.move(x + width - 2, y + 2, { steps: 4 });
  await workbench.screenshot('plot-brush');
  await workbench.page.mouse.up();
  const table = await tableOf(workbench, 'three.csv');
  await table.tallyIs('2 of 3');
  await table.startsWith(0, ['5', '9']);
});

test('the panel receives what the worker made, for every kind', async () => {
  await workbench.menu('harvest.csv', 'Plot...');
  await drawn('Scatter plot');
  const page = workbench.panel.locator('body');
  await page.evaluate(() =>
    globalThis.addEventListener('message', ({ data }) => data.controls && (globalThis.received = data)),
  );
  const plotOf = (options) =>
    run('plot', fileSource(workbench.path('harvest.csv')), options, { destination: 'panel' }).catch(() => undefined);
  const first = await plotOf({});
  let [known, inView] = [arraysIn(first.view), first.chosen.inView];
  const counts = {};
  for (const [kind, [title]] of Object.entries(KINDS).reverse()) {
    const made = await plotOf({ kind, inView });
    inView = made?.chosen.inView ?? inView;
    await page.evaluate(() => (globalThis.received = undefined));
    await workbench.choose('kind', title);
    const bytes = await vi.waitUntil(
      () => page.evaluate(() => globalThis.received && Array.from(globalThis.received.view ?? [])),
      30_000,
    );
    const got = bytes.length > 0 ? arraysIn(unpack(Uint8Array.from(bytes), known)) : undefined;
    known = got ?? known;
    expect(got, kind).toEqual(made && arraysIn(made.view));
    counts[kind] = got?.length;
    if (kind === 'splom') await workbench.screenshot('plot-splom');
  }
  expect([counts.splom > 255, Object.values(counts).filter(Boolean).length > 15]).toEqual([true, true]);
});

test('at 370 pixels, with More options and Export open, the plot keeps its height', async () => {
  await workbench.open('harvest.csv');
  await workbench.palette('Quern: Plot: Scatter');
  await drawn('Scatter plot');
  const body = workbench.panel.locator('body');
  const { width, height } = workbench.page.viewportSize();
  const widthOfPanel = () => body.evaluate(() => globalThis.innerWidth);
  await workbench.page.setViewportSize({ width: width - 2 * ((await widthOfPanel()) - 370), height });
  onTestFinished(() => workbench.page.setViewportSize({ width, height }));
  await expect.poll(widthOfPanel).toBeLessThan(380);
  await press('More options');
  await press('Export');
  await workbench.screenshot('plot-narrow');
  expect((await workbench.panel.locator('canvas').boundingBox()).height).toBeGreaterThanOrEqual(240);
  expect(await body.evaluate((node) => node.scrollWidth - node.clientWidth)).toBe(0);
});

test('typing goes on through redraws, and keeps the zoom and the hidden series, which no export has', async () => {
  await workbench.menu('harvest.csv', 'Plot...');
  await workbench.choose('kind', 'Scatter');
  await workbench.choose('colorBy', 'grain');
  await drawn('coloured by grain');
  await press('More options');
  await press('Zoom In');
  const canvas = workbench.panel.locator('canvas');
  // The legend lies under the title.
  await canvas.click({ position: { x: (await canvas.boundingBox()).width / 2, y: 48 } });
  const valuesInSight = async () => {
    for (const key of 'ppp') await canvas.press(key);
    return workbench.panel.locator('.tooltip').textContent();
  };
  const before = await valuesInSight();
  const field = (name) => workbench.panel.locator(`[data-control="${name}"] input`);
  await field('title').click();
  for (const text of ['Grain', 'Weight (lb)', 'Share']) {
    await workbench.page.keyboard.type(text, { delay: 60 });
    await workbench.page.keyboard.press('Tab');
  }
  await workbench.palette('Quern: Copy as CLI Command');
  await workbench.notification(/--title Grain --x-label 'Weight \(lb\)' --y-label Share/);
  await workbench.palette('Notifications: Clear All Notifications');
  const numbersOf = (tip) => tip.replace(/^.*: /gm, '');
  await expect
    .poll(async () => (await canvas.press('n'), workbench.panel.locator('.tooltip').textContent()))
    .toContain('Share');
  await canvas.evaluate((node) => node.blur());
  await workbench.screenshot('plot-options');

  await press('Export');
  await press('Save HTML');
  await expect.poll(() => workbench.quickInput.inputValue()).toMatch(/harvest.plot.html$/);
  await workbench.quickInput.press('Enter');
  await workbench.saved('harvest.plot.html');
  const page = readFileSync(workbench.path('harvest.plot.html'), 'utf8');
  expect(page.match(/"name":"(wheat|rye|spelt)"/g)).toHaveLength(2);
  await workbench.reload();
  await drawn('Grain.');
  expect(numbersOf(await valuesInSight())).toBe(numbersOf(before));
});

test("Escape leaves a dropdown as it was, what Quern chose says so, and a bar and a workbook's point lead to rows", async () => {
  await workbench.menu('book.xlsx', 'Plot...');
  await drawn('Scatter plot of 4 points');
  const list = (name) => workbench.panel.locator(`[data-control="${name}"] vscode-dropdown`);
  const shownIn = (name) => list(name).evaluate((node) => node.displayValue);
  await list('kind').click();
  for (const key of ['ArrowDown', 'ArrowDown', 'Escape']) await workbench.page.keyboard.press(key);
  await workbench.choose('x', 'u');
  await expect.poll(() => shownIn('x')).toBe('u');
  expect([await shownIn('kind'), await shownIn('y')]).toEqual(['Scatter (auto)', 'v (auto)']);

  const panel = await (await workbench.panel.locator('canvas').elementHandle()).ownerFrame();
  const canvas = panel.locator('canvas');
  for (const key of ['n', 'Enter']) await canvas.press(key);
  const table = await tableOf(workbench, 'book.xlsx');
  await table.tallyIs('1 of 4');
  await workbench.choose('kind', 'Histogram', panel);
  await panel.locator('canvas[data-drawn][aria-label*="Histogram of 4 values"]').waitFor();
  await panel.getByRole('button', { name: 'Select Rows' }).click();
  const { x, y, width, height } = await canvas.boundingBox();
  await workbench.page.mouse.move(x + 5, y + 0.7 * height);
  await workbench.page.mouse.down();
  await workbench.page.mouse.move(x + width - 2, y + 0.75 * height, { steps: 4 });
  await workbench.page.mouse.up();
  await table.tallyIs('4 rows');
});

test('another plot is one click away, and a code for missing is named, with its button', async () => {
  await workbench.menu('sensor.csv', 'Plot...');
  await drawn('through 200 points');
  const caption = workbench.panel.locator('figcaption');
  expect(await caption.textContent()).toContain('-200 in level may be a code for missing');
  await workbench.screenshot('plot-missing-code');
  await workbench.panel.locator('.messages').getByRole('button').click();
  await drawn('through 190 points');
  expect(await caption.textContent()).not.toContain('-200');

  await workbench.menu('harvest.csv', 'Plot...');
  await drawn('Scatter plot');
  const offers = workbench.panel.locator('.alternatives button');
  await offers.nth(4).locator('img[src^="data:image/png"]').waitFor();
  await press('More options');
  await workbench.panel.locator('[data-control="title"] input').click();
  await workbench.page.keyboard.type('Mine');
  await workbench.page.keyboard.press('Enter');
  await workbench.panel.locator('canvas[data-drawn][aria-label*="Mine"]').waitFor();
  const title = await offers.first().textContent();
  await offers.first().click();
  await drawn(`${title}.`);
  await workbench.panel.getByText('Cleared for this plot: Title ("Mine").', { exact: true }).waitFor();
  expect(await offers.allTextContents()).toHaveLength(5);
  expect(await offers.allTextContents()).not.toContain(title);
});

test.skipIf(!hasSharedData)('the penguins are coloured by species, in a light and a dark theme', async () => {
  await workbench.menu('penguins-raw.csv', 'Plot...');
  await drawn('342 points, coloured by Species');
  const onLight = await picture();
  await workbench.screenshot('plot-light');
  await workbench.setTheme('Dark Modern');
  await expect.poll(picture).not.toBe(onLight);
  await workbench.screenshot('plot-dark');
});
