import { quoted, shortened } from '../../core/base/wording';
import { reasonForRow } from '../../core/clean/change-log';
import type { Cleaning } from '../../core/clean/clean-table';
import type { Explanations } from '../operation';

/** For each changed cell, and each cell of an added row: what stood there, and why it does no longer. */
export function explainChanges(cleaning: Cleaning): Explanations {
  const { source, table, mends, copies, newRows, droppedColumns, renamed } = cleaning;
  const placeOf = new Int32Array(source.rowCount);
  for (let row = 0, kept = 0, added = 0; row < source.rowCount; row++) {
    if (copies.has(row)) continue;
    while (added < newRows.length && newRows[added].before <= kept) added++;
    placeOf[row] = kept++ + added;
  }
  const addedPlaces = newRows.map(({ before }, earlier) => before + earlier);
  const columns: Explanations['columns'] = new Map();
  const kept = source.columns.filter(({ index }) => !droppedColumns.includes(index));
  kept.forEach(({ index: column, name }, place) => {
    const rows = Int32Array.from(mends[column].keys()).sort();
    if (rows.length + newRows.length === 0) return;
    const textAt = (index: number): string => {
      const mend = mends[column].get(rows[index]);
      if (!mend) return `Added. ${reasonForRow(newRows[index - rows.length].label)}`;
      const was = source.cells.text(rows[index], column);
      const subject = shortened(renamed.get(column) ?? name);
      return `${subject}: The cell was ${was === '' ? 'empty' : quoted(was)}. ${mend.reason}`;
    };
    columns.set(place, { rows: Int32Array.from([...rows.map((row) => placeOf[row]), ...addedPlaces]), textAt });
  });
  return { rowCount: table.rowCount, columns };
}
