import jStat from 'jstat';
import { logFactorial } from './log-factorial';
import { momentsOf } from './moments';

export interface Distribution {
  parameters: string[];
  /** What the parameters must be, to follow "needs". */
  requirement: string;
  accepts(parameters: readonly number[]): boolean;
  /** Parameters that suit a sample, by its moments. They may be such as `accepts` refuses. */
  fit(sample: Float64Array): number[];
  /** The quantiles at ascending probabilities. For a discrete distribution, the least value that reaches each. */
  quantiles(probabilities: Float64Array, parameters: readonly number[]): Float64Array;
}

/** Summing up to this mean takes about a second. */
const LARGEST_COUNT = 1e11;
/** A t distribution with more degrees of freedom is as good as normal. */
const MOST_FITTED_FREEDOM = 100;
const EULER_GAMMA = 0.5772156649015329;

/** With the sample variance, divided by n - 1. */
function meanAndVariance(sample: Float64Array): [mean: number, variance: number] {
  const { mean, deviation, count } = momentsOf(sample);
  return [mean, (deviation ** 2 * count) / (count - 1)];
}

function meanAndDeviation(sample: Float64Array): number[] {
  const [mean, variance] = meanAndVariance(sample);
  return [mean, Math.sqrt(variance)];
}

const normalQuantile = (probability: number): number => jStat.normal.inv(probability, 0, 1);

/** Adds up the probabilities of the counts, from so far below the mean that nothing is missed. */
function countQuantiles(
  probabilities: Float64Array,
  mean: number,
  most: number,
  logMass: (count: number) => number,
): Float64Array {
  const reach = 40 + 10 * Math.sqrt(mean);
  const last = Math.min(most, Math.ceil(mean + reach));
  let count = Math.max(0, Math.floor(mean - reach));
  let total = Math.exp(logMass(count));
  return probabilities.map((probability) => {
    // The slack keeps a sum that equals the probability from missing it by rounding.
    while (total < probability * (1 - 1e-9) && count < last) total += Math.exp(logMass(++count));
    return count;
  });
}

export const DISTRIBUTIONS = {
  'standard-normal': {
    parameters: [],
    requirement: 'no parameters',
    accepts: () => true,
    fit: () => [],
    quantiles: (probabilities) => probabilities.map(normalQuantile),
  },
  normal: {
    parameters: ['mean', 'sd'],
    requirement: 'a mean, and a standard deviation above 0',
    accepts: ([, deviation]) => deviation > 0,
    fit: meanAndDeviation,
    quantiles: (probabilities, [mean, deviation]) => probabilities.map((p) => mean + deviation * normalQuantile(p)),
  },
  'log-normal': {
    parameters: ['mean of log', 'sd of log'],
    requirement: 'the mean of the logarithms, and their standard deviation above 0',
    accepts: ([, deviation]) => deviation > 0,
    fit: (sample) => (sample.every((value) => value > 0) ? meanAndDeviation(sample.map(Math.log)) : [NaN, NaN]),
    quantiles: (probabilities, [mean, deviation]) =>
      probabilities.map((p) => Math.exp(mean + deviation * normalQuantile(p))),
  },
  exponential: {
    parameters: ['rate'],
    requirement: 'a rate above 0',
    accepts: ([rate]) => rate > 0,
    fit: (sample) => [1 / momentsOf(sample).mean],
    quantiles: (probabilities, [rate]) => probabilities.map((p) => -Math.log1p(-p) / rate),
  },
  uniform: {
    parameters: ['min', 'max'],
    requirement: 'a least value and a greater one',
    accepts: ([min, max]) => min < max,
    fit: (sample) => [momentsOf(sample).min, momentsOf(sample).max],
    quantiles: (probabilities, [min, max]) => probabilities.map((p) => min + p * (max - min)),
  },
  gamma: {
    parameters: ['shape', 'scale'],
    requirement: 'a shape and a scale, both above 0',
    accepts: ([shape, scale]) => shape > 0 && scale > 0,
    fit(sample) {
      const [mean, variance] = meanAndVariance(sample);
      return [mean ** 2 / variance, variance / mean];
    },
    quantiles: (probabilities, [shape, scale]) => probabilities.map((p) => scale * gammaQuantile(p, shape)),
  },
  t: {
    parameters: ['df'],
    requirement: 'degrees of freedom above 0',
    accepts: ([freedom]) => freedom > 0,
    // By the kurtosis, which does not depend on the sample's place and scale.
    fit(sample) {
      const { mean, deviation } = momentsOf(sample);
      const excess = momentsOf(sample.map((value) => ((value - mean) / deviation) ** 4)).mean - 3;
      return [excess > 0 ? Math.min(MOST_FITTED_FREEDOM, 4 + 6 / excess) : MOST_FITTED_FREEDOM];
    },
    quantiles: (probabilities, [freedom]) => probabilities.map((p) => jStat.studentt.inv(p, freedom)),
  },
  'chi-square': {
    parameters: ['df'],
    requirement: 'degrees of freedom above 0',
    accepts: ([freedom]) => freedom > 0,
    fit: (sample) => [momentsOf(sample).mean],
    quantiles: (probabilities, [freedom]) => probabilities.map((p) => 2 * gammaQuantile(p, freedom / 2)),
  },
  f: {
    parameters: ['df1', 'df2'],
    requirement: 'two degrees of freedom, both above 0',
    accepts: ([first, second]) => first > 0 && second > 0,
    fit(sample) {
      const [mean, variance] = meanAndVariance(sample);
      // The moments exist only above four degrees, and a mean of 1 or less fits none.
      const second =
        mean > 1 ? Math.max(5, Math.min(MOST_FITTED_FREEDOM, (2 * mean) / (mean - 1))) : MOST_FITTED_FREEDOM;
      const excess = (variance * (second - 2) ** 2 * (second - 4)) / (2 * second ** 2) - 1;
      return [mean > 0 ? Math.min(MOST_FITTED_FREEDOM, excess > 0 ? (second - 2) / excess : Infinity) : NaN, second];
    },
    quantiles: (probabilities, [first, second]) => probabilities.map((p) => jStat.centralF.inv(p, first, second)),
  },
  weibull: {
    parameters: ['shape', 'scale'],
    requirement: 'a shape and a scale, both above 0',
    accepts: ([shape, scale]) => shape > 0 && scale > 0,
    // By the moments of the logarithms, which follow Gumbel's distribution.
    fit(sample) {
      const [mean, deviation] = sample.every((value) => value > 0)
        ? meanAndDeviation(sample.map(Math.log))
        : [NaN, NaN];
      const shape = Math.PI / (deviation * Math.sqrt(6));
      return [shape, Math.exp(mean + EULER_GAMMA / shape)];
    },
    quantiles: (probabilities, [shape, scale]) => probabilities.map((p) => scale * (-Math.log1p(-p)) ** (1 / shape)),
  },
  beta: {
    parameters: ['shape1', 'shape2'],
    requirement: 'two shapes, both above 0',
    accepts: ([first, second]) => first > 0 && second > 0,
    fit(sample) {
      const [mean, variance] = meanAndVariance(sample);
      const size = sample.every((value) => value >= 0 && value <= 1) ? (mean * (1 - mean)) / variance - 1 : NaN;
      return [mean * size, (1 - mean) * size];
    },
    quantiles: (probabilities, [first, second]) => probabilities.map((p) => jStat.beta.inv(p, first, second)),
  },
  logistic: {
    parameters: ['location', 'scale'],
    requirement: 'a location, and a scale above 0',
    accepts: ([, scale]) => scale > 0,
    fit(sample) {
      const [mean, deviation] = meanAndDeviation(sample);
      return [mean, (deviation * Math.sqrt(3)) / Math.PI];
    },
    quantiles: (probabilities, [location, scale]) => probabilities.map((p) => location + scale * Math.log(p / (1 - p))),
  },
  poisson: {
    parameters: ['mean'],
    requirement: `a mean above 0 and up to ${LARGEST_COUNT.toExponential()}`,
    accepts: ([mean]) => mean > 0 && mean <= LARGEST_COUNT,
    fit: (sample) => [momentsOf(sample).mean],
    quantiles: (probabilities, [mean]) =>
      countQuantiles(probabilities, mean, Infinity, (count) => count * Math.log(mean) - mean - logFactorial(count)),
  },
  binomial: {
    parameters: ['trials', 'p'],
    requirement: 'a whole number of trials, and a probability between 0 and 1',
    accepts: ([trials, p]) => Number.isInteger(trials) && trials > 0 && trials <= LARGEST_COUNT && p > 0 && p < 1,
    fit(sample) {
      const [mean, variance] = meanAndVariance(sample);
      const byMoments = variance < mean ? Math.round(mean ** 2 / (mean - variance)) : 0;
      const trials = Math.max(byMoments, Math.ceil(momentsOf(sample).max));
      return [trials, mean / trials];
    },
    quantiles: (probabilities, [trials, p]) =>
      countQuantiles(probabilities, trials * p, trials, (count) => {
        const ways = logFactorial(trials) - logFactorial(count) - logFactorial(trials - count);
        return ways + count * Math.log(p) + (trials - count) * Math.log1p(-p);
      }),
  },
  /** The failures before the first success, as in R. */
  geometric: {
    parameters: ['p'],
    requirement: 'a probability between 0 and 1',
    accepts: ([p]) => p > 0 && p < 1,
    fit: (sample) => [1 / (1 + momentsOf(sample).mean)],
    quantiles: (probabilities, [p]) =>
      probabilities.map((share) => Math.max(0, Math.ceil(Math.log1p(-share) / Math.log1p(-p) - 1 - 1e-12))),
  },
} satisfies Record<string, Distribution>;

export type DistributionName = keyof typeof DISTRIBUTIONS;

/** From this shape on, jStat's series is cut off too early, and Wilson and Hilferty's cube is the more exact. */
const LARGE_SHAPE = 1000;

function gammaQuantile(probability: number, shape: number): number {
  if (shape < LARGE_SHAPE) return jStat.gamma.inv(probability, shape, 1);
  return shape * (1 - 1 / (9 * shape) + normalQuantile(probability) / (3 * Math.sqrt(shape))) ** 3;
}
