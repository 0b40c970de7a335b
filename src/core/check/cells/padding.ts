import { counted } from '../../base/wording';
import { isBlank } from '../../table/holes';
import type { Findings } from '../findings';

/** With more, the column is aligned or comes from a field of fixed width. */
const MOST_PADDED = 0.2;

/** Spaces around a label. Quern reads past them, but other programs take "male " for another label. */
export function findPadding(findings: Findings): void {
  const { cells, columns, rowCount } = findings.table;
  for (const column of columns.filter(({ type }) => type === 'label' || type === 'boolean')) {
    const padded: number[] = [];
    for (let row = 0; row < rowCount && padded.length <= MOST_PADDED * rowCount; row++) {
      const text = cells.text(row, column.index);
      if (text !== text.trim() && !isBlank(column, row)) padded.push(row);
    }
    const plain = rowCount - column.holes.length - padded.length;
    if (padded.length > MOST_PADDED * (plain + padded.length)) continue;
    for (const row of padded.filter((own) => !findings.at(own, column.index))) {
      const value = cells.text(row, column.index);
      const reason = `It has spaces around it, which ${counted(plain, 'other cell')} of this column do not.`;
      findings.add({
        kind: 'variant',
        row,
        column: column.index,
        value,
        score: 4,
        reason,
        suggestion: value.trim(),
        isSuggestionSure: true,
      });
    }
  }
}
