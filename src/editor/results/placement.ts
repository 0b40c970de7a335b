import { TabInputCustom, TabInputText, TabInputTextDiff, ViewColumn, window, type Tab, type Uri } from 'vscode';

export const TABLE_EDITOR = 'quern.table';
export const RECIPE_EDITOR = 'quern.recipe';

/** The file in a tab; of a diff, the right one. */
export function uriOfTab({ input }: Tab): Uri | undefined {
  if (input instanceof TabInputTextDiff) return input.modified;
  return input instanceof TabInputText || input instanceof TabInputCustom ? input.uri : undefined;
}

export function openTabs(): { tab: Tab; uri: Uri }[] {
  return window.tabGroups.all.flatMap(({ tabs }) =>
    tabs.flatMap((tab) => {
      const uri = uriOfTab(tab);
      return uri ? [{ tab, uri }] : [];
    }),
  );
}

/** The editor group that has this file open as text, or in another `kind` of editor. */
export function columnOfTab(
  uri: Uri,
  kind: typeof TabInputText | typeof TabInputCustom = TabInputText,
): ViewColumn | undefined {
  const found = openTabs().find((open) => open.tab.input instanceof kind && open.uri.toString() === uri.toString());
  return found?.tab.group.viewColumn;
}

/** To the right of the source if that is open. Results of results stay in their group, or the window would fill with slivers. */
export function columnBeside(source: Uri): ViewColumn {
  const column = columnOfTab(source) ?? columnOfTab(source, TabInputCustom);
  return column === undefined ? ViewColumn.Active : Math.max(column, ViewColumn.Two);
}

/** Where a file's text can be shown without covering the view in the group `own`. */
export function columnApartFrom(own: ViewColumn | undefined, uri: Uri): ViewColumn {
  const open = columnOfTab(uri);
  if (open !== undefined && open !== own) return open;
  return own === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
}
