import { TabInputCustom, TabInputText, Uri, window } from 'vscode';
import type { Operation } from '../operations/operation';
import type { Target } from './request';
import { selectionsOf } from './sources/inputs';

/** The command's URIs, else the active editor, else the active tab, else a file that the user picks. */
export async function findTarget(
  operation: Operation,
  given: Uri[],
  usesSelection: boolean,
): Promise<Target | undefined> {
  const readsText = operation.input === 'text';
  const uris = given.length > 0 ? given : await activeOrChosen(operation);
  if (uris === undefined) return undefined;
  if (!readsText) return { uris: uris.slice(0, 1) };

  const editor = window.activeTextEditor;
  const isActive = uris.length === 1 && editor?.document.uri.toString() === uris[0].toString();
  const ranges = usesSelection && isActive ? editor.selections.filter(({ isEmpty }) => !isEmpty) : [];
  return { uris, selections: editor && ranges.length > 0 ? selectionsOf(editor.document, ranges) : undefined };
}

async function activeOrChosen(operation: Operation): Promise<Uri[] | undefined> {
  // The log counts as an editor while it has the focus, but it has no view column.
  const editor = window.activeTextEditor;
  if (editor && editor.document.uri.scheme !== 'output') return [editor.document.uri];
  // A file too large for an extension to see as a document still has its tab.
  const tab = window.tabGroups.activeTabGroup.activeTab?.input;
  if (tab instanceof TabInputText || tab instanceof TabInputCustom) return [tab.uri];
  return window.showOpenDialog({
    title: operation.title,
    openLabel: 'Open',
    canSelectMany: operation.input === 'text',
  });
}
