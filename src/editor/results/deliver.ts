import { Uri, window } from 'vscode';
import { formatBriefly } from '../../core/base/wording';
import { isBinaryName, refuseOtherFormat } from '../../core/formats/export-formats';
import { failureOf } from '../../jobs/failure';
import type { Destination, ResultDocument } from '../../jobs/job';
import { notify } from '../messages';
import { isOnDisk } from '../places';
import { nameOf, type Request } from '../request';
import type { Services } from '../services';
import { setting } from '../settings';
import type { Finished } from '../worker-job';
import { keepResult } from './keep';
import { columnBeside, openTabs } from './placement';
import type { Result } from './result';
import { freeUriBeside, putInPlace, refuseSource } from './save';
import { closeTabsOf, isTooLargeToOpenUnasked, openResultText, showResult } from './show';

export interface Delivery {
  /** Nothing may be asked, so a large result stays in a temporary folder. */
  isScripted?: boolean;
  /** Save the result here, and open no editor. */
  output?: Uri;
  /** The new result takes this one's tab. A file that it was saved as stays as it is. */
  replacing?: Result;
}

export interface Delivered {
  finished: Finished;
  result?: Result;
}

/** Runs a job and opens its document. There is no `result` if it has none, or if the user chose not to save it. */
export async function deliver(
  services: Services,
  request: Request,
  delivery: Delivery,
  run: (destination: Destination) => Promise<Finished>,
): Promise<Delivered> {
  const { isScripted, output, replacing } = delivery;
  const { host } = services;
  if (output) refuseSource(host, output, request);
  const keep = async (finished: Finished, place?: Uri | Result): Promise<Delivered> => {
    const { document, outcome, warnings, notes } = finished;
    if (!document || !outcome) return { finished };
    const made = { request, document, outcome, warnings, notes };
    return {
      finished,
      result: await keepResult(services, made, place, (kept) => show(services, kept, request, delivery)),
    };
  };
  if (output && isOnDisk(host, output)) return keep(await run({ kind: 'file', path: output.fsPath }), output);

  const runInto = async (path: string): Promise<Delivered> => {
    const finished = await run(
      output ? { kind: 'file', path } : { kind: 'editor', limit: 1e6 * setting('editorLimit'), overflowPath: path },
    );
    const { document } = finished;
    if (!document) return { finished };
    if (document.bytes) {
      const isInPlace = replacing && !replacing.saved && replacing.table === document.table;
      return keep(finished, isInPlace ? replacing : undefined);
    }
    // Without a disk there is no temporary folder to leave it in.
    if (isScripted && !output && finished.written)
      return keep({ ...finished, document: { ...document, bytes: finished.written } });
    const written = finished.written ?? Uri.file(path);
    const given = output ?? (isScripted ? Uri.joinPath(Uri.file(path), '..', document.name) : undefined);
    if (given) await putInPlace(host, written, given);
    const uri = given ?? (await saveAsChosen(services, written, document, request));
    return uri ? keep(finished, uri) : { finished };
  };
  // The worker writes the format that the name says.
  const name = output ? `result${/(\.\w+)?(\.gz)?$/i.exec(output.path)?.[0]}` : 'result';
  return host.disk ? host.disk.withScratchFile(name, runInto) : runInto(name);
}

async function show(services: Services, result: Result, request: Request, delivery: Delivery): Promise<void> {
  const { isScripted, output, replacing } = delivery;
  if (output || isTooLargeToOpenUnasked(result)) return;
  // The script will open the document, and must find it rightly decoded.
  if (isScripted && !result.saved && !isBinaryName(result.name)) await openResultText(result).catch(() => undefined);
  const replaced = replacing && openTabs().find(({ uri }) => services.results.find(uri)?.id === replacing.id);
  if (replaced && replacing.id === result.id) return;
  await showResult(result, replaced?.tab.group.viewColumn ?? columnBeside(request.target.uris[0]));
  if (replacing && replacing.id !== result.id && (!replacing.saved || replacing.saved.uri !== result.saved?.uri))
    await closeTabsOf(replacing);
}

/** Asks again after a place that cannot be written to, so that a long job's result is not lost. */
export async function saveAsChosen(
  services: Services,
  content: Uri | Uint8Array,
  { name, size }: Pick<ResultDocument, 'name' | 'size'>,
  request: Request,
): Promise<Uri | undefined> {
  const title = `Save the result (${formatBriefly(size / 1e6, 2)} MB)`;
  const defaultUri = await freeUriBeside(services, request.target.uris[0], name);
  for (let uri; (uri = await window.showSaveDialog({ title, defaultUri }));) {
    try {
      refuseSource(services.host, uri, request);
      refuseOtherFormat(name, nameOf(uri));
      await putInPlace(services.host, content, uri);
      return uri;
    } catch (error) {
      notify('error', failureOf(error).message);
    }
  }
  return undefined;
}
