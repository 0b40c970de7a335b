import { window, type Uri } from 'vscode';
import { formatFilter, parseFilter } from '../../core/table/filter/filter-text';
import { givenOrActive } from '../results/active-result';
import { RESULT_SCHEME } from '../results/result';
import type { Services } from '../services';

/** A program may pass `{ where }` after the URI. */
export async function openTable(services: Services, given: unknown, options: unknown): Promise<Uri | undefined> {
  const found =
    givenOrActive(given) ?? (await window.showOpenDialog({ title: 'Open as Table', openLabel: 'Open' }))?.[0];
  if (!found) return undefined;
  const uri = found.scheme === RESULT_SCHEME ? found.with({ query: '' }) : found;
  const { where } = (options ?? {}) as { where?: unknown };
  await services.tables.show(uri, undefined, typeof where === 'string' ? formatFilter(parseFilter(where)) : undefined);
  return uri;
}
