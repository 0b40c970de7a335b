import { Uri, workspace } from 'vscode';
import type { Values } from '../../core/base/option-values';
import type { ResultDocument } from '../../jobs/job';
import type { Outcome } from '../../operations/operation';
import { nameOf, type Request } from '../request';
import type { Services } from '../services';
import { storeRequest } from '../stored-request';
import { editorEncoding, type Result } from './result';
import { savedAs } from './results';
import { exists, folderOf, numbered } from './save';

export interface Made {
  request: Request;
  document: ResultDocument;
  outcome: Outcome;
  warnings: string[];
  notes: string[];
}

/** Names given out but not yet in a tab, so that two jobs that end together get two. */
const reserved = new Set<string>();

/**
 * Stores a result, and calls `show` with it. It goes to `place`: a file that already holds it, or an unsaved result
 * that it replaces.
 */
export async function keepResult(
  services: Services,
  { request, document, outcome, warnings, notes }: Made,
  place: Uri | Result | undefined,
  show: (result: Result) => Promise<void>,
): Promise<Result> {
  const { bytes, text, table, encoding, size } = document;
  const identity =
    place instanceof Uri
      ? { id: newId(), name: nameOf(place), saved: await savedAs(place) }
      : {
          id: place?.id ?? newId(),
          ...(place ? { name: place.name, home: place.home } : await freeName(services, request, document.name)),
        };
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
      ...{ table, encoding, size, isAscii, hasTextCopy },
      request: storeRequest(request),
      reading: readingOf(request, document),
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

const newId = (): string => crypto.randomUUID().slice(0, 8);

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

function readingOf({ operation, options }: Request, { table, encoding }: ResultDocument): Values {
  if (table !== 'copy') return table ? { header: 'yes', keepSummaryRows: true } : {};
  // A copy of only some rows has lost its foot.
  const applies = (name: string): boolean =>
    operation.parameters[name].isReading === true && !(options.where && name === 'footer');
  const own = Object.fromEntries(Object.entries(options).filter(([name]) => applies(name)));
  return { ...own, encoding: encoding === 'utf-8' ? undefined : encoding };
}
