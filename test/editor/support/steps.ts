import { expect, vi } from 'vitest';
import { PATIENCE_MS } from './click';
import { tableIn } from './table';

/** The pane of steps of a table editor, which this unfolds. */
export async function stepsOf(table) {
  const pane = table.frame.getByRole('complementary', { name: 'Steps' });
  if (!(await pane.isVisible())) await table.press('Steps');
  const step = (number) => pane.locator('.step').nth(number);
  const titles = () => pane.locator('.step-title').allTextContents();
  return {
    pane,
    step,
    press: (label) => table.press(label, pane),
    /** Without the source. */
    are: (...wanted) =>
      expect
        .poll(async () => (await titles()).slice(1), { timeout: PATIENCE_MS })
        .toEqual(wanted.map((title, index) => `${index + 1}. ${title}`)),
    show: (number) => step(number).locator('.step-title').click(),
    flip: (number) => step(number).getByRole('checkbox').click(),
    async choose(number, label) {
      await table.press(`More for Step ${number}`, pane);
      await table.press(label, table.popover);
    },
    async add(title) {
      await table.press('Add Step', pane);
      await table.press(title, table.popover);
    },
  };
}

/** The editor of the one recipe that is open. */
export async function recipeOf(workbench, name) {
  await workbench.tab(name).waitFor();
  const isIt = (frame) =>
    frame
      .getByRole('button', { name: 'Edit as JSON' })
      .count()
      .catch(() => 0);
  const find = async () => {
    for (const frame of workbench.page.frames()) if (await isIt(frame)) return frame;
    return undefined;
  };
  const table = tableIn(await vi.waitUntil(find, { timeout: PATIENCE_MS, interval: 100 }));
  return { table, steps: await stepsOf(table) };
}

/** Answers the file dialog of code-server with a path. */
export async function chooseFile(workbench, name) {
  const { quickInput } = workbench;
  await vi.waitFor(async () => expect(await quickInput.inputValue()).toContain(workbench.folder), PATIENCE_MS);
  await vi.waitFor(async () => {
    await quickInput.fill(workbench.path(name), { timeout: 2000 });
    await workbench.page.waitForTimeout(300);
    await quickInput.press('Enter');
    await quickInput.waitFor({ state: 'hidden', timeout: 3000 });
  }, PATIENCE_MS);
}
