import { expect } from 'vitest';

/** The ways to look at and to press the page of a table editor. */
export async function tableOf(workbench, name) {
  const frame = await workbench.table(name);
  const head = (column) => frame.locator(`.head[data-name="${column}"]`);
  const table = {
    frame,
    head,
    grid: frame.getByRole('grid'),
    active: frame.locator('.cell.active'),
    cell: (position, column) => frame.locator(`#cell-${position}-${column}`),
    press: (label, within = frame) => within.getByRole('button', { name: label, exact: true }).click(),
    popover: frame.getByRole('dialog'),
    tallyIs: (text) => frame.locator('.tally', { hasText: new RegExp(`^${text}`) }).waitFor(),
    /** The first cells of a column, from the top. */
    startsWith: (column, texts) =>
      expect
        .poll(
          async () => (await frame.locator(`.cell[data-column="${column}"]`).allTextContents()).slice(0, texts.length),
          { timeout: 20_000 },
        )
        .toEqual(texts),
    async openMenu(column) {
      await head(column).locator('.more').click();
      return table.popover;
    },
    async hover(locator) {
      await locator.hover();
      return frame.getByRole('tooltip').innerText();
    },
  };
  return table;
}

export async function openTable(workbench, name) {
  await workbench.menu(name, 'Open as Table');
  return tableOf(workbench, name);
}
