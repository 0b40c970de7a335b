import { commands, TabInputCustom, ViewColumn, type Uri } from 'vscode';
import { columnOfTab, TABLE_EDITOR } from '../results/placement';
import type { Services } from '../services';
import { wishes, type TableWish } from './wish';

/** Shows a file in the table editor: in the one that has it already, or else in the group `column`. */
export async function openAsTable(
  { tables }: Services,
  uri: Uri,
  { column = ViewColumn.Active, ...wish }: TableWish & { column?: ViewColumn } = {},
): Promise<void> {
  const open = tables.get(uri.toString());
  if (open) open.grant(wish);
  else wishes.set(uri.toString(), wish);
  const viewColumn = columnOfTab(uri, TabInputCustom) ?? column;
  await commands.executeCommand('vscode.openWith', uri, TABLE_EDITOR, { viewColumn, preview: false });
}
