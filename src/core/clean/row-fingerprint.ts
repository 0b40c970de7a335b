import { crc32 } from '../io/crc32';
import { isBlank } from '../table/holes';
import type { Table } from '../table/types';

/** Twelve hex digits for what a row says, by which an edit knows its row again. All missing values are alike. */
export function rowFingerprint({ columns, cells }: Table, row: number): string {
  const texts = columns
    .toSorted((a, b) => a.index - b.index)
    .map((column) => (isBlank(column, row) ? '' : cells.text(row, column.index).trim()))
    // A saved table has an apostrophe before what a spreadsheet would take for a formula.
    .map((text) => text.replace(/^'/, ''));
  const bytes = new TextEncoder().encode(JSON.stringify(texts));
  const hex = (sum: number): string => sum.toString(16).padStart(8, '0');
  // 32 bits alone would match another of a million rows once in 4,000 edits.
  return hex(crc32(bytes)) + hex(crc32(bytes.reverse())).slice(4);
}
