import {
  Disposable,
  EventEmitter,
  FileChangeType,
  FileSystemError,
  FileType,
  MarkdownString,
  workspace,
  type FileChangeEvent,
  type FileSystemProvider,
  type Uri,
} from 'vscode';
import type { Services } from '../services';
import { RESULT_SCHEME, textUriOf, unsavedUriOf, type Result } from './result';
import { openResultText } from './show';

/** Serves unsaved results as read-only files, so that editors, diffs and Save As all get their exact bytes. */
export function registerResultFiles({ results }: Services): Disposable[] {
  const changes = new EventEmitter<FileChangeEvent[]>();
  const resultAt = (uri: Uri): Result => {
    const result = results.find(uri);
    if (!result || (uri.path !== '/' && uri.path !== `/${result.name}`)) throw FileSystemError.FileNotFound(uri);
    return result;
  };
  const refuse = (uri: Uri): never => {
    throw FileSystemError.NoPermissions(uri);
  };
  const provider: FileSystemProvider = {
    onDidChangeFile: changes.event,
    watch: () => new Disposable(() => undefined),
    stat(uri) {
      const { time, size } = resultAt(uri);
      return { type: uri.path === '/' ? FileType.Directory : FileType.File, ctime: time, mtime: time, size };
    },
    readDirectory: (uri) => [[resultAt(uri).name, FileType.File]],
    readFile: (uri) => resultAt(uri) && results.contentAt(uri),
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
  };
  const isReadonly = new MarkdownString('Save the result to edit it.');
  const keepEncoding = ({ uri }: { uri: Uri }): void => {
    const result = uri.scheme === RESULT_SCHEME ? results.find(uri) : undefined;
    if (result && !result.saved) openResultText(result).catch(() => undefined);
  };
  const files = workspace.registerFileSystemProvider(RESULT_SCHEME, provider, { isCaseSensitive: true, isReadonly });
  return [
    changes,
    files,
    results.onDidChange((result) =>
      changes.fire([unsavedUriOf(result), textUriOf(result)].map((uri) => ({ type: FileChangeType.Changed, uri }))),
    ),
    // After a reload, VS Code decodes a result by the user's default.
    workspace.onDidOpenTextDocument(keepEncoding),
    // It also lets go of an unseen document after some minutes, while a script may still hold the URI.
    workspace.onDidCloseTextDocument((document) => {
      const result = results.open().find((open) => textUriOf(open).toString() === document.uri.toString());
      if (result && !result.isAscii) keepEncoding(document);
    }),
  ];
}
