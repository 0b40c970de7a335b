/**
 * The `share` quantile by linear interpolation between order statistics (R's type 7, NumPy's default).
 * Exact, in linear time. It reorders `values`, which must be free of NaN and not empty.
 */
export function quantileInPlace(values: Float64Array, share: number): number {
  const position = share * (values.length - 1);
  const rank = Math.floor(position);
  const lower = select(values, rank);
  if (rank === position) return lower;
  let upper = Infinity;
  for (let i = rank + 1; i < values.length; i++) if (values[i] < upper) upper = values[i];
  return lower + (position - rank) * (upper - lower);
}

/** Hoare's selection: puts the value of this rank at its place, with none larger before it and none smaller after. */
function select(values: Float64Array, rank: number): number {
  let [low, high] = [0, values.length - 1];
  for (let round = 0; low < high; round++) {
    // Ordinary data needs far fewer rounds; this keeps a hostile order from taking quadratic time.
    if (round === 100) return values.subarray(low, high + 1).sort()[rank - low];
    const [a, b, c] = [values[low], values[rank], values[high]];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < rank) low = left;
    if (left > rank) high = right;
  }
  return values[rank];
}
