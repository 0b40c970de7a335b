// Whether a source is still what a result was made from.
import { FileType, Uri, workspace } from 'vscode';
import { version } from '../../../package.json';
import { isProseFile, isSkippedInFolders } from '../../operations/file-types';
import { areSame } from '../options';
import { filesOf, nameOf, type Request } from '../request';
import { RESULT_SCHEME, type MadeFrom, type Origin, type SourceState } from '../results/result';
import type { Services } from '../services';
import { readsItsTable } from '../steps/steps-of';
import { hashOf } from './hash';
import { chosenEncodingOf, isGone, openDocumentAt, statOf } from './inputs';
import { optionsOf, readingOf } from './reading';

/** In bytes, for all of a request's files. Larger ones go by their size and time. */
const MOST_HASHED = 4e6;

export async function stateOf(services: Services, request: Request): Promise<SourceState> {
  const [files, reading] = [filesOf(request), readingOf(services, request)];
  const hash = (uri: Uri): Promise<string> => contentHash(uri, MOST_HASHED / files.length).catch(() => '');
  return { contents: await Promise.all(files.map(hash)), reading };
}

export async function originOf(services: Services, request: Request): Promise<Origin> {
  const { uris, selections } = request.target;
  await services.sources.recognize(uris[0]);
  const [source, options, found] = await Promise.all([
    stateOf(services, request),
    optionsOf(services, request),
    uris.length === 1 && !selections ? services.results.findIntact(uris[0]) : undefined,
  ]);
  const { contents = [] } = source;
  const input = found?.key ?? [uris.map(String), selections, contents, await chosenEncodingOf(uris[0])];
  const facts = [version, request.operation.id, Object.entries(options).sort(), input, contents.slice(uris.length)];
  return {
    source,
    key: hashOf(JSON.stringify(facts)),
    parent: found && readsItsTable(services.memory, found, options) ? found.id : undefined,
  };
}

/** Says how a request's source differs from what it was at `time`. Undefined if it does not. */
export async function describeChange(
  services: Services,
  request: Request,
  { source, time, renamedFrom }: MadeFrom,
): Promise<string | undefined> {
  const changed = (how: string): string => `Its source has changed: ${how}.`;
  const [files, now] = [filesOf(request), await stateOf(services, request)];
  const isEdited = async (uri: Uri, index: number): Promise<boolean> =>
    source.contents
      ? source.contents[index] !== now.contents?.[index]
      : openDocumentAt(uri)?.isDirty === true || ((await statOf(uri))?.mtime ?? Infinity) > time;
  for (const [index, uri] of files.entries()) {
    if (await isEdited(uri, index)) return changed(`${nameOf(uri)} ${(await isGone(uri)) ? 'is gone' : 'was edited'}`);
  }
  if (!areSame(source.reading, now.reading)) return changed(`${nameOf(files[0])} is now read in another way`);
  return renamedFrom && changed(`${renamedFrom} is now ${nameOf(files[0])}`);
}

/** Unsaved text has the hash that its file will have, so saving it is no change. */
async function contentHash(given: Uri, mostBytes: number): Promise<string> {
  const uri = given.scheme === RESULT_SCHEME ? given.with({ query: '' }) : given;
  const isUntitled = uri.scheme === 'untitled';
  // After a reload, the document of a tab that has not been shown is not loaded yet.
  const document = isUntitled && !(await isGone(uri)) ? await workspace.openTextDocument(uri) : openDocumentAt(uri);
  if (document && (isUntitled || document.isDirty))
    return hashOf(await workspace.encode(document.getText(), { encoding: document.encoding }));
  const { type, size, mtime } = await workspace.fs.stat(uri);
  if (!(type & FileType.Directory))
    return size <= mostBytes ? hashOf(await workspace.fs.readFile(uri)) : `${size} at ${mtime}`;
  const entries = (await workspace.fs.readDirectory(uri))
    .filter(([name, kind]) => !isSkippedInFolders(name) && (kind === FileType.Directory || isProseFile(name)))
    .sort();
  const hashes = entries.map(async ([name]) => name + (await contentHash(Uri.joinPath(uri, name), 0)));
  return hashOf((await Promise.all(hashes)).join());
}
