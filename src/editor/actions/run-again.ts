import { Uri } from 'vscode';
import { notify } from '../messages';
import { optionsWhere } from '../options';
import type { Request } from '../request';
import { runWithPrompts, type Summary } from '../run-request';
import type { Services } from '../services';
import { newRequest } from '../sources/reading';
import { restoreRequest } from '../state/stored-request';

export function lastRequest({ memory }: Services): Request | undefined {
  const stored = memory.requests.get('last');
  if (!stored) notify('information', 'Nothing has run in this workspace yet. Right-click a file and choose Quern.');
  return stored && restoreRequest(stored);
}

export async function runAgain(services: Services, uri: unknown): Promise<Summary | undefined> {
  const last = lastRequest(services);
  if (!last) return undefined;
  if (!(uri instanceof Uri) || uri.toString() === last.target.uris.join())
    return runWithPrompts(services, last, { start: 'none' });
  await services.sources.recognize(uri);
  // How to read a file, and which of its rows, is no part of what was done to another.
  const { operation } = last;
  const { parameters } = operation;
  const own = optionsWhere(last.options, (name) => !parameters[name].isReading && !parameters[name].isOneOff);
  return runWithPrompts(services, newRequest(services, operation, { uris: [uri] }, own), { start: 'none' });
}
