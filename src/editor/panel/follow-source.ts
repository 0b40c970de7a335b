import { Disposable, RelativePattern, Uri, workspace } from 'vscode';

/** Typing must pause this long before a panel is drawn again. */
const PAUSE_MS = 500;

/** Calls back after the file has changed, in an editor or on disk. */
export function followSource(uri: Uri, onChange: () => void): Disposable {
  let timer: NodeJS.Timeout | undefined;
  const changed = (other: Uri): void => {
    if (other.toString() !== uri.toString()) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, PAUSE_MS);
  };
  const parts: Disposable[] = [
    new Disposable(() => clearTimeout(timer)),
    workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => contentChanges.length > 0 && changed(document.uri),
    ),
  ];
  if (uri.scheme !== 'untitled') {
    const watcher = workspace.createFileSystemWatcher(new RelativePattern(Uri.joinPath(uri, '..'), '*'));
    parts.push(watcher, watcher.onDidChange(changed), watcher.onDidCreate(changed));
  }
  return Disposable.from(...parts);
}
