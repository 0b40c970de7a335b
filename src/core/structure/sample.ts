import { Random, range } from '../math/random';

/** Up to `most` rows, ascending: one from each of as many equal stretches, so that no cycle in the rows escapes. */
export function spreadRows(rowCount: number, most: number): Int32Array {
  if (rowCount <= most) return range(rowCount);
  const random = new Random(rowCount);
  const start = (stretch: number): number => Math.floor((stretch * rowCount) / most);
  return range(most).map((stretch) => start(stretch) + random.below(start(stretch + 1) - start(stretch)));
}

/** The finite values in these rows. */
export function knownAt(values: Float64Array, rows: Int32Array): number[] {
  const known: number[] = [];
  for (let i = 0; i < rows.length; i++) if (Number.isFinite(values[rows[i]])) known.push(values[rows[i]]);
  return known;
}
