// How large a prediction's errors are in each row: a log-linear model, with an effect for each group that the row is in.
import { quantileInPlace } from '../../math/quantile';
import { quantileOf } from './scales';
import { scaledValues, type Prediction, type Target } from './target';

const BINS = 6;
/** The variance of the logarithm of a normal error's size. */
const NOISE = 0.8;
/** Added to a size, as a share of the usual one, so that exact hits do not rule its logarithm. It flattens the effects, which `GAIN` undoes. */
const LEAST_SIZE = 0.15;
const GAIN = 1.15;

export function valuesAt(rows: Int32Array, valueAt: (row: number) => number): Float64Array {
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = valueAt(rows[i]);
  return values;
}

/** By row, the middle of the errors and their size. `sample` has rows with a prediction. */
export function locate(
  target: Target,
  prediction: Prediction,
  sample: Int32Array,
  groupings: Int32Array[],
): { offsets: Float64Array; spreads: Float64Array } {
  const { values, atom, step } = target;
  const { scale, centres } = prediction;
  const scaled = scaledValues(target, scale);
  const spreads = prediction.spreads?.slice() ?? new Float64Array(values.length).fill(1);
  const errorAt = (row: number): number => (scaled[row] - centres[row]) / spreads[row];
  const bias = quantileInPlace(valuesAt(sample, errorAt), 0.5);
  const usual = quantileInPlace(
    valuesAt(sample, (row) => Math.abs(errorAt(row) - bias)),
    0.7,
  );

  const [sizes, effects, offsets] = [0, 1, 2].map(() => new Float64Array(values.length));
  if (groupings.length > 0 && usual > 0) {
    for (let row = 0; row < values.length; row++)
      sizes[row] =
        values[row] === atom ? NaN : Math.log(Math.min(Math.abs(errorAt(row) - bias) / usual, 100) + LEAST_SIZE);
    for (const codes of groupings) addEffects(codes, sizes, effects);
  }
  for (let row = 0; row < values.length; row++) {
    offsets[row] = bias * spreads[row];
    const size = spreads[row] * usual * Math.exp(GAIN * effects[row]);
    // Rounding alone moves a value by up to half a step.
    const rounding = 0.45 * step * scale.slope(values[row]);
    spreads[row] = Math.sqrt(size * size + rounding * rounding);
  }
  return { offsets, spreads };
}

/** Errors may grow with the prediction itself. */
export function binsOf(centres: Float64Array, sample: Int32Array): Int32Array {
  const sorted = valuesAt(
    sample.filter((_, i) => i % Math.ceil(sample.length / 2000) === 0),
    (row) => centres[row],
  ).sort();
  const bins = new Int32Array(centres.length);
  for (let bin = 1; bin < BINS; bin++) {
    const cut = quantileOf(sorted, bin / BINS);
    for (let row = 0; row < bins.length; row++) bins[row] += +(centres[row] >= cut);
  }
  return bins;
}

/** Adds each group's mean of what the effects leave of the sizes: without the row itself, and shrunk as in a mixed model. */
function addEffects(codes: Int32Array, sizes: Float64Array, effects: Float64Array): void {
  let count = 2;
  for (let row = 0; row < codes.length; row++) if (codes[row] + 2 > count) count = codes[row] + 2;
  const [sums, counts] = [new Float64Array(count), new Float64Array(count)];
  let total = 0;
  let known = 0;
  for (let row = 0; row < sizes.length; row++) {
    if (Number.isNaN(sizes[row])) continue;
    sums[codes[row] + 1] += sizes[row] - effects[row];
    counts[codes[row] + 1]++;
    total += sizes[row] - effects[row];
    known++;
  }
  const mean = total / known;
  const between =
    sums.reduce(
      (excess, own, group) =>
        excess + (counts[group] > 0 ? (own - mean * counts[group]) ** 2 / counts[group] - NOISE : 0),
      0,
    ) / known;
  if (!(between > 0.003)) return;
  const priorRows = NOISE / between;
  for (let row = 0; row < sizes.length; row++) {
    const group = codes[row] + 1;
    const isOwn = !Number.isNaN(sizes[row]);
    const others = counts[group] - Number(isOwn);
    effects[row] += (sums[group] - (isOwn ? sizes[row] - effects[row] : 0) - mean * others) / (others + priorRows);
  }
}
