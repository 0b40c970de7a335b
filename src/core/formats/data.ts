import type { Source } from '../io/source';
import type { Table } from '../table/types';

/** What a step takes: a table, or a file that is yet to be read, as it may hold prose, baskets or a mesh instead. */
export type Data = Table | Source;

export function isSelection(data: Data): boolean {
  return !isTable(data) && data.origin !== undefined;
}

export function isTable(data: Data): data is Table {
  return 'rowCount' in data;
}
