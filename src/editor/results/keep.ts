import { Uri, workspace } from 'vscode';
import type { Values } from '../../core/base/option-values';
import type { ResultDocument } from '../../jobs/job';
import { isAboutValues } from '../../operations/reading-options';
import { readingParameters } from '../../operations/reading-parameters';
import { optionsWhere, readingIn } from '../options';
import { nameOf, type Request } from '../request';
import type { Services } from '../services';
import { storeRequest } from '../state/stored-request';
import type { Finished } from '../worker-job';
import { editorEncoding, type Result, type SourceState } from './result';
import { savedAs } from './results';
import { exists, folderOf, numbered } from './save';

export interface Made extends Finished {
  source: SourceState;
}

export interface Place {
  /** A file that already holds the result. */
  file?: Uri;
  /** The result whose id and name it takes. */
  replacing?: Result;
}

/** Names given out but not yet in a tab, so that two jobs that end together get two. */
const reserved = new Set<string>();

/** A fill of some rows must not pass for one of all. */
export function usualNameOf({ options }: Request, { name, table }: ResultDocument): string {
  return options.where && table === 'copy' ? name.replace(/(?=\.[^.]*$)/, '.filtered') : name;
}

/** Stores a job's document, if it has one, and calls `show` with the result. */
export async function keepResult(
  services: Services,
  request: Request,
  { document, outcome, warnings, notes, options, source }: Made,
  { file, replacing }: Place = {},
  show: (result: Result) => Promise<void>,
): Promise<Result | undefined> {
  if (!document || !outcome) return undefined;
  const { bytes, text, table, encoding, size } = document;
  const usualName = usualNameOf(request, document);
  const identity = file
    ? { name: nameOf(file), saved: await savedAs(file) }
    : replacing
      ? { name: replacing.name, home: replacing.home }
      : await freeName(services, request, usualName);
  try {
    const isAscii = text?.length === size && !/[^\0-\x7f]/.test(text);
    const hasTextCopy =
      table === 'copy' &&
      !isAscii &&
      bytes !== undefined &&
      text !== undefined &&
      (await decoded(bytes, encoding)) !== text;
    const result: Result = {
      ...identity,
      id: replacing?.id ?? crypto.randomUUID().slice(0, 8),
      ...{ usualName, source, table, encoding, size, isAscii, hasTextCopy },
      request: storeRequest(request),
      readWith: { ...readingIn(request.operation, options), ...optionsWhere(options, (name) => name === 'ignore') },
      reading: ownReading({ ...request, options }, document),
      hasView: outcome.view !== undefined,
      hasDiff: outcome.annotations?.isEditedSource === true && bytes !== undefined && !request.options.where,
      time: Date.now(),
    };
    const details = { outcome, warnings, notes, text: outcome.annotations && text };
    await services.results.put(result, { bytes, textCopy: hasTextCopy ? text : undefined, details });
    await show(result);
    return result;
  } finally {
    reserved.delete(identity.name);
  }
}

function decoded(bytes: Uint8Array, encoding: string): Thenable<string | undefined> {
  return workspace.decode(bytes, { encoding: editorEncoding(encoding) }).then(undefined, () => undefined);
}

/** A name that neither a file in the source's folder nor an open result has. */
async function freeName(
  services: Services,
  { target }: Request,
  usual: string,
): Promise<Pick<Result, 'name' | 'home'>> {
  const folder = folderOf(services, target.uris[0]);
  for (let copy = 1; ; copy++) {
    const name = numbered(usual, copy);
    const home = folder && Uri.joinPath(folder, name);
    if (home && (await exists(home))) continue;
    if (reserved.has(name) || services.results.open().some((open) => open.name === name && !open.saved)) continue;
    reserved.add(name);
    return { name, home: home?.toString() };
  }
}

function ownReading({ operation, options }: Request, { table, encoding, isWrittenAnew }: ResultDocument): Values {
  if (table !== 'copy') return table ? { header: 'yes', keepSummaryRows: true } : {};
  const isOfLayout = (name: string): boolean => Object.hasOwn(readingParameters, name) && !isAboutValues(name);
  // A copy of only some rows has lost its foot.
  const isLost = (name: string): boolean =>
    isWrittenAnew ? isOfLayout(name) : Boolean(options.where) && name === 'footer';
  const own = optionsWhere(readingIn(operation, options), (name) => !isLost(name));
  return { ...own, encoding: encoding === 'utf-8' ? undefined : encoding };
}
