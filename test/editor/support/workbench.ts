import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { DEVELOPMENT_VSIX } from '../../../scripts/build/vsix';
import { launchBrowser } from '../../../scripts/host/browser';
import { startServer } from '../../../scripts/host/server';
import { inProject } from '../../../scripts/project';
import { families } from '../../../src/operations';

const SETTINGS = {
  'workbench.editorLargeFileConfirmation': 1024,
  'workbench.editor.languageDetection': false,
  'workbench.tips.enabled': false,
  'workbench.reduceMotion': 'on',
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'files.hotExit': 'off',
};
/** For tidying up after each test, which through the palette would add minutes. */
const keybindings = [
  { key: 'f7', command: 'notifications.clearAll' },
  { key: 'f8', command: 'workbench.action.revertAndCloseActiveEditor' },
];

/**
 * Gives a test file a real VS Code with the packaged extension installed, open on a copy of the samples.
 * `copies` are more files to copy in, `files` more to write. After each test all editors are closed.
 */
export function useWorkbench({ copies = [], files = {}, settings = {}, keys = [], isUntrusting = false } = {}) {
  const workbench = new Workbench();
  beforeAll(async () => {
    const server = await startServer({
      vsix: DEVELOPMENT_VSIX,
      settings: { ...SETTINGS, ...settings },
      keybindings: [...keybindings, ...keys],
      isUntrusting,
    });
    workbench.server = server;
    workbench.folder = join(server.folder, 'samples');
    cpSync(inProject('media', 'samples'), workbench.folder, { recursive: true });
    for (const path of copies) cpSync(path, workbench.path(basename(path)));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(join(workbench.path(name), '..'), { recursive: true });
      writeFileSync(workbench.path(name), content);
    }
    await workbench.start();
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail')
      await workbench.screenshot(`failed-${task.name.replace(/\W+/g, '-').slice(0, 60)}`);
    await workbench.reset();
    expect(workbench.pageErrors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await workbench.browser?.close();
    workbench.server?.stop();
  });
  return workbench;
}

class Workbench {
  /** CSP violations, and errors thrown by the webview's script. */
  pageErrors = [];

  async start() {
    this.browser = await launchBrowser();
    const context = await this.browser.newContext({
      viewport: { width: 1400, height: 860 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    this.page = await context.newPage();
    this.page.setDefaultTimeout(45_000);
    this.page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && this.pageErrors.push(message.text()),
    );
    this.page.on('pageerror', (error) => /(webview|table)\.js/.test(error.stack) && this.pageErrors.push(error.stack));
    await this.page.goto(`${this.server.origin}/?${new URLSearchParams({ folder: this.folder })}`);
    await this.ready();
  }

  /** Waits until the workbench knows the extension's commands. */
  async ready() {
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    await vi.waitUntil(async () => {
      await this.typeInPalette('Quern: Inspect Table');
      await this.page.waitForTimeout(300);
      const count = await this.row('Quern: Inspect Table').count();
      await this.page.keyboard.press('Escape');
      return count === 1;
    }, 60_000);
  }

  path(name) {
    return join(this.folder, name);
  }

  /** A row of the open quick pick. */
  row(label) {
    return this.page
      .locator('.quick-input-list .monaco-list-row')
      .filter({ has: this.page.getByText(label, { exact: true }) })
      .first();
  }

  get quickInput() {
    return this.page.locator('.quick-input-box input');
  }

  async typeInPalette(title) {
    const openAndType = async () => {
      // A click works even while a webview has the keyboard.
      await this.page.locator('.command-center-center').click();
      await this.quickInput.fill(`>${title}`, { timeout: 2000 });
    };
    // A webview that is still loading takes the focus, which closes the palette.
    await vi.waitFor(openAndType, 45_000);
  }

  async palette(title) {
    await this.typeInPalette(title);
    await this.row(title).click();
  }

  /** Answers the prompt whose placeholder has this text with the row `label`, after typing `typed`. */
  async pick(placeholder, label, typed) {
    const input = this.page.getByPlaceholder(placeholder);
    await input.waitFor();
    if (typed !== undefined) await input.fill(typed);
    await this.row(label).click();
  }

  /** Answers a prompt with Enter, after typing `typed`. */
  async accept(placeholder, typed) {
    const input = this.page.getByPlaceholder(placeholder);
    await input.waitFor();
    if (typed !== undefined) {
      await input.fill(typed);
      await this.row(typed).waitFor();
    }
    await input.press('Enter');
  }

  /** Answers each prompt with Enter, until a tab of this name is open. */
  async acceptDefaults(tabName) {
    await vi.waitUntil(
      async () => {
        // To the prompt alone: between two prompts, Enter would open the Explorer's file.
        if (await this.quickInput.isVisible()) await this.quickInput.press('Enter', { timeout: 1000 }).catch(() => {});
        return this.tab(tabName).count();
      },
      { timeout: 45_000, interval: 500 },
    );
  }

  async reload() {
    // The workbench saves its state a moment after it changes.
    await this.page.waitForTimeout(1000);
    await Promise.all([this.page.waitForEvent('load'), this.palette('Developer: Reload Window')]);
    await this.ready();
  }

  file(name) {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
  }

  async open(name) {
    await this.file(name).dblclick();
    // Until it has the focus, the editor would miss keys, and then close a menu.
    await this.editor(name).and(this.page.locator('.focused')).waitFor();
  }

  /** Right-clicks a file in the Explorer, or any locator, and chooses from the Quern submenu. */
  async menu(target, title) {
    await (typeof target === 'string' ? this.file(target) : target).click({ button: 'right' });
    await this.hoverInMenu('Quern');
    await this.page.getByRole('menuitem', { name: 'Run Last Operation Again' }).waitFor();
    const family = Object.keys(families).find((name) => families[name].some((operation) => operation.title === title));
    const isAtHand = await this.menuItem(title).isVisible();
    await this.chooseFromMenu(...(isAtHand ? [title] : [family, title]));
  }

  /** By its label, since newer versions add the item's key to its name. */
  menuItem(label) {
    return this.page.getByRole('menuitem').filter({ has: this.page.getByText(label, { exact: true }) });
  }

  async hoverInMenu(name) {
    await this.menuItem(name).hover();
    // A menu ignores a click in its first moments.
    await this.page.waitForTimeout(250);
  }

  async chooseFromMenu(...names) {
    for (const name of names) await this.hoverInMenu(name);
    await this.menuItem(names.at(-1)).click();
  }

  tab(name) {
    return this.page.locator('.tabs-container .tab').filter({ has: this.page.getByText(name, { exact: true }) });
  }

  editor(name) {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${encodeURIComponent(name)}"]`).first();
  }

  /** The page of the table editor that shows this file, once it has its rows. */
  table(name) {
    return vi.waitUntil(() => this.findTable(name), { timeout: 45_000, interval: 100 });
  }

  async findTable(name) {
    for (const frame of this.page.frames()) {
      const isIt = await frame
        .locator(`.stage[aria-label="${name}"] > *`)
        .count()
        .catch(() => 0);
      if (isIt) return frame;
    }
    return undefined;
  }

  /** The whole text of a file's editor. A table is opened as text for a moment. */
  async textOf(name) {
    const table = await vi.waitUntil(async () => (await this.editor(name).isVisible()) || this.findTable(name), 45_000);
    if (table === true) return this.copyAll(name);
    await table.getByRole('button', { name: 'Open as Text' }).click();
    const text = await this.copyAll(name);
    await this.page.keyboard.press('F8');
    await this.editor(name).waitFor({ state: 'hidden' });
    return text;
  }

  async copyAll(name) {
    await this.editor(name).locator('.view-line', { hasText: /\S/ }).first().waitFor();
    await this.editor(name)
      .locator('.view-lines')
      .click({ position: { x: 12, y: 5 }, force: true });
    await this.page.evaluate(() => navigator.clipboard.writeText(''));
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.press('ControlOrMeta+C');
    const read = () => this.page.evaluate(() => navigator.clipboard.readText());
    await expect.poll(read, { timeout: 10_000 }).not.toBe('');
    await this.page.keyboard.press('ArrowLeft');
    return read();
  }

  /** Waits until Quern has saved a file, and the Explorer's rows have stopped moving. */
  async saved(name) {
    await this.page.locator('.statusbar').getByText(`Quern: saved ${name}`).waitFor();
    await this.file(name).waitFor();
    await this.file(/\.partial$/).waitFor({ state: 'detached' });
  }

  get notifications() {
    return this.page.locator('.notifications-toasts .notification-list-item');
  }

  /** Waits for a notification with this text, and returns it. */
  async notification(text) {
    const item = this.notifications.filter({ hasText: text }).first();
    await item.waitFor();
    return item;
  }

  async press(notificationText, label) {
    await (await this.notification(notificationText)).getByRole('button', { name: label }).click();
  }

  /** The page inside the newest visible panel. */
  get panel() {
    return this.page.locator('iframe.webview.ready:visible').last().contentFrame().frameLocator('#active-frame');
  }

  /** Chooses from the dropdown of an option in the panel. */
  async choose(option, label, panel = this.panel) {
    const control = panel.locator(`[data-control="${option}"]`);
    await control.locator('vscode-dropdown').click();
    await control.locator('vscode-option').getByText(label, { exact: true }).click();
  }

  async setTheme(name) {
    await this.palette('Preferences: Color Theme');
    await this.pick(/Select Color Theme/, name, name);
    await this.page.waitForTimeout(700);
  }

  async screenshot(name) {
    await this.page.screenshot({ path: inProject('.cache', 'screenshots', `${name}.png`) });
  }

  async reset() {
    await this.page.keyboard.press('Escape');
    const tabs = this.page.locator('.tabs-container .tab');
    const press = async (key) => {
      // A webview would keep the key.
      await this.page.locator('.part.statusbar').focus();
      await this.page.keyboard.press(key);
    };
    await press('F7');
    for (let left = await tabs.count(); left > 0; left--) {
      await press('F8');
      await vi.waitUntil(async () => (await tabs.count()) < left, 10_000);
    }
  }
}
