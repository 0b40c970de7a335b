import { asName } from '../base/wording';
import { momentsOf } from '../math/moments';
import { quantileOfKnown } from '../math/quantile';
import { sortFinite } from '../math/sort-finite';
import { isQuantity, type Role } from '../structure/roles/role';
import { structureOf } from '../structure/structure';
import type { ColumnType } from '../table/column-type';
import { countLevels, labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import { showDate } from '../values/write-date';

export interface ColumnSummary {
  name: string;
  type: ColumnType;
  missing: number;
  distinct: number;
  /** For numbers, and for dates in ISO form. Infinities are left out. */
  min?: number | string;
  max?: number | string;
  /** For quantities. The standard deviation is a sample's, and the quartiles interpolate linearly. */
  mean?: number;
  sd?: number;
  q1?: number;
  median?: number;
  q3?: number;
  /** Cells of a number or date column that hold something else. */
  strays?: { line: number; value: string }[];
  commonest?: { label: string; count: number }[];
  role: Role;
  /** The labels from the lowest to the highest, if they have an order. */
  order?: string[];
}

const COMMONEST_SHOWN = 5;
const STRAYS_SHOWN = 100;

export function summarizeColumn(table: Table, column: Column): ColumnSummary {
  const structure = structureOf(table);
  const role = structure.fullRoleOf(column);
  const order = 'levels' in column ? structure.orderOf(column)?.map((code) => column.levels[code]) : undefined;
  return { ...summarizeValues(table, column, column.type === 'number' && isQuantity(role)), role, order };
}

function summarizeValues(table: Table, column: Column, hasStatistics: boolean): Omit<ColumnSummary, 'role'> {
  const base = { name: column.name, type: column.type, missing: column.holes.length };
  if (column.type === 'empty') return { ...base, distinct: 0 };
  if (column.type === 'text') return { ...base, distinct: column.distinct };
  if (column.type === 'number' || column.type === 'date') {
    const sorted = sortFinite(column.values);
    const show = (value: number | undefined): number | string | undefined =>
      column.type === 'date' && value !== undefined ? showDate(value, column.style) : value;
    const strays = Array.from(column.mistyped.subarray(0, STRAYS_SHOWN), (row) => ({
      line: table.cells.line(row),
      value: asName(table.cells.text(row, column.index).trim()),
    }));
    return {
      ...base,
      distinct: countDistinct(sorted),
      min: show(sorted.at(0)),
      max: show(sorted.at(-1)),
      ...(hasStatistics && sorted.length > 0 && statisticsOf(sorted)),
      strays: strays.length > 0 ? strays : undefined,
    };
  }
  const labels = labelsOf(table, column);
  const counts = countLevels(labels);
  const ranked = labels.levels.map((label, code) => ({ label, count: counts[code] })).sort((a, b) => b.count - a.count);
  const commonest = ranked.slice(0, COMMONEST_SHOWN).map(({ label, count }) => ({ label: asName(label), count }));
  return { ...base, distinct: ranked.length, commonest };
}

function countDistinct(sorted: Float64Array): number {
  let count = Math.min(1, sorted.length);
  for (let i = 1; i < sorted.length; i++) count += +(sorted[i] !== sorted[i - 1]);
  return count;
}

function statisticsOf(sorted: Float64Array): Partial<ColumnSummary> {
  const { mean, deviation, count } = momentsOf(sorted);
  // Beyond fifteen digits lies only the noise of the sum.
  const tidy = (value: number): number => Number(value.toPrecision(15));
  const [q1, median, q3] = [0.25, 0.5, 0.75].map((share) => tidy(quantileOfKnown(sorted, share)));
  const sd = count > 1 ? tidy(deviation * Math.sqrt(count / (count - 1))) : undefined;
  return { mean: tidy(mean), sd, q1, median, q3 };
}
