import { indexIn } from '../../math/sorted';
import { isBlank } from '../../table/holes';
import { selectRows } from '../../table/select-rows';
import type { Column, Table } from '../../table/types';
import { judgeColumns, type OtherFindings } from './judge-columns';
import type { Blanks, ColumnBlanks } from './meaning';
import { findNonRecords, recordRows } from './non-records';

/** What the blanks of a table mean. A filter hides evidence, so filtered rows are judged as part of their file. */
export function findBlanks(table: Table, findingsIn: (records: Table) => OtherFindings): Blanks {
  if (table.selectedFrom)
    return narrowed(findBlanks(table.selectedFrom.table, findingsIn), table, table.selectedFrom.rows);
  const nonRecords = findNonRecords(table);
  if (nonRecords.length === 0) return { nonRecords, columns: judgeColumns(table, findingsIn(table)) };

  const rows = recordRows(table, nonRecords);
  const records = selectRows(table, rows);
  const judged = judgeColumns(records, findingsIn(records));
  const headings = nonRecords.find(({ kind }) => kind === 'heading')?.rows ?? [];
  const columns = new Map<Column, ColumnBlanks>();
  for (const column of table.columns) {
    const own = records.columns[column.index];
    const blanks = judged.get(own);
    if (blanks) columns.set(column, { ...blanks, rows: blanks.rows.map((row) => rows[row]) });
    else if (own.type === 'empty' && [...headings].some((row) => !isBlank(column, row))) {
      const evidence = 'each value stands on a row of its own, above its group';
      columns.set(column, { meaning: 'same-as-above', evidence, rows, treatment: 'above' });
    }
  }
  return { nonRecords, columns };
}

/** The findings for a part of a table, which has these of its rows. */
function narrowed({ nonRecords, columns }: Blanks, part: Table, rows: Int32Array): Blanks {
  const within = <Found extends { rows: Int32Array }>(found: Found): Found[] => {
    const places = found.rows.map((row) => indexIn(rows, row)).filter((place) => place >= 0);
    return places.length > 0 ? [{ ...found, rows: places }] : [];
  };
  return {
    nonRecords: nonRecords.flatMap(within),
    columns: new Map(
      [...columns].flatMap(([{ index }, blanks]) => within(blanks).map((own) => [part.columns[index], own])),
    ),
  };
}
