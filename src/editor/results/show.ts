import { commands, window, workspace, type TextDocument, type ViewColumn } from 'vscode';
import { isBinaryName } from '../../core/formats/export-formats';
import { prefersText } from '../settings';
import { openTabs, TABLE_EDITOR } from './placement';
import { editorEncoding, RESULT_SCHEME, TEXT_COPY, textUriOf, uriOfResult, type Result } from './result';

/** To open a file as text, VS Code copies it to the extension host, which stalls. */
const LARGEST_QUIET_TEXT = 4e6;

export function opensAsTable({ table, name }: Result): boolean {
  return table !== undefined && (!prefersText() || isBinaryName(name));
}

export function isTooLargeToOpenUnasked(result: Result): boolean {
  return !opensAsTable(result) && result.saved !== undefined && result.size > LARGEST_QUIET_TEXT;
}

/** The result as a document, decoded by its own encoding and not by the user's default; or its source, decoded alike. */
export async function openResultText(result: Result, uri = textUriOf(result)): Promise<TextDocument> {
  const document = await workspace.openTextDocument(uri);
  const encoding = uri.query === TEXT_COPY ? 'utf8' : editorEncoding(result.encoding);
  if (document.isDirty || document.isUntitled || document.encoding.replace(/bom$/, '') === encoding) return document;
  return workspace.openTextDocument(uri, { encoding });
}

export async function showResult(
  result: Result,
  viewColumn: ViewColumn,
  asTable = opensAsTable(result),
  manner: { preserveFocus?: boolean; background?: boolean } = {},
): Promise<void> {
  const place = { viewColumn, preview: false, ...manner };
  if (asTable) return commands.executeCommand('vscode.openWith', uriOfResult(result), TABLE_EDITOR, place);
  // A file too large for extensions to see can still be opened.
  await openResultText(result).catch(() => undefined);
  await commands.executeCommand('vscode.openWith', textUriOf(result), 'default', place);
}

/** Closes the tabs that a result had before it was saved or replaced. */
export async function closeTabsOf(result: Result): Promise<void> {
  const isOf = ({ uri }: ReturnType<typeof openTabs>[number]): boolean =>
    result.saved ? uri.toString() === result.saved.uri : uri.scheme === RESULT_SCHEME && uri.authority === result.id;
  const tabs = openTabs()
    .filter(isOf)
    .map(({ tab }) => tab);
  await window.tabGroups.close(
    tabs.filter(({ isDirty }) => !isDirty),
    true,
  );
}
