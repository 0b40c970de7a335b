import { Range } from 'vscode';
import type { Located } from '../../jobs/job';
import type { KeptWorker } from '../../jobs/kept-worker';
import type { Result } from '../results/result';
import { unguarded, type Row } from '../rows/row-action';
import type { Services } from '../services';
import { inputAt } from '../sources/inputs';
import { restoreRequest } from '../state/stored-request';

/** The cell, row or column that a row of Check Table's result is about. */
export function subjectOf(problem: Row): { row?: number; column?: string } {
  const row = Number(problem.get('row'));
  return {
    row: Number.isInteger(row) && row > 0 ? row - 1 : undefined,
    column: unguarded(problem.get('column')) || undefined,
  };
}

/** Where rows of that result lie in the text of its source. Undefined for one that the source no longer has. */
export async function locateProblems(
  { host }: Services,
  worker: KeptWorker,
  { request, readWith }: Result,
  problems: readonly Row[],
): Promise<({ range: Range; reason: string } | undefined)[]> {
  const [uri] = restoreRequest(request).target.uris;
  // Rows are numbered as before any filter.
  const options = { ...readWith, where: undefined };
  await worker.call({ kind: 'open', input: await inputAt(host, uri, options), subject: { options } });
  const asked = problems.map((problem) => ({ ...subjectOf(problem), reason: unguarded(problem.get('reason')) }));
  const task = { kind: 'locate', arrangement: { where: '' }, problems: asked } as const;
  const located = await worker.call<(Located | undefined)[]>(task);
  return located.map((found) => found && { ...found, range: new Range(...found.range) });
}
