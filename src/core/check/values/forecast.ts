// A prediction with the distribution of its errors, learnt from how far off it is in the other rows.
import { quantileInPlace } from '../../math/quantile';
import { lastAtMost } from '../../math/sorted';
import { spreadRows } from '../../structure/sample';
import { quantileOf } from './scales';
import { fitTail, TAIL } from './tail';
import { FEWEST_VALUES, scaledValues, type Prediction, type Target } from './target';

export interface Forecast {
  source: Prediction['source'];
  /** The mean log density of the values, for comparing forecasts. */
  quality: number;
  /** How far a cell is off, where 1 is the start of the tail. NaN if there is no prediction. */
  distanceAt(row: number): number;
  /** `isRough` takes a quick, thin tail. */
  densityAt(row: number, value: number, isRough?: boolean): number;
  /** Where nearly all values of such a row lie. */
  intervalAt(row: number): [low: number, high: number];
}

const SAMPLED = { errors: 30_000, quality: 600 };
const BINS = 6;
const MAIN_SHARE = 0.7;
/** The variance of the logarithm of a normal error's size. */
const NOISE = 0.8;

/** `groupings` put rows into groups whose errors may differ in size. Undefined if there is too little to learn from. */
export function forecastOf(target: Target, prediction: Prediction, groupings: Int32Array[]): Forecast | undefined {
  const { scale, centres, alternatives = [], source } = prediction;
  const { values, atom, step } = target;
  const scaled = scaledValues(target, scale);
  const isJudged = (row: number): boolean => !Number.isNaN(scaled[row] + centres[row]) && values[row] !== atom;
  const rows = spreadRows(values.length, SAMPLED.errors).filter(isJudged);
  if (rows.length < FEWEST_VALUES) return undefined;

  const spreads = prediction.spreads?.slice() ?? new Float64Array(values.length).fill(1);
  const sampleOf = (): Float64Array => Float64Array.from(rows, (row) => (scaled[row] - centres[row]) / spreads[row]);
  const bias = quantileInPlace(sampleOf(), 0.5);
  const usual = quantileInPlace(
    sampleOf().map((error) => Math.abs(error - bias)),
    0.7,
  );
  const offsets = spreads.map((spread) => bias * spread);
  const errorAt = (row: number): number => scaled[row] - centres[row] - offsets[row];
  if (source !== 'column' && usual > 0) {
    const sizes = scaled.map((_, row) =>
      isJudged(row) ? Math.log(Math.min(Math.abs(errorAt(row)) / spreads[row] / usual, 100) + 0.15) : NaN,
    );
    const effects = new Float64Array(values.length);
    for (const codes of [binsOf(centres, rows), ...(prediction.groupings ?? []), ...groupings])
      addEffects(codes, sizes, effects);
    effects.forEach((effect, row) => (spreads[row] *= Math.exp(1.15 * effect)));
  }
  // Rounding alone moves a value by up to half a step.
  const rounding = (row: number): number => 0.45 * step * scale.slope(values[row]);
  for (let row = 0; row < spreads.length; row++)
    spreads[row] = Math.sqrt((spreads[row] * usual) ** 2 + rounding(row) ** 2);

  const errors = Float64Array.from(rows, (row) => errorAt(row) / spreads[row]).sort();
  const doubt = 1 + 4 / rows.length;
  const [below, above] = [-1, 1].map((side) => {
    const threshold = doubt * Math.max(0.8, side * quantileOf(errors, 0.5 + side * (0.5 - TAIL.share)));
    const excesses = errors
      .map((error) => (side * error) / threshold - 1)
      .filter((excess) => excess > 0)
      .sort();
    return { threshold, tail: fitTail(excesses) };
  });
  const densityOf = (error: number, isRough: boolean): number => {
    const { threshold, tail } = error < 0 ? below : above;
    const distance = Math.abs(error) / threshold;
    if (distance <= 1) return (0.4 * TAIL.deviate * Math.exp(-0.5 * (TAIL.deviate * distance) ** 2)) / threshold;
    return (TAIL.share * (isRough ? 2.9 * Math.exp(-2.9 * (distance - 1)) : tail(distance - 1))) / threshold;
  };
  const densityAt = (row: number, value: number, isRough = false): number => {
    const own = scale.to(value) - offsets[row];
    const main = densityOf((own - centres[row]) / spreads[row], isRough);
    let density = alternatives.length > 0 ? MAIN_SHARE * main : main;
    for (const other of alternatives)
      density +=
        ((1 - MAIN_SHARE) / alternatives.length) *
        (Number.isNaN(other[row]) ? main : densityOf((own - other[row]) / spreads[row], isRough));
    return (density * scale.slope(value)) / spreads[row];
  };
  const tested = spreadRows(values.length, SAMPLED.quality).filter((row) => isJudged(row) && !target.isSuspect[row]);
  return {
    source,
    quality: tested.reduce((total, row) => total + Math.log(densityAt(row, values[row]) + 1e-300), 0) / tested.length,
    distanceAt(row) {
      const error = errorAt(row) / spreads[row];
      return Math.abs(error) / (error < 0 ? below : above).threshold;
    },
    densityAt,
    intervalAt(row) {
      const at = (distance: number): number => scale.from(centres[row] + offsets[row] + 1.5 * distance * spreads[row]);
      return [at(-below.threshold), at(above.threshold)];
    },
  };
}

function binsOf(centres: Float64Array, rows: Int32Array): Int32Array {
  const sorted = Float64Array.from(rows, (row) => centres[row]).sort();
  const cuts = Array.from({ length: BINS - 1 }, (_, i) => quantileOf(sorted, (i + 1) / BINS));
  return Int32Array.from(centres, (centre) => lastAtMost(cuts, centre) + 1);
}

/** Adds each group's mean of what the effects leave of the sizes: without the row itself, and shrunk as in a mixed model. */
function addEffects(codes: Int32Array, sizes: Float64Array, effects: Float64Array): void {
  const count = codes.reduce((most, code) => Math.max(most, code), 0) + 2;
  const [sums, counts] = [new Float64Array(count), new Float64Array(count)];
  let [total, known] = [0, 0];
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
    const [group, isOwn] = [codes[row] + 1, !Number.isNaN(sizes[row])];
    const others = counts[group] - Number(isOwn);
    effects[row] += (sums[group] - (isOwn ? sizes[row] - effects[row] : 0) - mean * others) / (others + priorRows);
  }
}
