// The scales on which a column's errors of prediction are about even.
import jStat from 'jstat';
import { lastAtMost } from '../../math/sorted';

export interface Scale {
  to(value: number): number;
  from(scaled: number): number;
  /** The derivative of `to`, which turns a density on the scale into one of the values. */
  slope(value: number): number;
}

const PLAIN: Scale = { to: (value) => value, from: (value) => value, slope: () => 1 };

export const quantileOf = (sorted: ArrayLike<number>, share: number): number => {
  const place = share * (sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
};

/** The values themselves, or for a skewed column their logarithm, in a form that also takes zero and less. */
export function workingScale(sorted: Float64Array): Scale {
  const sizes = sorted
    .map(Math.abs)
    .filter((size) => size > 0)
    .sort();
  const [low, lower, middle, upper, high] = [0.04, 0.25, 0.5, 0.75, 0.96].map((share) => quantileOf(sorted, share));
  const knee = quantileOf(sizes, low < 0 ? 0.4 : 0.04) / (low > 0 ? 3 : 1);
  const log: Scale = {
    to: (value) => Math.asinh(value / knee),
    from: (scaled) => Math.sinh(scaled) * knee,
    slope: (value) => 1 / Math.sqrt(value * value + knee * knee),
  };
  if (!(knee > 0)) return PLAIN;
  if (low < 0) return high - low > 6 * (upper - lower) ? log : PLAIN;
  const skew = ({ to }: Scale): number => Math.abs(Math.log((to(high) - to(middle)) / (to(middle) - to(low))));
  return middle === low || skew(log) < skew(PLAIN) ? log : PLAIN;
}

/** Normal scores by a few quantiles, which go on straight beyond them: a column that ends sharply has steep ends. */
export function normalScores(sorted: Float64Array, base: Scale): Scale {
  const shares = sorted.length < 80 ? [0.1, 0.5, 0.9] : [0.04, 0.12, 0.3, 0.5, 0.7, 0.88, 0.96];
  const knots: number[] = [];
  const scores: number[][] = [];
  for (const share of shares) {
    const knot = base.to(quantileOf(sorted, share));
    if (knot !== knots.at(-1)) scores[knots.push(knot) - 1] = [];
    scores[knots.length - 1].push(jStat.normal.inv(share, 0, 1));
  }
  if (knots.length < 3) return base;
  const heights = scores.map((own) => (own[0] + own[own.length - 1]) / 2);
  const slopes = knots.slice(1).map((knot, i) => (heights[i + 1] - heights[i]) / (knot - knots[i]));
  const pieceOf = (list: number[], value: number): number =>
    Math.max(0, Math.min(slopes.length - 1, lastAtMost(list, value)));
  return {
    to(value) {
      const scaled = base.to(value);
      const piece = pieceOf(knots, scaled);
      return heights[piece] + slopes[piece] * (scaled - knots[piece]);
    },
    from(score) {
      const piece = pieceOf(heights, score);
      return base.from(knots[piece] + (score - heights[piece]) / slopes[piece]);
    },
    slope: (value) => slopes[pieceOf(knots, base.to(value))] * base.slope(value),
  };
}
