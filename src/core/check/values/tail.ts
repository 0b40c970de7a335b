// How far beyond its usual errors a prediction can be off by itself: a generalised Pareto tail, averaged over its shapes.
import { quantileOf } from './scales';

/** The share of errors on each side that count as its tail, and the normal deviate at which it starts. */
export const TAIL = { share: 0.07, deviate: 1.476 };

const SHAPES = [0.01, 0.1, 0.2, 0.35, 0.55, 0.85];
const SHAPE_PRIORS = [0.55, 0.27, 0.11, 0.045, 0.018, 0.007];
/** The share of a tail that is wrong values, with its prior. They must not pass for a heavy tail, nor it for them. */
const CONTAMINATIONS = [
  [0, 0.55],
  [0.03, 0.15],
  [0.12, 0.2],
  [0.3, 0.1],
];
/** For a normal distribution, as a share of the threshold; with as much weight as so many values. */
const USUAL_EXCESS = { median: 0.25, weight: 5 };
const WRONG_EXCESS = 4;

/** `excesses` are ascending, in units of the threshold that they pass. Gives the density of a further one. */
export function fitTail(excesses: Float64Array): (excess: number) => number {
  const { length } = excesses;
  const seen = length > 0 ? quantileOf(excesses, 0.45) : 0;
  const median = Math.max(
    0.15,
    (Math.min(seen, 1 + length / 10) * length + USUAL_EXCESS.median * USUAL_EXCESS.weight) /
      (length + USUAL_EXCESS.weight),
  );
  const densities = SHAPES.map((shape) => {
    const scale = (1.1 * median * shape) / (2 ** shape - 1);
    return (excess: number): number => Math.exp((-1 / shape - 1) * Math.log1p((shape * excess) / scale)) / scale;
  });
  // Wrong values show only well beyond the threshold.
  const ifWrong = excesses.map((excess) => (2 * excess * WRONG_EXCESS) / (excess + WRONG_EXCESS) ** 3);
  const logs = densities.map((density) => {
    const own = excesses.map(density);
    return CONTAMINATIONS.map(([share, prior]) =>
      own.reduce(
        (total, ifReal, i) => total + Math.log((1 - share) * ifReal + share * ifWrong[i] + 1e-300),
        Math.log(prior),
      ),
    );
  });
  const most = Math.max(...logs.flat());
  const weights = logs.map(
    (own, shape) => SHAPE_PRIORS[shape] * own.reduce((total, log) => total + Math.exp(log - most), 0),
  );
  const total = weights.reduce((a, b) => a + b);
  return (excess) =>
    densities.reduce(
      (density, own, shape) => density + (weights[shape] > 1e-9 * total ? (weights[shape] / total) * own(excess) : 0),
      0,
    );
}
