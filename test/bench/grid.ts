// In a real VS Code: how soon the table editor and a panel answer on a million rows, timed inside their pages.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildVsix, DEVELOPMENT_VSIX } from '../../scripts/build/vsix';
import { launchBrowser } from '../../scripts/host/browser';
import { startServer } from '../../scripts/host/server';
import { runScript } from '../../scripts/project';
import { numberTable } from './inputs';

/** Milliseconds from `act` to the frame after `isDone`. Both are code for the page. */
const timed = (frame, act, isDone) =>
  frame.evaluate(`(async () => {
    const $ = (selector) => document.querySelector(selector);
    const type = (input, text) => { input.value = text; input.dispatchEvent(new Event('input')); };
    const before = { first: $('#cell-0-0'), canvas: $('canvas') };
    const hasNewRows = () => $('#cell-0-0') !== before.first && $('[data-act=line]');
    const start = performance.now();
    ${act};
    do {
      await new Promise(requestAnimationFrame);
      if (performance.now() - start > 20000) throw new Error('No answer: ' + document.body.innerText.slice(0, 500));
    } while (!(${isDone}));
    return Math.round(performance.now() - start);
  })()`);

/** The median and the longest frame while the grid scrolls 60 pixels in each. */
const SCROLL = `(async () => {
  const frames = [];
  for (let last = await new Promise(requestAnimationFrame); frames.length < 300; ) {
    document.querySelector('.grid').scrollTop += 60;
    const now = await new Promise(requestAnimationFrame);
    frames.push(Math.round(now - last));
    last = now;
  }
  frames.sort((a, b) => a - b);
  return frames[150] + ', at most ' + frames[299];
})()`;

async function frameWith(page, selector) {
  for (;;) {
    for (const frame of page.frames())
      if (
        await frame
          .locator(selector)
          .count()
          .catch(() => 0)
      )
        return frame;
    await page.waitForTimeout(20);
  }
}

async function measure(page) {
  const say = (step, figure) => console.log(`| ${step} | ${figure} |`);
  const file = page.getByRole('treeitem', { name: 'million.csv' });
  await file.waitFor();
  // The menus of extensions come a little after the Explorer.
  await page.waitForTimeout(8000);
  await file.click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Quern' }).hover();
  await page.waitForTimeout(1000);
  await page.getByRole('menuitem', { name: 'Open as Table' }).click();
  const table = await frameWith(page, 'footer .busy span');
  console.log('| Step | ms |\n| --- | --- |');
  const steps = [
    ['Read the file', '', "!$('.busy span')"],
    ['Then the first rows', '', "$('[data-act=line]')"],
    ['Then the histograms and roles', '', "$('.histogram') && $('.what').textContent.includes('·')"],
  ];
  for (const [step, act, isDone] of steps) say(step, await timed(table, act, isDone));
  say('A frame while scrolling', await table.evaluate(SCROLL));
  await timed(table, "$('.grid').scrollTop = 0", "$('[data-position=\\'0\\'] [data-act=line]')");
  say('Sort by a column', await timed(table, "$('.name').click()", 'hasNewRows()'));
  const filter = `$('[aria-label="Filter..."]').click(); type($('.popover input'), 'v2 > 50'); $('.popover .primary').click()`;
  say('Filter the sorted rows', await timed(table, filter, 'hasNewRows()'));
  await page.waitForTimeout(2000);
  say(
    'Search, with the pause for typing',
    await timed(table, "type($('[aria-label=Search]'), '1.23')", 'hasNewRows()'),
  );
  await timed(
    table,
    "type($('[aria-label=Search]'), ''); $('.condition > :last-child').click()",
    "!$('.tally').textContent.includes(' of ')",
  );

  await table.getByRole('button', { name: 'Plot', exact: true }).click();
  const panel = await frameWith(page, 'canvas[data-drawn]');
  await panel.getByText('More options').click();
  await panel.locator('[data-control=title] input').waitFor();
  const times = [];
  for (const title of ['a', 'b', 'c', 'd', 'e']) {
    const act = `const field = $('[data-control=title] vscode-text-field'); field.value = '${title}'; field.dispatchEvent(new Event('change'))`;
    times.push(await timed(panel, act, "$('canvas[data-drawn]') && $('canvas') !== before.canvas"));
  }
  say(
    `Change the title of a plot, five times (${(await panel.locator('canvas').getAttribute('aria-label')).slice(0, 40)})`,
    times.join(', '),
  );
  const chooseY = `const list = $('[data-control=y] vscode-dropdown'); list.selectedIndex += 2; list.dispatchEvent(new Event('change'))`;
  say('Change its y column', await timed(panel, chooseY, "$('canvas[data-drawn]') && $('canvas') !== before.canvas"));
}

runScript(async () => {
  await buildVsix(DEVELOPMENT_VSIX);
  const server = await startServer({ vsix: DEVELOPMENT_VSIX });
  const browser = await launchBrowser();
  try {
    const folder = join(server.folder, 'tables');
    mkdirSync(folder);
    copyFileSync(numberTable(1_000_000), join(folder, 'million.csv'));
    const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
    await page.goto(`${server.origin}/?${new URLSearchParams({ folder })}`);
    await measure(page);
  } finally {
    await browser.close();
    server.stop();
  }
});
