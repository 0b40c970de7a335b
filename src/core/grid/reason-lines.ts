import type { Table } from '../table/types';

/** The first part passes over users' text, which is in quotes. */
const ROW_NUMBER = /"[^"]*"|\b[Rr]ow (\d+)\b/g;

/** A reason counts data rows, but an editor numbers lines. */
export function withLines({ cells, origin, rowCount }: Table, reason: string): string {
  return reason.replace(ROW_NUMBER, (match, number?: string) => {
    const row = Number(number) - 1;
    if (!(row >= 0 && row < rowCount) || cells.line(row) === row + 1) return match;
    return `${match} (${origin.unit === 'line' ? 'line' : 'numbered'} ${cells.line(row)})`;
  });
}

/** The first, from 0. */
export function rowNamedIn(reason: string): number | undefined {
  const found = [...reason.matchAll(ROW_NUMBER)].find(([, number]) => number);
  return found && Number(found[1]) - 1;
}
