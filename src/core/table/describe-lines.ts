import { listed } from '../base/wording';
import type { Table } from './types';

/** "line 7", "lines 7, 9 and 12 more". */
export function describeLines({ cells }: Table, rows: ArrayLike<number>): string {
  const first = Array.from({ length: Math.min(5, rows.length) }, (_, i) => cells.line(rows[i]));
  return `${rows.length === 1 ? 'line' : 'lines'} ${listed(first, 5, rows.length)}`;
}
