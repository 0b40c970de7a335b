// Lists what Check Table found in Problems, for as long as its file is open as text and is what was checked.
import { Diagnostic, DiagnosticSeverity, Disposable, languages, Range, Uri, window, workspace } from 'vscode';
import { counted } from '../../core/base/wording';
import type { ProblemKind } from '../../core/check/kinds';
import { SURE } from '../../core/check/problem';
import { selecting } from '../../core/check/selectors';
import { isBinaryName } from '../../core/formats/export-formats';
import { failureOf } from '../../jobs/failure';
import { columnOfTab } from '../results/placement';
import { uriOfResult, type Result } from '../results/result';
import { unguarded, type Row } from '../rows/row-action';
import type { Services } from '../services';
import { ignoredIn } from '../sources/ignored';
import { inputAt } from '../sources/inputs';
import { describeChange } from '../sources/source-state';
import { restoreRequest } from '../state/stored-request';
import { keptWorker } from '../worker-job';
import { locateProblems, subjectOf } from './locate';
import { describeProblem } from './review';

/** VS Code shows no more than 1,000 for a file. */
const MOST_SHOWN = 999;

interface Listing {
  result: Result;
  follower: Disposable;
  /** Unset until they are found. */
  located?: { problem: Row; range: Range; reason: string }[];
  unlisted: number;
}

export function registerDiagnostics(services: Services): Disposable[] {
  const { results, memory, sources } = services;
  const collection = languages.createDiagnosticCollection('quern');
  const listings = new Map<string, Listing>();
  const clear = (file: string): void => {
    listings.get(file)?.follower.dispose();
    if (listings.delete(file)) collection.delete(Uri.parse(file));
  };
  const refresh = async (file: string): Promise<void> => {
    const listing = listings.get(file);
    if (!listing?.located) return;
    const isStale = await describeChange(services, restoreRequest(listing.result.request), listing.result);
    if (listings.get(file) !== listing) return;
    if (isStale) clear(file);
    else collection.set(Uri.parse(file), diagnosticsOf(services, listing));
  };
  const list = async (result: Result): Promise<void> => {
    const [file] = result.request.uris;
    const uri = Uri.parse(file);
    clear(file);
    if (isBinaryName(uri.path) || columnOfTab(uri) === undefined) return;
    const onChange = (): void => void refresh(file);
    const listing: Listing = { result, follower: sources.follow(() => [uri], onChange), unlisted: 0 };
    listings.set(file, listing);
    Object.assign(listing, await readProblems(services, result));
    await refresh(file);
  };
  return [
    collection,
    results.onDidPut((result) => {
      if (result.request.operation !== 'check') return;
      list(result).catch((error: unknown) => services.log.warn(failureOf(error).message));
    }),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) clear(document.uri.toString());
    }),
    window.tabGroups.onDidChangeTabs(() => {
      for (const file of listings.keys()) if (columnOfTab(Uri.parse(file)) === undefined) clear(file);
    }),
    memory.onDidChangeReading(() => listings.forEach((_, file) => void refresh(file))),
  ];
}

async function readProblems(services: Services, result: Result): Promise<Pick<Listing, 'located' | 'unlisted'>> {
  const worker = keptWorker(services);
  try {
    const input = await inputAt(services.host, uriOfResult(result), {});
    const subject = { options: {}, madeBy: 'check' };
    const { rowCount } = await worker.call<{ rowCount: number }>({ kind: 'open', input, subject });
    const records = await worker.call<[string, string][][]>({
      kind: 'records',
      arrangement: { where: '' },
      positions: [0, MOST_SHOWN],
    });
    const problems = records.map((record) => new Map(record));
    const places = await locateProblems(services, worker, result, problems);
    const located = places.flatMap((place, index) => (place ? [{ ...place, problem: problems[index] }] : []));
    return { located, unlisted: rowCount - problems.length };
  } finally {
    await worker.stop();
  }
}

function diagnosticsOf(services: Services, { result, located = [], unlisted }: Listing): Diagnostic[] {
  const names = located.map(({ problem }) => subjectOf(problem).column);
  const table = { columns: names.map((name = '') => ({ name })) };
  const isIgnored = selecting(table, 'ignore', ignoredIn(services, restoreRequest(result.request)));
  const shown = located.flatMap(({ problem, range, reason }, index) => {
    const [value, suggestion] = ['value', 'suggestion'].map((name) => unguarded(problem.get(name)));
    const [kind, isSure] = [problem.get('problem') as ProblemKind, problem.get('certainty') === 'sure'];
    const column = names[index] === undefined ? undefined : index;
    const found = { kind, column, value, suggestion, reason, score: isSure ? SURE : 0 };
    if (isIgnored(found)) return [];
    const severity = isSure ? DiagnosticSeverity.Warning : DiagnosticSeverity.Information;
    return [
      Object.assign(new Diagnostic(range, describeProblem(found).text, severity), { source: 'Quern', code: kind }),
    ];
  });
  if (unlisted === 0 || shown.length === 0) return shown;
  const more = `${result.name} lists ${counted(unlisted, 'more problem')}.`;
  const top = new Range(0, 0, 0, 0);
  return [...shown, Object.assign(new Diagnostic(top, more, DiagnosticSeverity.Information), { source: 'Quern' })];
}
