// The table editor's page in plain Chromium, for what needs no VS Code. The worker's own code answers its queries.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { inProject } from '../../../scripts/project';
import { silent } from '../../../src/core/base/reporter';
import { answerGrid } from '../../../src/jobs/grid-job';
import { pageFrame } from '../../../src/jobs/html-page';
import { findOperation, operations } from '../../../src/operations';
import { openGrid } from '../../../src/operations/open-grid';
import { run, sourceOf } from '../../support/run';
import { newPage } from './host';
import { tableIn } from './table';

const BRIDGE = `acquireVsCodeApi = () => ({ getState() {}, setState() {}, postMessage: toExtension })`;
const COMMANDS = [
  ['saveResult', 'Save'],
  ['showReport', 'Show Report'],
  ['compareWithSource', 'Compare with Source'],
  ['changeOptions', 'Change Options'],
  ['copyCliCommand', 'Copy as CLI Command'],
];

function html() {
  const built = (name) => readFileSync(inProject('dist', name), 'utf8');
  return pageFrame('Quern', {
    allowed: { style: "'nonce-test'", script: "'nonce-test'" },
    head: `<style nonce="test">${built('table.css')}</style>`,
    body: `<script nonce="test">${BRIDGE};${built('table.js')}</script>`,
  });
}

/**
 * Shows a CSV text. `subject` is that of `openGrid`, and `told` overrides what the page is told.
 * In the answer, `asked` lists the page's requests other than queries, and `resend` tells it the table again.
 * `cellsOf` answers for the cells of a group of problems.
 */
export async function showTable(
  text,
  { width = 900, height = 700, subject, told, reading = { controls: [] }, cellsOf } = {},
) {
  const { grid, opened } = await openGrid(sourceOf(text), { options: {}, ...subject }, silent);
  const [errors, asked] = [[], []];
  const page = await newPage({ width, height }, errors, () => true);
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  const post = (message) => page.evaluate((data) => globalThis.postMessage(data, '*'), message).catch(() => {});
  const offered = operations.map(({ id, title }) => ({ id, title, family: 'Text' }));
  const described = { ...opened, name: 'input.csv', isBinary: false, doubts: [], operations: offered, ...told };
  const resend = () => post({ type: 'table', page: described, reading });
  async function answer(request) {
    if (request.type === 'query') return answerGrid(grid, request.query);
    if (request.act === 'cells') return cellsOf(request);
    if (request.type === 'ready') await resend();
    else asked.push(request);
  }
  await page.exposeFunction('toExtension', ({ id, request }) =>
    answer(request).then(
      (value) => post({ type: 'reply', id, value }),
      ({ message }) => post({ type: 'reply', id, error: message }),
    ),
  );
  await page.setContent(html());
  await page.locator('.stage > *').waitFor();
  async function resize(width, height) {
    await page.setViewportSize({ width, height });
    // The event comes before the next frame.
    await page.evaluate(() => new Promise(globalThis.requestAnimationFrame));
  }
  return { ...tableIn(page.mainFrame()), page, asked, resend, resize, post, underline: (all) => grid.underline(all) };
}

/** Shows what filling a CSV text gives. */
export async function showFilled(input, method, look = {}) {
  const { text, summary, notes, annotations } = await run('impute', input, { method }, { destination: 'editor' });
  const choices = Object.keys(findOperation('impute').parameters.method.choices).map((value) => ({ value }));
  const fill = { method, choices, byColumn: [] };
  const result = { summary, notes, warnings: [], isSaved: false, commands: COMMANDS, remedies: [], fill };
  const subject = { marks: { ...annotations, ...annotations.cells } };
  return showTable(text, { ...look, subject, told: { reading: [], result, ...look.told } });
}
