import { formatCount } from '../base/wording';
import { labelsOf } from '../table/labels';
import type { Column, Labels, Table } from '../table/types';
import { hasValues } from './choose-columns';

export interface Group {
  name?: string;
  rows: Int32Array;
  /** It stands for the rare labels together, or for the rows without one. */
  isRest?: boolean;
}

/** As many as there are series colours. */
export const MOST_GROUPS = 11;

/** Whether a column sorts the rows into classes. Numbers do if they are a few whole ones that recur. */
export function isCategorical(column: Column): boolean {
  if (!hasValues(column)) return true;
  if (column.type === 'date' || column.style.decimals > 0) return false;
  const seen = new Set<number>();
  for (const value of column.values) if (!Number.isNaN(value) && seen.add(value).size > MOST_GROUPS) return false;
  return seen.size <= column.values.length / 2;
}

/** The rows of each label that has any: numbers and dates in ascending order, others as they first appear. */
export function rowsByLabel(
  table: Table,
  column: Column,
  rows: Int32Array,
): { groups: Group[]; unlabelled: Int32Array } {
  const labels = labelsOf(table, column);
  const [unlabelled, ...parts] = partition(labels, rows);
  const groups = parts
    .map((part, code) => ({ name: labels.levels[code], rows: part }))
    .filter((group) => group.rows.length > 0);
  if (hasValues(column)) groups.sort((a, b) => column.values[a.rows[0]] - column.values[b.rows[0]]);
  return { groups, unlabelled };
}

/** The `count` entries that weigh most, in their present order. */
export function heaviest<Entry>(entries: Entry[], count: number, weightOf: (entry: Entry) => number): Entry[] {
  const kept = new Set(entries.toSorted((a, b) => weightOf(b) - weightOf(a)).slice(0, count));
  return entries.filter((entry) => kept.has(entry));
}

/** The rows by label, for a legend: rare labels share one group. Without a column, all are one group. */
export function groupRows(table: Table, column: Column | undefined, rows: Int32Array): Group[] {
  if (!column) return [{ rows }];
  const { groups, unlabelled } = rowsByLabel(table, column, rows);
  const shown = groups.length > MOST_GROUPS ? heaviest(groups, MOST_GROUPS - 1, (group) => group.rows.length) : groups;
  const rare = groups.filter((group) => !shown.includes(group));
  const rareRows = Int32Array.from(rare.flatMap((group) => [...group.rows])).sort();
  return [
    { name: `(${formatCount(rare.length)} others)`, rows: rareRows, isRest: true },
    ...shown,
    { name: '(missing)', rows: unlabelled, isRest: true },
  ].filter((group) => group.rows.length > 0);
}

/** The rows without a label, and then those of each level. */
function partition({ codes, levels }: Labels, rows: Int32Array): Int32Array[] {
  const counts = new Int32Array(levels.length + 1);
  for (let i = 0; i < rows.length; i++) counts[codes[rows[i]] + 1]++;
  const parts = Array.from(counts, (count) => new Int32Array(count));
  for (let i = rows.length - 1; i >= 0; i--) {
    const part = codes[rows[i]] + 1;
    parts[part][--counts[part]] = rows[i];
  }
  return parts;
}
