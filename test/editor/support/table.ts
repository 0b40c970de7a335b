import { expect, vi } from 'vitest';
import { clickPatiently, clickSurely, PATIENCE_MS, TRY } from './click';

/** Presses a button of a table editor's page, also one that lies in its menu or among the guesses without room. */
export function pressIn(frame, label, within) {
  const named = (parent, name = label, includeHidden) =>
    parent.getByRole('button', { name, exact: true, includeHidden });
  const isThere = (locator) => locator.count().then(Boolean);
  return vi.waitFor(async () => {
    if (within || (await isThere(named(frame)))) return clickSurely(named(within ?? frame), TRY);
    const strip = frame.locator('.reading');
    if (await isThere(named(strip, label, true))) {
      await strip.locator('.rest').click(TRY);
      return clickSurely(named(strip), TRY);
    }
    const menu = frame.getByRole('dialog', { name: 'More Actions' });
    if (await isThere(frame.getByRole('dialog'))) await frame.getByRole('dialog').press('Escape', TRY);
    await named(frame, 'More Actions').click(TRY);
    await menu.waitFor(TRY);
    if (await isThere(named(menu))) return clickSurely(named(menu), TRY);
    await menu.press('Escape', TRY);
    throw new Error(`The table has no button "${label}".`);
  }, PATIENCE_MS);
}

/** The ways to look at and to press the page of a table editor. */
export function tableIn(frame) {
  const head = (column) => frame.locator(`.head[data-name="${column}"]`);
  const table = {
    frame,
    head,
    grid: frame.getByRole('grid'),
    active: frame.locator('.cell.active'),
    cell: (position, column) => frame.locator(`#cell-${position}-${column}`),
    press: (label, within) => pressIn(frame, label, within),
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
      await clickPatiently(head(column).locator('.more'));
      return table.popover;
    },
    async hover(locator) {
      // A redraw under the pointer takes the hover with it.
      const tooltip = frame.getByRole('tooltip');
      return vi.waitFor(async () => {
        await frame.locator('.tally').hover(TRY);
        await locator.hover(TRY);
        return tooltip.innerText(TRY);
      }, PATIENCE_MS);
    },
  };
  return table;
}

export const tableOf = async (workbench, name) => tableIn(await workbench.table(name));

export async function openTable(workbench, name) {
  await workbench.menu(name, 'Open as Table');
  return tableOf(workbench, name);
}
