import { finiteOf } from './moments';

const VALUES_IN_BUCKET = 4;
const MOST_BUCKETS = 1 << 17;
/** Up to this many, sorting by insertion is quickest. */
const FEW = 48;

/** A sorted copy without NaN and infinities. Buckets of equal width leave little to compare. */
export function sortFinite(values: Float64Array): Float64Array {
  const finite = finiteOf(values);
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < finite.length; i++) {
    if (finite[i] < min) min = finite[i];
    if (finite[i] > max) max = finite[i];
  }
  const count = Math.min(MOST_BUCKETS, Math.ceil(finite.length / VALUES_IN_BUCKET));
  const scale = (count - 1) / (max - min);
  if (!(scale > 0 && scale < Infinity)) return finite.sort();

  const ends = new Int32Array(count + 1);
  for (let i = 0; i < finite.length; i++) ends[(((finite[i] - min) * scale) | 0) + 1]++;
  for (let bucket = 1; bucket <= count; bucket++) ends[bucket] += ends[bucket - 1];
  const sorted = new Float64Array(finite.length);
  for (let i = 0; i < finite.length; i++) sorted[ends[((finite[i] - min) * scale) | 0]++] = finite[i];
  for (let bucket = 0, start = 0; bucket < count; start = ends[bucket++]) {
    if (ends[bucket] - start > FEW) sorted.subarray(start, ends[bucket]).sort();
    else sortByInsertion(sorted, start, ends[bucket]);
  }
  return sorted;
}

function sortByInsertion(values: Float64Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const value = values[i];
    let at = i;
    for (; at > start && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
