import { Uri, window, workspace, type SaveDialogOptions } from 'vscode';
import { messageOf } from '../../core/base/errors';
import { JobError } from '../../jobs/failure';
import { overwriteError } from '../../jobs/guard-sources';
import type { Host } from '../../jobs/platform';
import { notify } from '../messages';
import { filesOf, nameOf, type Request } from '../request';
import type { Services } from '../services';
import { statOf } from '../sources/inputs';

/** Throws if `uri` is one of the request's inputs, by any spelling or link. */
export function refuseSource({ disk }: Host, uri: Uri, request: Request): void {
  const identity = (file: Uri): string =>
    (file.scheme === 'file' ? disk?.identityOf(file.fsPath) : undefined) ?? file.toString();
  if (filesOf(request).some((input) => identity(input) === identity(uri))) throw overwriteError(nameOf(uri));
}

/** Writes bytes, or a copy of a file, to any file system, so that the final name never holds a part of it. */
export async function putInPlace({ disk }: Host, content: Uint8Array | Uri, uri: Uri): Promise<void> {
  const write = (to: Uri): Thenable<void> =>
    content instanceof Uri ? workspace.fs.copy(content, to) : workspace.fs.writeFile(to, content);
  const fail = (error: unknown): never => {
    throw new JobError({ kind: 'system', message: `Cannot write ${nameOf(uri)}: ${messageOf(error)}` });
  };
  // A browser's dialog grants the one file, and none beside it. Its stores replace a file in one step.
  if (!disk) return write(uri).then(undefined, fail);
  const isOnDisk = uri.scheme === 'file';
  if (isOnDisk) disk.refuseReadOnly(uri.fsPath);
  const suffix = `.${crypto.randomUUID().slice(0, 8)}.partial`;
  const partial = uri.with({ path: uri.path + suffix });
  try {
    await write(partial);
    if (isOnDisk) disk.inheritPermissions(partial.fsPath, uri.fsPath);
  } catch (error) {
    await workspace.fs.delete(partial).then(undefined, () => undefined);
    fail(error);
  }
  // VS Code would delete the earlier file first, and close its editors.
  if (isOnDisk && (await exists(uri)))
    return disk.finishFiles([uri.fsPath], suffix, { warn: (text) => notify('warning', text) });
  try {
    await workspace.fs.rename(partial, uri, { overwrite: true });
  } catch (error) {
    // The earlier file may be gone, so this may be the only copy.
    const message = `Cannot write ${nameOf(uri)}. The result is kept beside it as ${nameOf(partial)}. ${messageOf(error)}`;
    throw new JobError({ kind: 'system', message });
  }
}

export async function exists(uri: Uri): Promise<boolean> {
  return (await statOf(uri)) !== undefined;
}

/** sales.csv, sales-2.csv, and so on. */
export function numbered(name: string, copy: number): string {
  return copy === 1 ? name : name.replace(/(?=(\.quern\.json|\.[^.]*(\.gz)?)$)/i, `-${copy}`);
}

/** The folder in which what is made from a source belongs. */
export function folderOf({ results }: Services, given: Uri): Uri | undefined {
  const source = results.homeOf(given);
  if (source.scheme !== 'untitled') return Uri.joinPath(source, '..');
  if (source.path.startsWith('/')) return Uri.joinPath(source.with({ scheme: 'file' }), '..');
  return workspace.workspaceFolders?.[0]?.uri;
}

/** A place in a source's folder, under a name that no file has. */
export async function freeUriBeside(services: Services, source: Uri, name: string): Promise<Uri | undefined> {
  const folder = folderOf(services, source);
  if (!folder) return undefined;
  let copy = 1;
  while (await exists(Uri.joinPath(folder, numbered(name, copy)))) copy++;
  return Uri.joinPath(folder, numbered(name, copy));
}

/** Saves what a view shows where the user chooses, and nowhere else. `ending` replaces that of the source's name. */
export async function exportFile(
  services: Services,
  request: Request,
  { ending, ...dialog }: SaveDialogOptions & { ending: string },
  contentFor: (uri: Uri) => Uint8Array | Promise<Uint8Array>,
): Promise<void> {
  const [source] = request.target.uris;
  const defaultUri = await freeUriBeside(services, source, `${nameOf(source).replace(/\.[^.]*$/, '')}.${ending}`);
  const uri = await window.showSaveDialog({ ...dialog, defaultUri });
  if (!uri) return;
  refuseSource(services.host, uri, request);
  await putInPlace(services.host, await contentFor(uri), uri);
  window.setStatusBarMessage(`Quern: saved ${nameOf(uri)}`, 5000);
}
