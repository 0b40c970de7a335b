import { TabInputCustom, Uri, window, workspace } from 'vscode';
import { formatBriefly } from '../../core/base/wording';
import { isBinaryName, refuseOtherFormat } from '../../core/formats/export-formats';
import { cancelledError, failureOf } from '../../jobs/failure';
import type { Destination, ResultDocument } from '../../jobs/job';
import { notify } from '../messages';
import { isOnDisk } from '../places';
import { nameOf, type Request } from '../request';
import type { Services } from '../services';
import { setting } from '../settings';
import { keepResult, usualNameOf, type Made, type Place } from './keep';
import { columnBeside, columnOfTab, openTabs } from './placement';
import { uriOfResult, type Delivery, type Result } from './result';
import { freeUriBeside, putInPlace, refuseSource } from './save';
import { closeTabsOf, isTooLargeToOpenUnasked, openResultText, showResult } from './show';

/** Runs a job and opens its document, if it has one. Rejects as cancelled if the user chooses not to save it. */
export async function deliver(
  services: Services,
  request: Request,
  { isScripted, output, keepsFocus, isStep, replacing: replaced }: Delivery,
  run: (destination: Destination) => Promise<Made>,
): Promise<{ finished: Made; result?: Result }> {
  const { host } = services;
  if (output) refuseSource(host, output, request);
  // It may be saved while the job runs.
  const replacing = (): Result | undefined => replaced && (services.memory.results.get(replaced.id) ?? replaced);
  const keep = async (finished: Made, place?: Place): ReturnType<typeof deliver> => {
    const delivery = { isScripted, output, keepsFocus, replacing: replacing() };
    const showKept = (kept: Result): Promise<void> => showInPlace(services, kept, request, delivery);
    return { finished, result: await keepResult(services, request, finished, place, showKept) };
  };
  if (output && isOnDisk(host, output)) return keep(await run({ kind: 'file', path: output.fsPath }), { file: output });

  const runInto = async (path: string): ReturnType<typeof deliver> => {
    const limit = 1e6 * setting('editorLimit');
    const finished = await run(output ? { kind: 'file', path } : { kind: 'editor', limit, overflowPath: path });
    if (!finished.document) return { finished };
    if (isStep) {
      const bytes = finished.document.bytes ?? finished.written ?? (await workspace.fs.readFile(Uri.file(path)));
      return keep({ ...finished, document: { ...finished.document, bytes } }, { isStep });
    }
    const document = { ...finished.document, name: usualNameOf(request, finished.document) };
    const earlier = replacing();
    const isAlike =
      earlier && earlier.table === document.table && (earlier.usualName ?? document.name) === document.name;
    if (document.bytes) return keep(finished, isAlike && !earlier.saved ? { replacing: earlier } : undefined);
    // Without a disk there is no temporary folder to leave it in.
    if (isScripted && !output && finished.written)
      return keep({ ...finished, document: { ...finished.document, bytes: finished.written } });
    const written = finished.written ?? Uri.file(path);
    const reused = isAlike && earlier.size > limit ? await fileToReuse(services, earlier, finished) : undefined;
    const given = output ?? reused ?? (isScripted ? Uri.joinPath(Uri.file(path), '..', document.name) : undefined);
    if (given) await putInPlace(host, written, given);
    if (reused) window.setStatusBarMessage(`Quern: saved ${nameOf(reused)}`, 5000);
    const file = given ?? (await saveAsChosen(services, written, document, request));
    if (!file) throw cancelledError();
    return keep(finished, { file, replacing: file.toString() === earlier?.saved?.uri ? earlier : undefined });
  };
  // The worker writes the format that the name says.
  const name = output ? `result${/(\.\w+)?(\.gz)?$/i.exec(output.path)?.[0]}` : 'result';
  return host.disk ? host.disk.withScratchFile(name, runInto) : runInto(name);
}

/** The file of a large result is written again only if that loses nothing: neither it nor its source was edited. */
async function fileToReuse({ results }: Services, earlier: Result, { source }: Made): Promise<Uri | undefined> {
  const file = uriOfResult(earlier);
  const isOfSameData =
    earlier.source.contents?.join() === source.contents?.join() && earlier.readWith.sheet === source.reading.sheet;
  return earlier.saved && isOfSameData && (await results.findIntact(file)) ? file : undefined;
}

export async function showInPlace(
  services: Services,
  result: Result,
  request: Request,
  delivery: Delivery,
): Promise<void> {
  const { isScripted, output, keepsFocus, replacing } = delivery;
  if (output || result.isStep || isTooLargeToOpenUnasked(result)) return;
  // The script will open the document, and must find it rightly decoded.
  if (isScripted && !result.saved && !isBinaryName(result.name)) await openResultText(result).catch(() => undefined);
  const replaced = replacing && openTabs().find(({ uri }) => services.results.find(uri)?.id === replacing.id);
  if (replaced && replacing.id === result.id) return;
  const [source] = request.target.uris;
  const column = replaced?.tab.group.viewColumn ?? columnBeside(source);
  const background = keepsFocus && column === columnOfTab(source, TabInputCustom);
  await showResult(result, column, undefined, { preserveFocus: keepsFocus, background });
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
