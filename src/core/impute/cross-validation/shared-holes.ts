// Values that are missing from several rows at once: from both rows of a date, or from all rows of a product.
import { groupValues, rowsOfGroups } from '../../structure/grouping';
import type { Dataset } from '../dataset';

/** What rows may have in common: their time, or the value of the variable with this index. */
export type Key = 'time' | number;

/** A hole that the other rows with the same key have too. */
export interface Sharing {
  key: Key;
  /** Of those rows. */
  share: number;
}

/** More keys than this are seldom telling, and each costs a pass over the rows. */
const MOST_KEYS = 3;

/** For each row, all rows with its key; none if it has no key. */
type RowsLike = (row: number) => Int32Array;

const groupings = new WeakMap<Float64Array, RowsLike>();

export function rowsLike({ timeline, variables }: Dataset, key: Key): RowsLike {
  const values = key === 'time' ? (timeline?.positions ?? new Float64Array()) : variables[key].values;
  if (!groupings.has(values)) {
    const grouping = groupValues(values);
    const groups = rowsOfGroups(grouping);
    groupings.set(values, (row) => groups[grouping.codes[row]] ?? new Int32Array());
  }
  return groupings.get(values) as RowsLike;
}

/**
 * Tells for a hole with which rows it is shared. A key that determines the variable counts where it has no value at all,
 * since it would give away any other. The time and the other keys count if `goTogether` finds that in `holes`.
 */
export function sharingOf(
  data: Dataset,
  index: number,
  determinants: number[],
  goTogether: (partnerOf: (row: number) => number | undefined) => boolean,
): (row: number) => Sharing | undefined {
  const { timeline, variables } = data;
  const { values } = variables[index];
  // The holes of one series are imitated as runs.
  const others = [...variables.keys()].filter(
    (other) => other !== index && variables[other].traits?.isKey && !variables[other].traits.isAxis,
  );
  const sharesTimes = timeline?.kind === 'events' || (timeline?.kind === 'series' && timeline.entities);
  const together = [...(sharesTimes ? (['time'] as const) : []), ...others.slice(0, MOST_KEYS)].filter((key) => {
    const like = rowsLike(data, key);
    return goTogether((row) => {
      const rows = like(row);
      return rows.length < 2 ? undefined : (rows.find((other) => other > row) ?? rows[0]);
    });
  });
  const shares = new Map<Int32Array, number>();
  const sharingBy = (key: Key, row: number): Sharing => {
    const rows = rowsLike(data, key)(row);
    if (rows.length < 2) return { key, share: rows.length };
    if (!shares.has(rows))
      shares.set(rows, (rows.filter((other) => Number.isNaN(values[other])).length - 1) / (rows.length - 1));
    return { key, share: shares.get(rows) ?? 0 };
  };
  return (row) =>
    determinants.map((key) => sharingBy(key, row)).find(({ share }) => share === 1) ??
    together.map((key) => sharingBy(key, row)).find(({ share }) => share >= 0.5);
}
