/** A copy without NaN and infinities. */
export function finiteOf(values: Float64Array): Float64Array {
  const finite = new Float64Array(values.length);
  let count = 0;
  // Always storing costs less than a branch that is taken at random.
  for (let i = 0; i < values.length; i++) count += +(Math.abs((finite[count] = values[i])) < Infinity);
  return finite.subarray(0, count);
}

export interface Moments {
  count: number;
  mean: number;
  /** Of the population: the sum of squares is divided by the count. */
  deviation: number;
  min: number;
  max: number;
}

/** Of the finite values. Two passes, so that values the size of timestamps lose no digits. */
export function momentsOf(values: Float64Array): Moments {
  // Destructured, these would be boxed in the loop.
  let count = 0;
  let sum = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) continue;
    count++;
    sum += value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  const rough = sum / count;
  // Offsets are taken in units of the range, or their squares could overflow.
  const unit = max - min || 1;
  let offsets = 0;
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    const offset = (values[i] - rough) / unit;
    offsets += offset;
    squares += offset * offset;
  }
  const deviation = min === max ? 0 : unit * Math.sqrt(Math.max(0, squares / count - (offsets / count) ** 2));
  return { count, mean: min === max ? min : rough + (unit * offsets) / count, deviation, min, max };
}

/** Of the finite values. */
export function rootMeanSquare(values: Float64Array): number {
  const { mean, deviation } = momentsOf(values);
  return Math.hypot(mean, deviation);
}
