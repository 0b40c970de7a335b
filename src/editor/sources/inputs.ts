import { FileSystemError, FileType, Range, Uri, workspace, type FileStat, type TextDocument } from 'vscode';
import { InputError, messageOf } from '../../core/base/errors';
import { formatCount } from '../../core/base/wording';
import type { Values } from '../../core/base/option-values';
import type { Input, Job } from '../../jobs/job';
import type { Host } from '../../jobs/platform';
import { isProseFile, isSkippedInFolders } from '../../operations/file-types';
import { fileOptions } from '../../operations/parameter';
import { isOnDisk } from '../places';
import { nameOf, type Request } from '../request';
import { columnOfTab } from '../results/placement';
import { RESULT_SCHEME, TEXT_COPY } from '../results/result';
import { hashOf } from './hash';
import { anchorOf, locate, type Span, type TextSelection } from './selection';

/** In bytes: up to this size, a file's content is part of its stamp. */
const LARGEST_STAMPED = 1e6;

/** What the worker needs in order to read a request's files. */
export async function inputsOf(
  host: Host,
  { operation, target, options }: Request,
): Promise<Pick<Job, 'inputs' | 'attachments'>> {
  const uris =
    operation.input === 'text' ? (await Promise.all(target.uris.map((uri) => filesAt(host, uri)))).flat() : target.uris;
  if (uris.length === 0) throw new InputError(`${nameOf(target.uris[0])} has no text files.`);
  if (uris.length > 1) await refuseLarge(host, uris);
  const attachments: Job['attachments'] = {};
  for (const [name, location] of fileOptions(operation.parameters, options)) {
    attachments[name] = await inputAt(host, Uri.parse(location), options);
  }
  const inputs = target.selections
    ? (await rangesOf(uris[0], target.selections)).map((range) => inputAt(host, uris[0], options, range))
    : uris.map((uri) => inputAt(host, uri, options));
  return { inputs: await Promise.all(inputs), attachments };
}

/** In the order of the text. */
export function selectionsOf(document: TextDocument, ranges: readonly Range[]): TextSelection[] {
  const text = document.getText();
  const spans = ranges.map(({ start, end }): Span => [document.offsetAt(start), document.offsetAt(end)]);
  return spans.sort(([a], [b]) => a - b).map((span) => anchorOf(text, span));
}

/** The request with its selections as they read now, so that later edits are measured from here. */
export async function withSelectionsFound(request: Request): Promise<Request> {
  const { uris, selections } = request.target;
  if (!selections) return request;
  const ranges = await rangesOf(uris[0], selections);
  return { ...request, target: { uris, selections: selectionsOf(await documentAt(uris[0]), ranges) } };
}

async function rangesOf(uri: Uri, selections: TextSelection[]): Promise<Range[]> {
  const document = await documentAt(uri);
  const text = document.getText();
  return selections.map((selection) => {
    if (Array.isArray(selection)) return new Range(...selection);
    const span = locate(text, selection);
    if (span) return new Range(document.positionAt(span[0]), document.positionAt(span[1]));
    throw new InputError(`The text that was selected is no longer in ${nameOf(uri)}. Select it again.`);
  });
}

/** To open an untitled document that was closed would make a new, empty one. */
async function documentAt(uri: Uri): Promise<TextDocument> {
  await refuseGone(uri);
  return workspace.openTextDocument(uri);
}

export function statOf(uri: Uri): Thenable<FileStat | undefined> {
  return workspace.fs.stat(uri).then(undefined, () => undefined);
}

/** A rename keeps it, and an edit does not. Small files from one archive may share their size and time. */
export async function stampOf(uri: Uri): Promise<string | undefined> {
  const stat = await statOf(uri);
  const bytes = stat && stat.size <= LARGEST_STAMPED ? await savedBytesOf(uri) : undefined;
  return stat && `${bytes ? hashOf(bytes) : stat.size} at ${stat.mtime}`;
}

/** Unsaved text outlasts its file. */
export async function isGone(uri: Uri): Promise<boolean> {
  if (openDocumentAt(uri)?.isDirty) return false;
  if (uri.scheme === 'untitled') return !openDocumentAt(uri) && columnOfTab(uri) === undefined;
  return workspace.fs.stat(uri).then(
    () => false,
    (error: unknown) => error instanceof FileSystemError && error.code === 'FileNotFound',
  );
}

export async function refuseGone(uri: Uri): Promise<void> {
  const how = uri.scheme === 'untitled' ? 'closed without being saved' : 'deleted or moved';
  if (await isGone(uri)) throw new InputError(`${nameOf(uri)} is gone: it was ${how}.`);
}

/** Before anything is read. */
async function refuseLarge({ largestInput }: Host, uris: Uri[]): Promise<void> {
  if (largestInput === undefined) return;
  const size = (await Promise.all(uris.map(statOf))).reduce((sum, stat) => sum + (stat?.size ?? 0), 0);
  if (size <= largestInput) return;
  const what = uris.length === 1 ? `${nameOf(uris[0])} has` : `These ${formatCount(uris.length)} files have`;
  throw new InputError(
    `${what} ${formatCount(Math.ceil(size / 1e6))} MB; the limit in a browser is ${largestInput / 1e6} MB. ` +
      'Use desktop VS Code or the CLI, or take a part.',
  );
}

export function openDocumentAt(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/**
 * The encoding that the editor found or was told for an open file. UTF-8 is only what VS Code assumes, and is left to
 * detection. The default in `files.encoding` is assumed too, and counts only for a file that cannot be UTF-8.
 */
export async function chosenEncodingOf(uri: Uri): Promise<string | undefined> {
  const document = uri.scheme === RESULT_SCHEME ? undefined : openDocumentAt(uri);
  if (!document || document.encoding.startsWith('utf8')) return undefined;
  if (document.encoding !== workspace.getConfiguration('files', document).get('encoding')) return document.encoding;
  const saved = await savedBytesOf(uri);
  // UTF-16 shows by its mark or its zeros.
  return !saved || isUtf8(saved) || document.encoding.startsWith('utf16') ? undefined : document.encoding;
}

function savedBytesOf(uri: Uri): Thenable<Uint8Array | undefined> {
  return workspace.fs.readFile(uri).then(undefined, () => undefined);
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The URI behind a source's `location`, which for a local file is its path. */
export function uriOf(location: string): Uri {
  return /^[a-z][a-z\d+.-]+:/i.test(location) ? Uri.parse(location) : Uri.file(location);
}

export async function inputAt(host: Host, uri: Uri, options: Values, selection?: Range): Promise<Input> {
  const isLocal = isOnDisk(host, uri);
  const place = { kind: 'content', name: nameOf(uri), location: isLocal ? uri.fsPath : uri.toString() } as const;
  const hasOnlyText = selection !== undefined || uri.scheme === 'untitled';
  const document = hasOnlyText ? await documentAt(uri) : openDocumentAt(uri);
  if (document && (hasOnlyText || document.isDirty || workspace.fs.isWritableFileSystem(uri.scheme) === undefined)) {
    const origin = selection && { line: selection.start.line, character: selection.start.character };
    const content = document.getText(selection);
    const isPlain = document.encoding === 'utf8' && !content.includes('\ufffd');
    if (isPlain || uri.scheme === 'untitled' || uri.query === TEXT_COPY) return { ...place, content, origin };
    const chosen = await chosenEncodingOf(uri);
    const saved = await savedBytesOf(uri);
    // The editor has decoded a UTF-8 file by the user's default, which encoding it again undoes.
    if (saved && !chosen && !document.encoding.startsWith('utf')) {
      const bytes = await workspace.encode(content, { encoding: document.encoding });
      if (isUtf8(bytes) && (await workspace.decode(bytes, { encoding: document.encoding })) === content)
        return { ...place, content: bytes, origin };
    }
    return { ...place, content, origin, saved, encoding: (options.encoding as string | undefined) ?? chosen };
  }
  await refuseLarge(host, [uri]);
  // A saved document equals its file, which the worker reads without holding up the editor.
  const encoding = await chosenEncodingOf(uri);
  if (isLocal) return { kind: 'path', path: uri.fsPath, encoding };
  try {
    return {
      ...place,
      content: await workspace.fs.readFile(uri.scheme === RESULT_SCHEME ? uri.with({ query: '' }) : uri),
      encoding,
    };
  } catch (error) {
    throw new InputError(`Cannot read ${place.name}: ${messageOf(error)}`);
  }
}

/**
 * The worker lists local folders itself; others can be listed only here. Their file systems do not tell where a link
 * leads, so a folder is known again by its times and entries.
 */
async function filesAt(host: Host, uri: Uri, seen = new Set<string>()): Promise<Uri[]> {
  if (isOnDisk(host, uri) || openDocumentAt(uri)) return [uri];
  const stat = await statOf(uri);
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
    if (type & FileType.Directory) files.push(...(await filesAt(host, Uri.joinPath(uri, name), seen)));
    else if (isProseFile(name)) files.push(Uri.joinPath(uri, name));
  }
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}
