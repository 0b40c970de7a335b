import { randomUUID } from 'node:crypto';
import { Uri, workspace } from 'vscode';
import { messageOf } from '../../core/base/errors';
import { JobError } from '../../jobs/failure';
import { identityOf, overwriteError } from '../../jobs/guard-sources';
import { fileOptions } from '../../operations/parameter';
import { nameOf, type Request } from '../request';

/** Throws if `uri` is one of the request's inputs, by any spelling or link. */
export function refuseSource(uri: Uri, { operation, target, options }: Request): void {
  const identity = (file: Uri): string =>
    (file.scheme === 'file' ? identityOf(file.fsPath) : undefined) ?? file.toString();
  const attached = fileOptions(operation.parameters, options).map(([, location]) => Uri.parse(location));
  const inputs = [...target.uris, ...attached];
  if (inputs.some((input) => identity(input) === identity(uri))) throw overwriteError(nameOf(uri));
}

/** Copies a local file to any file system, so that the final name never holds a part of it. */
export async function moveIntoPlace(path: string, uri: Uri): Promise<void> {
  const partial = uri.with({ path: `${uri.path}.${randomUUID().slice(0, 8)}.partial` });
  try {
    await workspace.fs.copy(Uri.file(path), partial);
    await workspace.fs.rename(partial, uri, { overwrite: true });
  } catch (error) {
    await workspace.fs.delete(partial).then(undefined, () => undefined);
    throw new JobError({ kind: 'system', message: `Cannot write ${nameOf(uri)}: ${messageOf(error)}` });
  }
}
