import { Uri, workspace, type ExtensionContext } from 'vscode';
import type { Host } from '../jobs/platform';

/** Asked of VS Code, since a browser has no `process`. */
export const IS_WINDOWS = Uri.file('/').fsPath === '\\';

/** Whether a worker can reach the file by its path. A browser calls the folders that it was given `file:` too. */
export function isOnDisk({ disk }: Host, uri: Uri): boolean {
  return disk !== undefined && uri.scheme === 'file';
}

export function isAbsolutePath(path: string): boolean {
  return path.startsWith('/') || (IS_WINDOWS && /^(\\|[a-z]:[\\/])/i.test(path));
}

/** Whether a URI, as text, is `folder` or lies in it. */
export function isWithin(file: string, folder: string): boolean {
  return file === folder || file.startsWith(`${folder}/`);
}

/** A file that ships with Quern, by its path in the package. In a browser it comes over the network. */
export async function readAsset({ extensionUri }: ExtensionContext, path: string): Promise<Uint8Array> {
  return workspace.fs.readFile(Uri.joinPath(extensionUri, path));
}

export const isRecipe = (uri: Uri | undefined): boolean => uri !== undefined && /\.quern\.json$/i.test(uri.path);
