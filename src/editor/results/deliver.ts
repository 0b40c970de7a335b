import { mkdtemp, rm, rmdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { commands, Uri, window } from 'vscode';
import { formatBriefly } from '../../core/base/wording';
import { failureOf } from '../../jobs/failure';
import type { Destination, ResultDocument } from '../../jobs/job';
import { notify } from '../messages';
import type { Request } from '../request';
import { setting } from '../settings';
import type { Finished } from '../worker-job';
import { columnBeside } from './placement';
import { moveIntoPlace, refuseSource } from './save';
import { freeUriBeside, openUntitled } from './untitled';

export interface Delivery {
  /** Nothing may be asked, so a large result stays in a temporary folder. */
  isScripted?: boolean;
  /** Save the result here, and open no editor. */
  output?: Uri;
}

/** To open a file, VS Code copies it to the extension host, which stalls. For a larger one that is left to a button. */
const LARGEST_OPENED = 4e6;

export interface Delivered {
  finished: Finished;
  uri?: Uri;
  /** Set if the result was saved, but is too large to open unasked. */
  open?(): unknown;
}

/** Runs a job and opens its document. There is no `uri` if it has none, or if the user chose not to save it. */
export async function deliver(
  request: Request,
  { isScripted, output }: Delivery,
  run: (destination: Destination) => Promise<Finished>,
): Promise<Delivered> {
  if (output) refuseSource(output, request);
  if (output?.scheme === 'file') return { finished: await run({ kind: 'file', path: output.fsPath }), uri: output };

  const [source] = request.target.uris;
  const folder = await mkdtemp(join(tmpdir(), 'quern-'));
  const path = join(folder, 'result');
  try {
    const finished = await run(
      output ? { kind: 'file', path } : { kind: 'editor', limit: 1e6 * setting('editorLimit'), overflowPath: path },
    );
    const { document } = finished;
    if (!document) return { finished };
    if (document.text !== undefined) return { finished, uri: await openUntitled(source, document.name, document.text) };

    const given = output ?? (isScripted ? Uri.file(join(folder, document.name)) : undefined);
    if (given) await moveIntoPlace(path, given);
    const uri = given ?? (await saveAsChosen(path, document, request));
    if (!uri || output) return { finished, uri };
    const open = (): unknown =>
      commands.executeCommand('vscode.open', uri, { viewColumn: columnBeside(source), preview: false });
    if (document.size > LARGEST_OPENED) return { finished, uri, open };
    await open();
    return { finished, uri };
  } finally {
    await rm(path, { force: true });
    // The folder stays only if it holds a script's result.
    await rmdir(folder).catch(() => undefined);
  }
}

/** Asks again after a place that cannot be written to, so that a long job's result is not lost. */
async function saveAsChosen(path: string, { name, size }: ResultDocument, request: Request): Promise<Uri | undefined> {
  const title = `Save the result (${formatBriefly(size / 1e6, 2)} MB)`;
  const defaultUri = await freeUriBeside(request.target.uris[0], name);
  for (let uri; (uri = await window.showSaveDialog({ title, defaultUri }));) {
    try {
      refuseSource(uri, request);
      await moveIntoPlace(path, uri);
      return uri;
    } catch (error) {
      notify('error', failureOf(error).message);
    }
  }
  return undefined;
}
