// Each number predicted from the rest of its row by the forest that Auto fills with.
import type { Feature } from '../../learn/forest';
import { crossValidate, type Work } from './cross-validate';
import type { Factor } from './predictors';
import { scaledValues, type Prediction, type Target } from './target';

export const FEWEST_FOREST_ROWS = 60;
/** Beyond this many deviations, a value would only unsettle its neighbours' predictions. */
const FARTHEST = 4;
/** The forest knows a label by one of 32 bits. */
const NO_LABEL = 31;

/** `normal` has the normal model's predictions. */
export async function predictByForests(
  targets: Target[],
  factors: Factor[],
  normal: Prediction[],
  work: Work,
): Promise<Prediction[]> {
  if (targets[0].values.length < FEWEST_FOREST_ROWS || normal.length === 0) return [];
  const features = featuresOf(targets, factors, normal);
  const questions = targets.map((target, index) => {
    const scaled = scaledValues(target, target.ranks);
    return {
      features: features.filter((_, other) => other !== index),
      target:
        target.ranks === target.working
          ? scaled
          : scaled.map((score) => Math.max(-FARTHEST, Math.min(FARTHEST, score))),
      classCount: 0,
      isLearnt: (row: number) =>
        !Number.isNaN(scaled[row]) && !target.isSuspect[row] && target.values[row] !== target.atom,
    };
  });
  // A forest cannot follow a row that lies beyond all others. The normal model's spread says how far out a row is.
  return (await crossValidate(questions, work)).map((centres, index) => ({
    source: 'row',
    scale: targets[index].ranks,
    centres,
    spreads: normal[index].spreads,
  }));
}

/** The targets, then the factors. The normal model's predictions stand in for missing and blamed numbers. */
export function featuresOf(targets: Target[], factors: Factor[], normal: Prediction[]): Feature[] {
  const numbers = targets.map((target, index) => {
    const scaled = scaledValues(target, target.working);
    // The features have 32 bits.
    const origin = target.working.to(target.sorted[target.sorted.length >> 1]);
    const values = new Float32Array(scaled.length);
    for (let row = 0; row < values.length; row++)
      values[row] =
        (Number.isNaN(scaled[row]) || target.isBlamed[row] ? normal[index].centres[row] : scaled[row]) - origin;
    return { values, isLabel: false };
  });
  const labels = factors.map(({ codes }) => new Float32Array(codes.map((code) => (code < 0 ? NO_LABEL : code))));
  return [...numbers, ...labels.map((values) => ({ values, isLabel: true }))];
}
