import * as vscode from 'vscode';

/** Registers a flat, writable file system under `scheme`. While `isFull` is set, a write fails half-way. */
export function memoryFileSystem(scheme, contents) {
  const files = new Map(Object.entries(contents).map(([path, text]) => [path, Buffer.from(text)]));
  const state = { files, isFull: false };
  const existing = (uri) => {
    if (!files.has(uri.path)) throw vscode.FileSystemError.FileNotFound(uri);
    return files.get(uri.path);
  };
  vscode.workspace.registerFileSystemProvider(
    scheme,
    {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => {}),
      stat: (uri) =>
        uri.path === '/'
          ? { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 }
          : { type: vscode.FileType.File, ctime: 0, mtime: 0, size: existing(uri).length },
      readDirectory: () => [...files.keys()].map((path) => [path.slice(1), vscode.FileType.File]),
      createDirectory() {},
      readFile: existing,
      writeFile(uri, content) {
        files.set(uri.path, Buffer.from(state.isFull ? content.slice(0, 3) : content));
        if (state.isFull) throw new vscode.FileSystemError('The disk is full.');
      },
      delete: (uri) => void files.delete(uri.path),
      rename(from, to) {
        files.set(to.path, existing(from));
        files.delete(from.path);
      },
    },
    { isCaseSensitive: true },
  );
  return state;
}
