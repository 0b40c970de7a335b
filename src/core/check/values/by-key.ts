import { FEWEST_VALUES, scaledValues, type Prediction, type Target } from './target';
import type { Factor } from './predictors';

/** A key must explain this share of a column's variance. */
const LEAST_EXPLAINED = 0.4;

/** Each number predicted by the other rows with its key, for the key that says most: the models have no room for hundreds of products. */
export function predictByKey(target: Target, factors: Factor[]): Prediction | undefined {
  const scaled = scaledValues(target, target.working);
  const isLearnt = (row: number): boolean =>
    !Number.isNaN(scaled[row]) && !target.isSuspect[row] && target.values[row] !== target.atom;
  const origin = target.working.to(target.sorted[target.sorted.length >> 1]);
  const fits = factors.map(({ codes, counts: { length } }) => {
    const [sums, counts] = [new Float64Array(length), new Float64Array(length)];
    let [known, total, squares] = [0, 0, 0];
    for (let row = 0; row < codes.length; row++) {
      if (codes[row] < 0 || !isLearnt(row)) continue;
      const value = scaled[row] - origin;
      sums[codes[row]] += value;
      counts[codes[row]]++;
      known++;
      total += value;
      squares += value * value;
    }
    const within =
      (squares - sums.reduce((between, own, key) => between + (own ** 2 / counts[key] || 0), 0)) / (known - length);
    const explained = known - length < FEWEST_VALUES ? 0 : 1 - within / (squares / known - (total / known) ** 2);
    return { codes, sums, counts, mean: total / known, explained };
  });
  const best = fits.sort((a, b) => b.explained - a.explained).at(0);
  if (!best || !(best.explained >= LEAST_EXPLAINED)) return undefined;

  const { codes, sums, counts, mean, explained } = best;
  const priorRows = Math.max(1e-4, (1 - explained) / explained);
  const [centres, spreads] = [new Float64Array(codes.length), new Float64Array(codes.length)];
  codes.forEach((code, row) => {
    const isOwn = code >= 0 && isLearnt(row);
    const [others, total] =
      code < 0 ? [0, 0] : [counts[code] - Number(isOwn), sums[code] - (isOwn ? scaled[row] - origin : 0)];
    centres[row] = others === 0 ? NaN : origin + (total + priorRows * mean) / (others + priorRows);
    spreads[row] = Math.sqrt(1 + 1 / (others + priorRows));
  });
  return { source: 'row', scale: target.working, centres, spreads, groupings: [codes] };
}
