// A prediction with the distribution of its errors, learnt from how far off it is in the other rows.

import { spreadRows } from '../../structure/sample';
import { binsOf, locate, valuesAt } from './error-sizes';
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

const SAMPLED = { errors: 15_000, quality: 600 };

const MAIN_SHARE = 0.7;

/** `groupings` put rows into groups whose errors may differ in size. Undefined if there is too little to learn from. */
export function forecastOf(target: Target, prediction: Prediction, groupings: Int32Array[]): Forecast | undefined {
  const { scale, centres, alternatives = [], source } = prediction;
  const { values, atom } = target;
  const scaled = scaledValues(target, scale);
  const isJudged = (row: number): boolean => !Number.isNaN(scaled[row] + centres[row]) && values[row] !== atom;
  const rows = spreadRows(values.length, SAMPLED.errors).filter(isJudged);
  if (rows.length < FEWEST_VALUES) return undefined;

  const { offsets, spreads } = locate(
    target,
    prediction,
    rows,
    source === 'column' ? [] : [binsOf(centres, rows), ...(prediction.groupings ?? []), ...groupings],
  );
  const errorAt = (row: number): number => (scaled[row] - centres[row] - offsets[row]) / spreads[row];
  const errors = valuesAt(rows, errorAt).sort();
  const doubt = 1 + 4 / rows.length;
  const [below, above] = [-1, 1].map((side) => {
    // Among a few rows, one wrong value would be the quantile.
    const threshold =
      doubt *
      Math.min(1.5 + rows.length / 15, Math.max(0.8, side * quantileOf(errors, 0.5 + side * (0.5 - TAIL.share))));
    const excesses = errors
      .map((error) => (side * error) / threshold - 1)
      .filter((excess) => excess > 0)
      .sort();
    // A scale from 1 to 5 has no tail at all.
    return { threshold, tail: fitTail(excesses), share: Math.min(TAIL.share, (excesses.length + 0.5) / rows.length) };
  });
  const densityOf = (error: number, isRough: boolean): number => {
    const { threshold, tail, share } = error < 0 ? below : above;
    const distance = Math.abs(error) / threshold;
    if (distance <= 1) return (0.4 * TAIL.deviate * Math.exp(-0.5 * (TAIL.deviate * distance) ** 2)) / threshold;
    return (share * (isRough ? 2.9 * Math.exp(-2.9 * (distance - 1)) : tail(distance - 1))) / threshold;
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
      const error = errorAt(row);
      return Math.abs(error) / (error < 0 ? below : above).threshold;
    },
    densityAt,
    intervalAt(row) {
      const at = (distance: number): number =>
        Math.max(-1e300, Math.min(1e300, scale.from(centres[row] + offsets[row] + 1.5 * distance * spreads[row])));
      return [at(-below.threshold), at(above.threshold)];
    },
  };
}
