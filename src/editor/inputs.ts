import { FileType, Uri, workspace, type Range, type TextDocument } from 'vscode';
import { InputError, messageOf } from '../core/base/errors';
import type { Input, Job } from '../jobs/job';
import { isProseFile, isSkippedInFolders } from '../operations/file-types';
import { fileOptions } from '../operations/parameter';
import { nameOf, type Request } from './request';

/** What the worker needs in order to read a request's files. */
export async function inputsOf({ operation, target, options }: Request): Promise<Pick<Job, 'inputs' | 'attachments'>> {
  const uris =
    operation.input === 'text' ? (await Promise.all(target.uris.map((uri) => filesAt(uri)))).flat() : target.uris;
  if (uris.length === 0) throw new InputError(`${nameOf(target.uris[0])} has no text files.`);
  const attachments: Job['attachments'] = {};
  for (const [name, location] of fileOptions(operation.parameters, options)) {
    attachments[name] = await inputAt(Uri.parse(location));
  }
  return { inputs: await Promise.all(uris.map((uri) => inputAt(uri, target.selection))), attachments };
}

export function openDocumentAt(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** UTF-8 is only what VS Code assumes, so it is left to detection; any other encoding was found or chosen. */
export function chosenEncodingOf(uri: Uri): string | undefined {
  const encoding = openDocumentAt(uri)?.encoding;
  return encoding?.startsWith('utf8') ? undefined : encoding;
}

/** The URI behind a source's `location`, which for a local file is its path. */
export function uriOf(location: string): Uri {
  return /^[a-z][a-z\d+.-]+:/i.test(location) ? Uri.parse(location) : Uri.file(location);
}

async function inputAt(uri: Uri, selection?: Range): Promise<Input> {
  const isLocal = uri.scheme === 'file';
  const place = { kind: 'content', name: nameOf(uri), location: isLocal ? uri.fsPath : uri.toString() } as const;
  const hasOnlyText = selection !== undefined || uri.scheme === 'untitled';
  const document = hasOnlyText ? await workspace.openTextDocument(uri) : openDocumentAt(uri);
  if (document && (hasOnlyText || document.isDirty || workspace.fs.isWritableFileSystem(uri.scheme) === undefined)) {
    const origin = selection && { line: selection.start.line, character: selection.start.character };
    return { ...place, content: document.getText(selection), origin };
  }
  // A saved document equals its file, which the worker reads without holding up the editor.
  const encoding = chosenEncodingOf(uri);
  if (isLocal) return { kind: 'path', path: uri.fsPath, encoding };
  try {
    return { ...place, content: await workspace.fs.readFile(uri), encoding };
  } catch (error) {
    throw new InputError(`Cannot read ${place.name}: ${messageOf(error)}`);
  }
}

/**
 * The worker lists local folders itself; others can be listed only here. Their file systems do not tell where a link
 * leads, so a folder is known again by its times and entries.
 */
async function filesAt(uri: Uri, seen = new Set<string>()): Promise<Uri[]> {
  if (uri.scheme === 'file' || openDocumentAt(uri)) return [uri];
  const stat = await workspace.fs.stat(uri).then(undefined, () => undefined);
  if (!stat || !(stat.type & FileType.Directory)) return [uri];
  const entries = (await workspace.fs.readDirectory(uri)).sort();
  const likeness = JSON.stringify([stat.ctime, stat.mtime, entries]);
  if (stat.type & FileType.SymbolicLink && seen.has(likeness)) return [];
  seen.add(likeness);
  const files: Uri[] = [];
  for (const [name, type] of entries.sort(
    ([, a], [, b]) => (a & FileType.SymbolicLink) - (b & FileType.SymbolicLink),
  )) {
    if (isSkippedInFolders(name)) continue;
    if (type & FileType.Directory) files.push(...(await filesAt(Uri.joinPath(uri, name), seen)));
    else if (isProseFile(name)) files.push(Uri.joinPath(uri, name));
  }
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}
