import { TabInputText, ViewColumn, window, type Uri } from 'vscode';

/** The editor group that has this file open. */
export function columnOfTab(uri: Uri): ViewColumn | undefined {
  const holdsIt = (input: unknown): boolean => input instanceof TabInputText && input.uri.toString() === uri.toString();
  return window.tabGroups.all.find(({ tabs }) => tabs.some(({ input }) => holdsIt(input)))?.viewColumn;
}

/** To the right of the source if that is open. Results of results stay in their group, or the window would fill with slivers. */
export function columnBeside(source: Uri): ViewColumn {
  const column = columnOfTab(source);
  return column === undefined ? ViewColumn.Active : Math.max(column, ViewColumn.Two);
}
