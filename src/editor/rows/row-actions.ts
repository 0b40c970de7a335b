import { findOperation } from '../../operations';
import { stillValid } from '../options';
import type { Result } from '../results/result';
import { runWithPrompts } from '../run-request';
import { restoreRequest } from '../state/stored-request';
import { occurrencesAction } from './occurrences';
import { openHitAction } from './open-hit';
import { openProblemAction } from './open-problem';
import type { RowAction } from './row-action';

/** What the rows of a result with these columns lead to, if anything. */
export function rowActionOf(result: Result, names: string[]): RowAction | undefined {
  const action =
    openHitAction(result) ?? openProblemAction(result) ?? occurrencesAction(result, names) ?? fillAction(result);
  return action?.columns.every((name) => names.includes(name)) ? action : undefined;
}

function fillAction(result: Result): RowAction | undefined {
  if (result.request.operation !== 'compare') return undefined;
  return {
    title: 'Fill with this',
    columns: ['method', 'method'],
    run(services, row) {
      const { target, options: compared } = restoreRequest(result.request);
      const operation = findOperation('impute');
      // The columns that were tested are not the only ones to fill.
      const options = stillValid(operation, { ...compared, columns: undefined, method: row.get('method') });
      if (options.method === undefined) return Promise.resolve();
      return runWithPrompts(services, { operation, target, options }, { start: 'none' });
    },
  };
}
