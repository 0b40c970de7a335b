// Keeps track of which open results no longer match their source, and shows that where a table editor cannot.
import { CodeLens, EventEmitter, languages, Range, ThemeColor, window, type Disposable } from 'vscode';
import { parseSetEntry } from '../../core/clean/set-entry';
import { listOf } from '../../operations/column-entries';
import { filesOf } from '../request';
import type { Services } from '../services';
import { ignoredFor } from '../sources/ignored';
import { describeChange } from '../sources/source-state';
import { restoreRequest } from '../state/stored-request';
import { isMadeByItsSteps } from '../steps/steps-of';
import { RESULT_SCHEME, type Result } from './result';

/** The result, and the earlier steps that count for it. A saved file stands by itself, unless its steps were taken up. */
function countingLine({ results, memory }: Services, result: Result): Result[] {
  const line = results.lineOf(result);
  const end = memory.steps.get(result.id) ? -1 : line.findIndex(({ saved }, index) => index > 0 && saved);
  return end < 0 ? line : line.slice(0, end);
}

export async function sourceChangeOf(services: Services, result: Result): Promise<string | undefined> {
  if (!isMadeByItsSteps(services, result)) return 'Its steps have changed since it was made.';
  return (await earlierChangeOf(services, result)) ?? ownChangeOf(services, result);
}

/** What has changed for the steps before its last. */
export async function earlierChangeOf(services: Services, result: Result): Promise<string | undefined> {
  const earlier = countingLine(services, result).slice(1);
  return (await Promise.all(earlier.map((one) => ownChangeOf(services, one)))).findLast(Boolean);
}

async function ownChangeOf(services: Services, result: Result): Promise<string | undefined> {
  const request = restoreRequest(result.request);
  const change = await describeChange(services, request, result);
  const isByNumber = listOf(request.options.set).some((entry) => !parseSetEntry(entry)?.fingerprint);
  if (change) return isByNumber ? `${change} Cells that were set by row number may have moved.` : change;
  const isOtherList =
    request.operation.id === 'check' &&
    String(ignoredFor(services, request) ?? '') !== String(result.readWith.ignore ?? '');
  return isOtherList ? 'Other problems are ignored now.' : undefined;
}

export function trackOutdatedResults(services: Services): Disposable[] {
  const { results, memory, sources } = services;
  const followed = new Map<string, Disposable>();
  const checks = new Map<string, unknown>();
  const check = async (id: string): Promise<void> => {
    const result = memory.results.get(id);
    const checking = result && sourceChangeOf(services, result);
    checks.set(id, checking);
    const change = await checking;
    if (checks.get(id) === checking && checks.delete(id)) results.setOutdated(id, change);
  };
  const filesFor = (result: Result) => () =>
    countingLine(services, memory.results.get(result.id) ?? result).flatMap(({ request }) =>
      filesOf(restoreRequest(request)),
    );
  const followOpen = (): void => {
    const open = results.open();
    for (const [id, follower] of followed) {
      if (!open.some((result) => result.id === id) && followed.delete(id)) follower.dispose();
    }
    for (const result of open.filter(({ id }) => !followed.has(id))) {
      const onChange = (): void => void check(result.id);
      followed.set(result.id, sources.follow(filesFor(result), onChange));
      onChange();
    }
  };
  followOpen();

  const changes = new EventEmitter<undefined>();
  return [
    changes,
    window.tabGroups.onDidChangeTabs(followOpen),
    sources.onDidMove(followOpen),
    memory.onDidChangeReading(() => followed.forEach((_, id) => void check(id))),
    services.works.onDidRun(() => followed.forEach((_, id) => void check(id))),
    results.onDidPut(({ id }) => {
      sources.update();
      void check(id);
    }),
    results.onDidChangeOutdated(() => changes.fire(undefined)),
    window.registerFileDecorationProvider({
      onDidChangeFileDecorations: changes.event,
      provideFileDecoration(uri) {
        if (uri.scheme !== RESULT_SCHEME) return undefined;
        const outdated = results.outdated(uri.authority);
        // In a text editor the padlock of a read-only file takes the badge's place, and only the colour is left.
        const color = new ThemeColor(outdated ? 'list.warningForeground' : 'list.highlightForeground');
        return { badge: '●', tooltip: `Not saved yet. ${outdated ?? ''}`.trim(), color };
      },
    }),
    languages.registerCodeLensProvider([{ scheme: RESULT_SCHEME }, { pattern: '**/*' }], {
      onDidChangeCodeLenses: changes.event,
      provideCodeLenses({ uri }) {
        const outdated = results.outdated(results.find(uri)?.id ?? '');
        // A name is no markup.
        const title = `$(warning)\u00a0${outdated?.replaceAll('$(', '\\$(')} Run Again`;
        const command = { title, command: 'quern.rerunResult', arguments: [uri] };
        return outdated ? [new CodeLens(new Range(0, 0, 0, 0), command)] : [];
      },
    }),
  ];
}
