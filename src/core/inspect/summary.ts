import type { ColumnType } from '../table/column-type';
import { countLevels, labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import { formatDate } from '../values/dates';

export interface ColumnSummary {
  name: string;
  type: ColumnType;
  missing: number;
  distinct: number;
  /** For numbers, and for dates in ISO form. Infinities are left out. */
  min?: number | string;
  max?: number | string;
  /** Cells of a number or date column that hold something else. */
  strays?: { line: number; value: string }[];
  commonest?: { label: string; count: number }[];
}

const COMMONEST_SHOWN = 5;
const STRAYS_SHOWN = 100;

export function summarizeColumn(table: Table, column: Column): ColumnSummary {
  const base = { name: column.name, type: column.type, missing: column.holes.length };
  if (column.type === 'empty') return { ...base, distinct: 0 };
  if (column.type === 'text') return { ...base, distinct: column.distinct };
  if (column.type === 'number' || column.type === 'date') {
    const sorted = column.values.filter((value) => Number.isFinite(value)).sort();
    const show = (value: number | undefined): number | string | undefined =>
      column.type === 'date' && value !== undefined ? formatDate(value) : value;
    const strays = Array.from(column.strays.subarray(0, STRAYS_SHOWN), (row) => ({
      line: table.cells.line(row),
      value: table.cells.text(row, column.index).trim(),
    }));
    return {
      ...base,
      distinct: sorted.reduce((count, value, i) => count + Number(value !== sorted[i - 1]), 0),
      min: show(sorted.at(0)),
      max: show(sorted.at(-1)),
      strays: strays.length > 0 ? strays : undefined,
    };
  }
  const labels = labelsOf(table, column);
  const counts = countLevels(labels);
  const ranked = labels.levels.map((label, code) => ({ label, count: counts[code] })).sort((a, b) => b.count - a.count);
  return { ...base, distinct: ranked.length, commonest: ranked.slice(0, COMMONEST_SHOWN) };
}
