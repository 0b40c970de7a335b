// Numbers such as -999 that the reader suspects to stand for missing values.
import type { Remedy } from '../base/errors';
import { listed } from '../base/wording';
import type { Column, Table } from '../table/types';

/** The code that the column still holds, and the options that would mark it. */
export function suspectedCode({ reading }: Table, column: Column): { code: number; remedy: Remedy } | undefined {
  if (column.type !== 'number') return undefined;
  for (const { columns, remedy } of reading.doubts) {
    const entries = remedy?.options.missing as string[] | undefined;
    if (!remedy || !entries || !columns?.includes(column.name)) continue;
    // The remedy's last entry is the new one, as CODE or COLUMN=CODE.
    const code = Number(entries.at(-1)?.replace(/^.*=/s, '') || NaN);
    if (code === column.min || code === column.max) return { code, remedy };
  }
  return undefined;
}

/** A sentence and a remedy for each such code in these columns. */
export function codesOnPlot(table: Table, names: string[]): { note: string; remedy: Remedy }[] {
  const found = new Map<Remedy, { code: number; holders: string[] }>();
  for (const column of table.columns.filter(({ name }) => names.includes(name))) {
    const { code = NaN, remedy } = suspectedCode(table, column) ?? {};
    if (remedy) found.set(remedy, { code, holders: [...(found.get(remedy)?.holders ?? []), column.name] });
  }
  return Array.from(found, ([remedy, { code, holders }]) => ({
    note: `${code} in ${listed(holders, 3)} may be a code for missing, but is drawn as a number.`,
    remedy,
  }));
}
