import { group as groupBy, max, sort } from 'd3-array';
import { formatCount } from '../../base/wording';
import { groupingOf } from '../../structure/grouping';
import { structureOf } from '../../structure/structure';
import { labelsOf } from '../../table/labels';
import type { Column, Labels, Table } from '../../table/types';
import { countDistinctUpTo } from '../../values/tally';
import { hasValues } from '../choose-columns';

export interface Group {
  name?: string;
  rows: Int32Array;
  /** It stands for the rare labels together, or for the rows without one. */
  isRest?: boolean;
}

/** As many as there are series colours. */
export const MOST_GROUPS = 12;

/** Whether a column sorts the rows into classes. Numbers do if they are a few whole ones that recur. */
export function isCategorical(column: Column): boolean {
  if (!hasValues(column)) return true;
  if (column.type === 'date' || column.style.decimals > 0) return false;
  return countDistinctUpTo(column.values, MOST_GROUPS) <= Math.min(MOST_GROUPS, column.values.length / 2);
}

/** The rows of each label that has any: in their own order if they have one, else as they first appear. */
export function rowsByLabel(
  table: Table,
  column: Column,
  rows: Int32Array,
): { groups: Group[]; unlabelled: Int32Array } {
  const labels = labelsOf(table, column);
  const [unlabelled, ...parts] = partition(labels, rows);
  const groups = (structureOf(table).orderOf(column) ?? [...parts.keys()])
    .map((code) => ({ name: labels.levels[code], rows: parts[code] }))
    .filter((group) => group.rows.length > 0);
  if (hasValues(column)) groups.sort((a, b) => column.values[a.rows[0]] - column.values[b.rows[0]]);
  return { groups, unlabelled };
}

/** The `count` entries that weigh most, in their present order. */
export function heaviest<Entry>(entries: Entry[], count: number, weightOf: (entry: Entry) => number): Entry[] {
  const kept = new Set(sort(entries, (entry) => -weightOf(entry)).slice(0, count));
  return entries.filter((entry) => kept.has(entry));
}

/** The rows by label, for a legend: rare labels share one group, or with `sizes` those whose values are small. Without a column, all are one group. */
export function groupRows(table: Table, column: Column | undefined, rows: Int32Array, sizes?: Float64Array): Group[] {
  if (!column) return [{ rows }];
  const { groups, unlabelled } = rowsByLabel(table, column, rows);
  const weightOf = (group: Group): number =>
    sizes ? (max(group.rows, (row) => Math.abs(sizes[row])) ?? 0) : group.rows.length;
  const shown = groups.length > MOST_GROUPS ? heaviest(groups, MOST_GROUPS - 2, weightOf) : groups;
  const rare = groups.filter((group) => !shown.includes(group));
  const isRare = new Uint8Array(rare.length > 0 ? table.rowCount : 0);
  for (const group of rare) for (const row of group.rows) isRare[row] = 1;
  const rareRows = rare.length > 0 ? rows.filter((row) => isRare[row] === 1) : new Int32Array();
  return [
    { name: `(${formatCount(rare.length)} others)`, rows: rareRows, isRest: true },
    ...shown,
    { name: '(missing)', rows: unlabelled, isRest: true },
  ].filter((group) => group.rows.length > 0);
}

/** The rows, in their order, parted by the values of these columns. */
export function strandsOf(table: Table, columns: Column[], rows: Int32Array): Int32Array[] {
  return columns.reduce(
    (strands, column) => {
      const { codes } = groupingOf(table, column);
      return strands.flatMap((strand) =>
        strand.every((row) => codes[row] === codes[strand[0]])
          ? [strand]
          : Array.from(groupBy(strand, (row) => codes[row]).values(), (own) => Int32Array.from(own)),
      );
    },
    [rows],
  );
}

const placesOfRows = new WeakMap<Group[], Int32Array>();

/** Of these rows, those at each place. No row is at two. */
export function rowsAtPlaces(places: Group[], rows: Int32Array): Int32Array[] {
  let codes = placesOfRows.get(places);
  if (!codes) {
    const length = places.reduce((most, place) => Math.max(most, 1 + (max(place.rows) ?? 0)), 0);
    const own = (codes = new Int32Array(length).fill(-1));
    places.forEach((place, index) => place.rows.forEach((row) => (own[row] = index)));
    placesOfRows.set(places, codes);
  }
  const { length } = codes;
  return partition(
    { codes, levels: places.map(() => '') },
    rows.filter((row) => row < length),
  ).slice(1);
}

/** The rows without a label, and then those of each level. */
export function partition({ codes, levels }: Labels, rows: Int32Array): Int32Array[] {
  const counts = new Int32Array(levels.length + 1);
  for (let i = 0; i < rows.length; i++) counts[codes[rows[i]] + 1]++;
  const parts = Array.from(counts, (count) => new Int32Array(count));
  for (let i = rows.length - 1; i >= 0; i--) {
    const part = codes[rows[i]] + 1;
    parts[part][--counts[part]] = rows[i];
  }
  return parts;
}
