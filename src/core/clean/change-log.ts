import { formatCount, shortened } from '../base/wording';
import type { ResultRows } from '../formats/result-table';
import { indexIn } from '../math/sorted';
import { copiedText, rowNumberOf } from '../table/revision';
import type { Table } from '../table/types';
import type { Cleaning } from './clean-table';

const HEADER = ['row', 'column', 'old_value', 'new_value', 'change', 'reason'];

type Entry = [row: number | '', column: string, old: string, fresh: string, change: string, reason: string];

/** The changes to cells and rows in the order of the source, then the added rows, then the columns. */
export function changeLog(cleaning: Cleaning, where: string | undefined): ResultRows {
  const { source, mends, missingTexts, copies, newRows, droppedColumns, renamed } = cleaning;
  const { columns, cells, selectedFrom } = source;
  const entries: Entry[] = [];
  for (const { index, name } of columns) {
    for (const [row, { text, reason }] of mends[index]) {
      const [old, change] = [cells.text(row, index), text ? 'replace' : 'blank'];
      entries.push([rowNumberOf(source, row), name, old, text || missingTexts[index](), change, reason]);
    }
  }
  for (const [row, first] of copies) {
    const reason = `It repeats row ${formatCount(rowNumberOf(source, first))}.`;
    entries.push([rowNumberOf(source, row), '', rowText(source, row), '', 'drop row', reason]);
  }
  if (where && selectedFrom) {
    const reason = `It does not meet the filter ${shortened(where, 100)}.`;
    for (let row = 0; row < selectedFrom.table.rowCount; row++)
      if (indexIn(selectedFrom.rows, row) < 0)
        entries.push([row + 1, '', rowText(selectedFrom.table, row), '', 'drop row', reason]);
  }
  entries.sort((a, b) => Number(a[0]) - Number(b[0]));
  for (const { cells: added, label } of newRows)
    entries.push(['', '', '', added.map((text) => text ?? '').join(', '), 'add row', reasonForRow(label)]);
  for (const column of droppedColumns)
    entries.push(['', columns[column].name, '', '', 'drop column', 'It was dropped as asked.']);
  for (const [column, name] of renamed)
    entries.push(['', columns[column].name, columns[column].name, name, 'rename', 'It was renamed as asked.']);
  return { header: HEADER, rows: entries };
}

export function reasonForRow(label: string): string {
  return `There was no row for ${shortened(label, 80)}.`;
}

function rowText(table: Table, row: number): string {
  return table.columns.map(({ index }) => copiedText(table, row, index)).join(', ');
}
