import { argmax } from '../../math/matrix';
import { finiteOf, momentsOf } from '../../math/moments';
import { quantileInPlace, quantileOfKnown } from '../../math/quantile';
import { hasShares, learnable, type Imputer, type MethodOptions } from '../dataset';
import { levelShares } from '../encode';

/** Fills a column of numbers with one statistic of its known values, and a column of labels with the commonest. */
function fillWith(statistic: (withHoles: Float64Array, options: MethodOptions) => number): Imputer {
  return (data, options) =>
    data.variables.map((variable) => {
      const { wanted, levelCount, scale } = variable;
      const values = new Float64Array(wanted.length);
      if (wanted.length === 0) return { values };
      if (levelCount === 0) return { values: values.fill(statistic(learnable(data, variable), options)) };
      const overall = levelShares(data, variable);
      const shares = hasShares(variable)
        ? new Float64Array(wanted.length * levelCount).map((_, i) => overall[i % levelCount])
        : undefined;
      // On a scale, the statistic is that of the answers' places.
      const places =
        scale && learnable(data, variable).map((code) => (scale.includes(code) ? scale.indexOf(code) : NaN));
      const answer = places?.some(Number.isFinite) ? scale?.[Math.round(statistic(places, options))] : undefined;
      return { values: values.fill(answer ?? argmax(overall)), shares };
    });
}

export const mean = fillWith((values) => momentsOf(values).mean);

export const median = fillWith((values) => quantileOfKnown(values, 0.5));

/** The smallest of the commonest values. */
export const mode = fillWith((values) => {
  const known = finiteOf(values).sort();
  let [best, longest] = [known[0], 0];
  for (let start = 0, end = 0; start < known.length; start = end) {
    while (known[end] === known[start]) end++;
    if (end - start > longest) [best, longest] = [known[start], end - start];
  }
  return best;
});

/** The mean of the values from the lower percentile to the upper, both included; if there are none, their midpoint. */
export const trimmedMean = fillWith((values, { lower = 10, upper = 90 }) => {
  const known = finiteOf(values);
  const [low, high] = [quantileInPlace(known, lower / 100), quantileInPlace(known, upper / 100)];
  const kept = known.filter((value) => value >= low && value <= high);
  return kept.length > 0 ? momentsOf(kept).mean : (low + high) / 2;
});
