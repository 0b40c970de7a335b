import { indexIn } from '../../math/sorted';
import type { Excerpt } from '../../table/excerpt';
import type { Column, Table } from '../../table/types';
import { DAY, dayText, momentOf, momentText } from './plain-values';

/** A column on its way into a format that has types. */
export interface ExportedColumn {
  name: string;
  kind: 'number' | 'day' | 'moment' | 'boolean' | 'string';
  /** Null at a hole. Dates are milliseconds since 1970. A cell that is not of the column's kind is its text. */
  valueAt(row: number): number | boolean | string | null;
  /** A number or date as JSON and ARFF write it. */
  textAt(row: number): string;
}

export function exportedColumns({ table, columns }: Excerpt): ExportedColumn[] {
  return columns.map((column) => {
    const kind = kindOf(table, column);
    const written = (row: number): string => table.cells.text(row, column.index).trim();
    const valueAt = (row: number): ReturnType<ExportedColumn['valueAt']> => {
      if (indexIn(column.holes, row) >= 0) return null;
      if (kind === 'boolean') return /^t/i.test(written(row));
      return kind !== 'string' && 'values' in column && Number.isFinite(column.values[row])
        ? column.values[row]
        : written(row);
    };
    const textAt = (row: number): string => {
      const value = valueAt(row);
      if (typeof value !== 'number' || kind === 'number') return String(value);
      if (!Number.isNaN(momentOf(written(row)))) return written(row);
      return kind === 'day' ? dayText(value / DAY) : momentText(Math.floor(value / 1000));
    };
    return { name: column.name, kind, valueAt, textAt };
  });
}

function kindOf({ cells }: Table, column: Column): ExportedColumn['kind'] {
  if (column.type === 'boolean')
    return column.levels.every((level) => /^(true|false)$/i.test(level)) ? 'boolean' : 'string';
  if (column.type !== 'number' && column.type !== 'date') return 'string';
  const first = cells.text(Math.max(0, column.values.findIndex(Number.isFinite)), column.index).trim();
  if (column.type === 'number') {
    const isExact = Math.max(column.max, -column.min) <= Number.MAX_SAFE_INTEGER || !/^-?\d+$/.test(first);
    // 12% is read as 12, which would be another number without its sign.
    return column.style.duration || first.includes('%') || !isExact ? 'string' : 'number';
  }
  // A month, a quarter or a time of day is no date.
  if (/^\d+:/.test(first) || (first.match(/\d+|\p{L}{3,}/gu) ?? []).length < 3) return 'string';
  return column.values.every((value) => !(Math.abs(value % DAY) > 0)) ? 'day' : 'moment';
}

/** Whether some of these cells are not of the column's kind, which a format with one type for a column cannot hold. */
export function isMixed(column: ExportedColumn, rows: Int32Array): boolean {
  return column.kind !== 'string' && rows.some((row) => typeof column.valueAt(row) === 'string');
}
