import { quoted } from '../../base/wording';
import { countLevels } from '../../table/labels';
import type { Findings } from '../findings';
import { rowsSay } from '../wording';

/** Spaces around a label that most of its rows have without. Quern reads past them, but other programs see two labels. */
export function findPadding(findings: Findings): void {
  const { cells, columns, rowCount } = findings.table;
  for (const column of columns) {
    if (!('codes' in column)) continue;
    const { codes, index } = column;
    const counts = countLevels(column);
    const plain = counts.slice();
    const padded: number[] = [];
    for (let row = 0; row < rowCount; row++) {
      const text = codes[row] < 0 ? '' : cells.text(row, index);
      if (text === text.trim()) continue;
      padded.push(row);
      plain[codes[row]]--;
    }
    for (const row of padded.filter((own) => 2 * plain[codes[own]] > counts[codes[own]] && !findings.at(own, index))) {
      const value = cells.text(row, index);
      const reason = `${rowsSay(plain[codes[row]])} ${quoted(value.trim())} without spaces around it.`;
      findings.add({
        kind: 'variant',
        row,
        column: index,
        value,
        score: 4,
        reason,
        suggestion: value.trim(),
        isSuggestionSure: true,
      });
    }
  }
}
