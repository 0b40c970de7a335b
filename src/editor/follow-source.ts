import { Disposable, RelativePattern, Uri, workspace } from 'vscode';
import { RESULT_SCHEME } from './results/result';
import type { Services } from './services';

/** Typing must pause this long before a view is drawn again. */
const PAUSE_MS = 500;

/** Calls back after the file has changed, in an editor or on disk, or after the result has been replaced. */
export function followSource({ results }: Services, uri: Uri, onChange: () => void): Disposable {
  if (uri.scheme === RESULT_SCHEME)
    return results.onDidChange(({ id, saved }) => id === uri.authority && !saved && onChange());
  let timer: ReturnType<typeof setTimeout> | undefined;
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
