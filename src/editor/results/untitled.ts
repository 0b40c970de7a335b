import { EndOfLine, Position, Selection, TextEdit, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { openDocumentAt } from '../inputs';
import { columnBeside } from './placement';

/** Names given out but not yet open, so that two jobs that end together get two editors. */
const reserved = new Set<string>();
const untitledAt = (file: Uri): Uri => file.with({ scheme: 'untitled' });

/** A place for a result in its source's folder, under a name that neither a file nor an editor has. */
export async function freeUriBeside(source: Uri, name: string): Promise<Uri | undefined> {
  const hasPath = source.scheme === 'untitled' && source.path.startsWith('/');
  const folder =
    source.scheme === 'untitled' && !hasPath
      ? workspace.workspaceFolders?.[0]?.uri
      : Uri.joinPath(hasPath ? source.with({ scheme: 'file' }) : source, '..');
  if (!folder) return undefined;
  for (let copy = 1; ; copy++) {
    const uri = Uri.joinPath(folder, copy === 1 ? name : name.replace(/(?=\.[^.]*$)/, `-${copy}`));
    const exists = await workspace.fs.stat(uri).then(Boolean, () => false);
    if (!exists && !openDocumentAt(untitledAt(uri)) && !reserved.has(uri.toString())) return uri;
  }
}

/** Opens text in an unsaved editor beside the source. Saving it puts it in the source's folder. */
export async function openUntitled(source: Uri, name: string, text: string): Promise<Uri> {
  const file = await freeUriBeside(source, name);
  if (file && reserved.has(file.toString())) return openUntitled(source, name, text);
  reserved.add(String(file));
  try {
    // Only a local path can be given to an untitled document.
    const document = await (file?.scheme === 'file'
      ? workspace.openTextDocument(untitledAt(file))
      : workspace.openTextDocument());
    // Shown first, since VS Code opens an unseen document in the active group as soon as it is edited.
    const place = { viewColumn: columnBeside(source), preview: false };
    const { viewColumn } = await window.showTextDocument(document, place);
    const edit = new WorkspaceEdit();
    const start = new Position(0, 0);
    edit.set(document.uri, [
      TextEdit.setEndOfLine(text.includes('\r\n') ? EndOfLine.CRLF : EndOfLine.LF),
      TextEdit.insert(start, text),
    ]);
    await workspace.applyEdit(edit);
    await window.showTextDocument(document, { ...place, viewColumn, selection: new Selection(start, start) });
    return document.uri;
  } finally {
    reserved.delete(String(file));
  }
}
