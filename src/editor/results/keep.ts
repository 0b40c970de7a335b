import { Uri, workspace } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { endingOf } from '../../core/formats/export-formats';
import type { ResultDocument } from '../../jobs/job';
import { isAboutValues } from '../../operations/reading-options';
import { readingParameters } from '../../operations/reading-parameters';
import { optionsWhere, readingIn } from '../options';
import { nameOf, type Request } from '../request';
import type { Services } from '../services';
import { restoreRequest, storeRequest } from '../state/stored-request';
import { isEdit } from '../steps/work';
import type { Finished } from '../worker-job';
import { editorEncoding, newResultId, RESULT_SCHEME, type Origin, type Result } from './result';
import { savedAs } from './results';
import { exists, folderOf, numbered } from './save';

export type Made = Finished & Origin;

export interface Place {
  /** A file that already holds the result. */
  file?: Uri;
  /** The result whose id and name it takes. */
  replacing?: Result;
  isStep?: boolean;
}

const MOST_SAID = 3;
/** Names given out but not yet in a tab, so that two jobs that end together get two. */
const reserved = new Set<string>();

/** A fill of some rows must not pass for one of all. Typing in a result does not rename it. */
export function usualNameOf({ operation, target, options }: Request, { name, table }: ResultDocument): string {
  if (
    isEdit({ operation: operation.id, options }) &&
    target.uris[0].scheme === RESULT_SCHEME &&
    endingOf(name) === endingOf(nameOf(target.uris[0]))
  )
    return nameOf(target.uris[0]);
  return options.where && table === 'copy' ? name.replace(/(?=\.[^.]*$)/, '.filtered') : name;
}

/** Stores a job's document, if it has one, and calls `show` with the result. */
export async function keepResult(
  services: Services,
  request: Request,
  { document, outcome, warnings, notes, options, source, key, parent }: Made,
  { file, replacing, isStep }: Place = {},
  show: (result: Result) => Promise<void>,
): Promise<Result | undefined> {
  if (!document || !outcome) return undefined;
  const { bytes, text, table, encoding, size } = document;
  const usualName = usualNameOf(request, document);
  const identity = file
    ? { name: nameOf(file), saved: await savedAs(file) }
    : replacing
      ? { name: replacing.name, home: replacing.home }
      : isStep
        ? { name: usualName, home: homeFor(services, request, usualName)?.toString() }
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
      id: replacing?.id ?? newResultId(),
      ...{ usualName, source, table, encoding, size, isAscii, hasTextCopy },
      request: storeRequest(request),
      readWith: { ...readingIn(request.operation, options), ...optionsWhere(options, (name) => name === 'ignore') },
      reading: ownReading({ ...request, options }, document),
      hasView: outcome.view !== undefined,
      hasDiff: outcome.annotations?.isEditedSource === true && bytes !== undefined && !request.options.where,
      time: Date.now(),
      ...{ key, parent, isStep, said: { summary: outcome.summary, warnings: warnings.slice(0, MOST_SAID) } },
    };
    const details = { outcome, warnings, notes, text: outcome.annotations && text };
    await services.results.put(result, { bytes, textCopy: hasTextCopy ? text : undefined, details });
    await show(result);
    return result;
  } finally {
    if (!isStep) reserved.delete(identity.name);
  }
}

function decoded(bytes: Uint8Array, encoding: string): Thenable<string | undefined> {
  return workspace.decode(bytes, { encoding: editorEncoding(encoding) }).then(undefined, () => undefined);
}

function homeFor(services: Services, { target }: Request, name: string): Uri | undefined {
  const folder = folderOf(services, target.uris[0]);
  return folder && Uri.joinPath(folder, name);
}

/** A name that neither a file in the source's folder nor an open result has. It is reserved. */
async function freeName(services: Services, request: Request, usual: string): Promise<Pick<Result, 'name' | 'home'>> {
  for (let copy = 1; ; copy++) {
    const name = numbered(usual, copy);
    const home = homeFor(services, request, name);
    if (home && (await exists(home))) continue;
    if (reserved.has(name) || services.results.open().some((open) => open.name === name && !open.saved)) continue;
    reserved.add(name);
    return { name, home: home?.toString() };
  }
}

/** Makes a step's table a result that can have a tab: a new one, or the unsaved one that it replaces. */
export async function keepCopy(services: Services, made: Result, replacing?: Result): Promise<Result> {
  const { usualName = made.name } = made;
  const isAlike = replacing?.usualName === usualName;
  const free = isAlike ? replacing : await freeName(services, restoreRequest(made.request), usualName);
  if (!isAlike) reserved.delete(free.name);
  // A tab cannot be renamed, but the file that it is saved as says what was done.
  const { id = newResultId(), name = free.name } = replacing ?? {};
  return services.results.copy(made, { id, name, home: free.home, isStep: undefined, time: Date.now() });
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
