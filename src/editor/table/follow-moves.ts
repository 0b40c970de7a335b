// A table stays open when its file moves. VS Code would reopen it as text, or leave it on the old name.
import { commands, TabInputCustom, TabInputText, Uri, window, workspace, type Disposable, type Tab } from 'vscode';
import { isWithin } from '../places';
import { openTabs, TABLE_EDITOR } from '../results/placement';
import { RESULT_SCHEME } from '../results/result';
import type { Services } from '../services';

export function followMoves({ tables, sources }: Services): Disposable[] {
  /** Notes the tables of a file or a folder, and gives what reopens them after the move. */
  const prepare = (from: Uri, to: Uri): (() => Promise<void>)[] =>
    openTabs()
      .filter(({ tab: { input } }) => input instanceof TabInputCustom && input.viewType === TABLE_EDITOR)
      .filter(({ uri }) => isWithin(uri.toString(), from.toString()))
      .map(({ tab: { group, isActive }, uri }) => {
        const { viewColumn } = group;
        const moved = Uri.joinPath(to, uri.path.slice(from.path.length));
        const tabsOf = (file: Uri, kind: typeof TabInputText | typeof TabInputCustom): Tab[] =>
          openTabs()
            .filter((open) => open.uri.toString() === file.toString() && open.tab.input instanceof kind)
            .flatMap(({ tab }) => (tab.group.viewColumn === viewColumn && !tab.isDirty ? [tab] : []));
        const wasText = tabsOf(uri, TabInputText).length + tabsOf(moved, TabInputText).length > 0;
        tables.handOver(uri, moved);
        return async () => {
          const place = { viewColumn, preview: false, preserveFocus: true, background: !isActive };
          await commands.executeCommand('vscode.openWith', moved, TABLE_EDITOR, place);
          const stale = [...tabsOf(uri, TabInputCustom), ...(wasText ? [] : tabsOf(moved, TabInputText))];
          await window.tabGroups.close(stale, true);
        };
      });
  const reopen = async (all: (() => Promise<void>)[]): Promise<void> => {
    for (const one of all) await one();
  };
  let renaming: ReturnType<typeof prepare> = [];
  return [
    workspace.onWillRenameFiles(({ files }) => {
      renaming = files.flatMap(({ oldUri, newUri }) => prepare(oldUri, newUri));
    }),
    // Saving a result moves its own tabs.
    sources.onDidMove(({ from, to, isRename }) => {
      if (from.scheme !== RESULT_SCHEME) void reopen(isRename ? renaming.splice(0) : prepare(from, to));
    }),
  ];
}
