import { counted, quoted } from '../base/wording';
import type { ColumnEdit } from '../table/changes';
import { isBlank } from '../table/holes';
import type { Warn } from '../table/origin';
import { placesInFile } from '../table/revision';
import type { Column, Table } from '../table/types';

/** New content for a cell. */
export interface Mend {
  /** '' is a missing value. */
  text: string;
  /** The option that asked for it. */
  by: 'fix' | 'recode' | 'valid' | 'set';
  /** One or two sentences. */
  reason: string;
}

/** By row. */
export type ColumnMends = Map<number, Mend>;

/** Takes out the mends that change nothing, and with a warning those that the file's format has no place for. */
export function withdrawIdleAndRefused(table: Table, column: Column, mends: ColumnMends, warn: Warn): void {
  const placeOf = placesInFile(table);
  const refused = new Map<string, number>();
  for (const [row, { text, by }] of mends) {
    const old = table.cells.text(row, column.index);
    // A fix may be about the spaces alone.
    const isIdle = text === '' ? isBlank(column, row) : text === (by === 'fix' ? old : old.trim());
    const place = isIdle || !table.origin.refusal ? undefined : placeOf(row, column.index);
    const reason = place && table.origin.refusal?.(...place, () => text);
    if (reason !== undefined) refused.set(reason, 1 + (refused.get(reason) ?? 0));
    if (isIdle || reason !== undefined) mends.delete(row);
  }
  for (const [reason, count] of refused)
    warn(`${counted(count, 'cell')} of ${quoted(column.name)} could not be changed, since ${reason}.`);
}

export function editOf({ index }: Column, mends: ColumnMends, missingText: () => string): ColumnEdit {
  const rows = Int32Array.from(mends.keys()).sort();
  return { column: index, rows, cellAt: (place) => mends.get(rows[place])?.text || missingText() };
}
