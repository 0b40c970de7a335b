import { commands, Uri, window, type Disposable } from 'vscode';
import type { Services } from '../services';
import { openTabs, uriOfTab } from './placement';
import { textUriOf, type Result } from './result';
import type { Results } from './results';

/** The file that a command was called on, else the one in the active tab. */
export function givenOrActive(given: unknown): Uri | undefined {
  const { activeTab } = window.tabGroups.activeTabGroup;
  return given instanceof Uri ? given : activeTab && uriOfTab(activeTab);
}

/** The result in that file if it `suits`, else one in sight that does, else the newest open one. */
export function resultFor(
  { results }: Services,
  given: unknown,
  suits: (result: Result) => boolean = () => true,
): Result | undefined {
  const uri = givenOrActive(given);
  const own = uri && results.find(uri);
  return [...(own ? [own] : []), ...inSight(results), ...results.open()].find(suits);
}

function inSight(results: Results): Result[] {
  return openTabs().flatMap(({ tab, uri }) => (tab.isActive && results.find(uri)) || []);
}

/** Tells the menus what the open results offer: each key lists their paths, and its twin says whether there are any. */
export function trackOpenResults({ results }: Services): Disposable[] {
  let last = '';
  const update = (): void => {
    const isUnsavedInSight = inSight(results).some(({ saved }) => !saved);
    void commands.executeCommand('setContext', 'quern.isUnsavedInSight', isUnsavedInSight);
    const open = results.open();
    const lists = {
      result: open,
      table: open.filter(({ table }) => table),
      unsaved: open.filter(({ saved }) => !saved),
      report: open.filter(({ hasView }) => hasView),
      diff: open.filter(({ hasDiff }) => hasDiff),
    };
    const state = JSON.stringify(open.map(({ id, saved, time }) => [id, saved, time]));
    if (state === last) return;
    last = state;
    for (const [name, list] of Object.entries(lists)) {
      const paths = list.map(textUriOf).flatMap(({ path, fsPath }) => [path, fsPath]);
      void commands.executeCommand('setContext', `quern.paths.${name}`, paths);
      void commands.executeCommand('setContext', `quern.has.${name}`, list.length > 0);
    }
  };
  update();
  const { onDidChangeTabs, onDidChangeTabGroups } = window.tabGroups;
  return [onDidChangeTabs(update), onDidChangeTabGroups(update), results.onDidChange(update)];
}
