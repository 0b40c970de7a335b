import { finiteOf } from './moments';

const SAMPLE_SIZE = 10_000;

/**
 * The `share` quantile by linear interpolation between order statistics (R's type 7, NumPy's default).
 * Exact, in linear time. It reorders `values`, which must be free of NaN and not empty.
 */
export function quantileInPlace(values: Float64Array, share: number): number {
  return atPosition(values, share * (values.length - 1));
}

/**
 * The same for values with NaN among them, which are left out. It changes nothing.
 * In a long column a sample brackets the quantile, and only the few values inside the bracket are ordered.
 */
export function quantileOfKnown(values: Float64Array, share: number): number {
  if (values.length > 4 * SAMPLE_SIZE) {
    const [low, high] = bracket(values, share);
    const inside = new Float64Array(values.length);
    let known = 0;
    let below = 0;
    let count = 0;
    for (let i = 0; i < values.length; i++) {
      const value = (inside[count] = values[i]);
      // Unlike a test for NaN, this compiles to no branch.
      known += +(value <= Infinity);
      below += +(value < low);
      count += +(value >= low) & +(value <= high);
    }
    const position = share * (known - 1) - below;
    if (position >= 0 && position <= count - 1) return atPosition(inside.subarray(0, count), position);
  }
  return quantileInPlace(
    values.filter((value) => !Number.isNaN(value)),
    share,
  );
}

/** Two values between which the quantile nearly always lies: four standard errors to each side of the sample's. */
function bracket(values: Float64Array, share: number): [low: number, high: number] {
  const stride = values.length / SAMPLE_SIZE;
  const sample = finiteOf(new Float64Array(SAMPLE_SIZE).map((_, i) => values[Math.floor(i * stride)]));
  const margin = 2 / Math.sqrt(sample.length);
  return [
    share > margin ? quantileInPlace(sample, share - margin) : -Infinity,
    share < 1 - margin ? quantileInPlace(sample, share + margin) : Infinity,
  ];
}

function atPosition(values: Float64Array, position: number): number {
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
