import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, vi } from 'vitest';
import { inProject } from '../../../scripts/project';
import { families } from '../../../src/operations';
import { clickPatiently, clickSurely, PATIENCE_MS, TRY } from './click';
import { TestFolder } from './folder';
import { newPage, openWindow, sharedServer } from './host';
import { pressIn } from './table';

const VIEWPORT = { width: 1400, height: 860 };
const SETTINGS = {
  'workbench.editorLargeFileConfirmation': 1024,
  'workbench.editor.languageDetection': false,
  'workbench.editor.restoreViewState': false,
  'workbench.tips.enabled': false,
  'workbench.reduceMotion': 'on',
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'files.hotExit': 'off',
};
const TIDY = [
  'workbench.action.closeQuickOpen',
  'notifications.clearAll',
  'workbench.action.closePanel',
  'workbench.files.action.focusFilesExplorer',
  'workbench.files.action.collapseExplorerFolders',
];
/** For tidying up after each test, which through the palette would add minutes. */
const KEYS = [
  { key: 'f7', command: 'notifications.clearAll' },
  { key: 'f8', command: 'workbench.action.revertAndCloseActiveEditor' },
  { key: 'shift+f7', command: 'runCommands', args: { commands: TIDY } },
  { key: 'shift+f8', command: 'workbench.files.action.refreshFilesExplorer' },
];

/**
 * Gives a test file a window of a real VS Code with the packaged extension installed, open on a copy of the samples.
 * `copies` are more files to copy in, `files` more to write.
 *
 * Each test starts with no editor, menu or message open, and with the files as they were given. What Quern remembers
 * lasts through the file, except that a failure or a changed setting brings a new window and a new folder.
 */
export function useWorkbench(options = {}) {
  const workbench = new Workbench(options);
  beforeAll(() => workbench.start());
  beforeEach(async () => {
    if (!workbench.isFit) await workbench.start();
    workbench.isFit = false;
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail')
      await workbench.screenshot(`failed-${task.name.replace(/\W+/g, '-').slice(0, 60)}`);
    else await workbench.restore();
    expect(workbench.pageErrors.splice(0)).toEqual([]);
  });
  afterAll(() => workbench.stop());
  return workbench;
}

class Workbench {
  /** CSP violations, and errors thrown by the webview's script. */
  pageErrors = [];
  /** Whether the next test can have this window. */
  isFit = false;

  constructor(options) {
    this.options = options;
  }

  async start() {
    await this.stop();
    const { copies = [], files = {}, settings, keys = [], isUntrusting = false } = this.options;
    this.server = await sharedServer();
    this.server.configure({ ...SETTINGS, 'security.workspace.trust.enabled': isUntrusting, ...settings }, [
      ...KEYS,
      ...keys,
    ]);
    this.firstSettings = this.settingsText;
    this.files = new TestFolder(this.server.folder, copies, files);
    this.folder = this.files.path;
    this.page = await newPage(VIEWPORT, this.pageErrors);
    await openWindow(this.page, this.folder);
    await this.ready();
    this.isFit = true;
  }

  async stop() {
    // A window that is merely closed leaves its extension host waiting for it to come back.
    await this.page?.goto('about:blank').catch(() => {});
    await this.page?.close();
    this.files?.remove();
    this.page = this.files = undefined;
  }

  get settingsText() {
    return readFileSync(join(this.server.userFolder, 'settings.json'), 'utf8');
  }

  /** Waits until the workbench knows the extension's commands. */
  async ready() {
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    await vi.waitFor(async () => {
      await this.typeInPalette('Quern: Inspect Table');
      await this.row('Quern: Inspect Table')
        .waitFor({ timeout: 1500 })
        .finally(() => this.page.keyboard.press('Escape'));
    }, 60_000);
    await this.quickInput.waitFor({ state: 'hidden' });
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
    // A webview that is still loading takes the focus, which closes the palette.
    await vi.waitFor(async () => {
      // A click works even while a webview has the keyboard.
      if (!(await this.quickInput.isVisible())) await this.page.locator('.command-center-center').click(TRY);
      await this.quickInput.fill(`>${title}`, TRY);
    }, PATIENCE_MS);
  }

  async palette(title) {
    await vi.waitFor(async () => {
      await this.typeInPalette(title);
      await clickSurely(this.row(title), TRY);
    }, PATIENCE_MS);
  }

  /** Answers the prompt whose placeholder has this text with the row `label`, after typing `typed`. */
  async pick(placeholder, label, typed) {
    const input = this.page.getByPlaceholder(placeholder);
    await input.waitFor();
    if (typed !== undefined) await input.fill(typed);
    await clickPatiently(this.row(label));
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
    // The look and the key are one step: between two prompts, Enter would open the Explorer's file.
    const enter = ([input]) =>
      input?.checkVisibility() &&
      input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', code: 'Enter', keyCode: 13, bubbles: true }));
    await vi.waitUntil(
      async () => (await this.tab(tabName).count()) || void (await this.quickInput.evaluateAll(enter)),
      { timeout: PATIENCE_MS, interval: 150 },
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
    await vi.waitFor(async () => {
      await this.file(name).dblclick(TRY);
      // Until it has the focus, the editor would miss keys, and then close a menu.
      await this.editor(name)
        .and(this.page.locator('.focused'))
        .waitFor({ timeout: PATIENCE_MS / 3 });
    }, 2 * PATIENCE_MS);
  }

  /** Right-clicks a file in the Explorer, or any locator, and chooses from the Quern submenu. */
  async menu(target, title) {
    const family = Object.keys(families).find((name) => families[name].some((operation) => operation.title === title));
    // Whatever takes the focus closes a menu.
    await vi.waitFor(async () => {
      await this.openQuernMenu(target);
      const isAtHand = await this.menuItem(title).isVisible();
      await this.chooseFromMenu(...(isAtHand ? [title] : [family, title]));
    }, PATIENCE_MS);
  }

  /** Chooses from the Quern menu in the title of the active editor. */
  async titleMenu(title) {
    await vi.waitFor(async () => {
      await this.closeMenus();
      await this.page.locator('.editor-group-container.active .editor-actions').getByLabel('Quern').click(TRY);
      await this.chooseFromMenu(title);
    }, PATIENCE_MS);
  }

  async openQuernMenu(target) {
    await vi.waitFor(async () => {
      await this.openMenu(target);
      await this.menuItem('Quern').hover(TRY);
      await this.menuItem('Run Last Operation Again').waitFor(TRY);
    }, PATIENCE_MS);
  }

  get openMenus() {
    return this.page.locator('.monaco-menu');
  }

  /** Right-clicks, and fails if the menu is that of a row which has moved under the pointer. */
  async openMenu(target) {
    await this.closeMenus();
    const locator = typeof target === 'string' ? this.file(target) : target;
    await locator.click({ button: 'right', ...TRY });
    await this.openMenus.waitFor(TRY);
    if (locator !== target) await locator.and(this.page.locator('.focused')).waitFor(TRY);
  }

  async closeMenus() {
    await vi.waitUntil(
      async () => (await this.openMenus.count()) === 0 || void (await this.page.keyboard.press('Escape')),
      PATIENCE_MS,
    );
  }

  /** By its label, since newer versions add the item's key to its name. */
  menuItem(label) {
    return this.page.getByRole('menuitem').filter({ has: this.page.getByText(label, { exact: true }) });
  }

  async hoverInMenu(name) {
    await this.menuItem(name).hover(TRY);
  }

  /** Goes through the submenus of an open menu, and clicks the last of these items. */
  async chooseFromMenu(...names) {
    for (const name of names) await this.hoverInMenu(name);
    // An item ignores clicks until a timer of 100 ms has fired. Under load, only a later timer of the page can tell.
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 100)));
    await clickSurely(this.menuItem(names.at(-1)), TRY);
    await this.openMenus.first().waitFor({ state: 'detached' });
  }

  tab(name) {
    return this.page.locator('.tabs-container .tab').filter({ has: this.page.getByText(name, { exact: true }) });
  }

  editor(name) {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${encodeURIComponent(name)}"]`).first();
  }

  /** The page of the table editor that shows this file, once it has its rows. */
  table(name) {
    return vi.waitUntil(() => this.findTable(name), { timeout: PATIENCE_MS, interval: 100 });
  }

  async findTable(name) {
    // A webview's page lies in a frame within a frame.
    for (const frame of this.page.frames().filter((frame) => frame.parentFrame()?.parentFrame())) {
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
    const table = await vi.waitUntil(
      async () => (await this.editor(name).isVisible()) || this.findTable(name),
      PATIENCE_MS,
    );
    if (table === true) return this.copyAll(name);
    await pressIn(table, 'Open as Text');
    const text = await this.copyAll(name);
    await this.page.keyboard.press('F8');
    await this.editor(name).waitFor({ state: 'hidden' });
    return text;
  }

  async copyAll(name) {
    await this.editor(name).locator('.view-line', { hasText: /\S/ }).first().waitFor();
    const read = () => this.page.evaluate(() => navigator.clipboard.readText());
    // A page that is still loading may take the focus, and the keys with it.
    await vi.waitFor(async () => {
      await this.editor(name)
        .locator('.view-lines')
        .click({ position: { x: 12, y: 5 }, force: true, ...TRY });
      await this.page.evaluate(() => navigator.clipboard.writeText(''));
      await this.page.keyboard.press('ControlOrMeta+A');
      await this.page.keyboard.press('ControlOrMeta+C');
      await vi.waitUntil(read, TRY);
    }, PATIENCE_MS);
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
    await clickPatiently((await this.notification(notificationText)).getByRole('button', { name: label }));
  }

  /** The page inside the newest visible panel. */
  get panel() {
    return this.page.locator('iframe.webview.ready:visible').last().contentFrame().frameLocator('#active-frame');
  }

  /** Chooses from the dropdown of an option in the panel. */
  async choose(option, label, panel = this.panel) {
    const control = panel.locator(`[data-control="${option}"]`);
    const entry = control.locator('vscode-option').getByText(label, { exact: true });
    // A redraw, or a page that takes the focus, folds the list.
    await vi.waitFor(async () => {
      if (!(await entry.isVisible())) await control.locator('vscode-dropdown').click(TRY);
      await clickSurely(entry, TRY);
    }, PATIENCE_MS);
  }

  async setTheme(name) {
    await this.palette('Preferences: Color Theme');
    await this.pick(/Select Color Theme/, name, name);
    // The setting is written once the theme is in use.
    await vi.waitUntil(() => this.settingsText.includes(`${name.split(' ').at(-1)}"`), PATIENCE_MS);
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 200)));
  }

  async screenshot(name) {
    await this.page.screenshot({ path: inProject('.cache', 'screenshots', `${name}.png`) });
  }

  /** Presses a key of the workbench's, which a webview that has the focus would keep. */
  async pressKey(key) {
    await this.page.locator('.part.statusbar').focus();
    await this.page.keyboard.press(key);
  }

  /** Closes every menu, prompt, message, editor and folder. */
  async reset() {
    await this.page.keyboard.press('Escape');
    await this.closeMenus();
    const isGone = (selector) =>
      this.page
        .locator(selector)
        .first()
        .waitFor({ state: 'hidden', ...TRY });
    const tabs = this.page.locator('.tabs-container .tab');
    await vi.waitFor(async () => {
      for (let left = await tabs.count(); left > 0; left = await tabs.count()) {
        await this.pressKey('F8');
        await tabs.nth(left - 1).waitFor({ state: 'detached', ...TRY });
      }
      await this.pressKey('Shift+F7');
      await isGone('.explorer-folders-view [aria-expanded="true"], .quick-input-widget:visible, .notification-toast');
    }, PATIENCE_MS);
  }

  /** Makes the window and its folder ready for another test. */
  async restore() {
    if (this.settingsText !== this.firstSettings) return;
    await this.reset();
    await this.page.setViewportSize(VIEWPORT);
    const { removed, returned } = this.files.restore();
    if (removed.length + returned.length > 0) await this.pressKey('Shift+F8');
    for (const name of removed) await this.file(name).waitFor({ state: 'detached' });
    for (const name of returned) await this.file(name).waitFor();
    this.isFit = true;
  }
}
