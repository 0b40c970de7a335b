// How far off each single fill may be, learnt from the hidden cells. All of it is on the working scale.
import jStat from 'jstat';
import { addOuterProduct, dot, factorize, solve } from '../../math/cholesky';
import { momentsOf } from '../../math/moments';
import type { Cells } from './cells';

/** Some cells with their stack. */
export interface Stacked {
  cells: Cells;
  values: Float64Array;
}

/** Something about a cell that its error may grow with. */
interface Sign {
  of(stacked: Stacked): Float64Array | undefined;
  /** What the slope of the log of the error is thought to be beforehand, and how precisely. */
  prior: number;
  priorPrecision: number;
  /** Beyond the range of the hidden cells it counts in full. Otherwise only a little. */
  isTrusted?: boolean;
}

export interface Spread {
  /** The mean absolute error to expect of each cell. */
  sizesOf(stacked: Stacked): Float64Array;
  /** Each hidden cell's error over its size. */
  errors: Float64Array;
}

const ROUNDS = 12;
const LEAST_MISS = 0.03;

/**
 * A log-linear model of the errors' sizes. They may grow with the depth of a gap, with what the row lacks, with the value
 * itself, and with how much the candidates disagree. `timeShare` is the weight of the candidates that follow time.
 */
export function fitSpread(hidden: Stacked, truths: Float64Array, weights: Float64Array, timeShare: number): Spread {
  const misses = truths.map((truth, i) => truth - hidden.values[i]);
  const usual = momentsOf(misses.map(Math.abs)).mean || 1e-300;
  const { deviation } = momentsOf(hidden.values);
  const signs: Sign[] = [
    { of: ({ cells }) => cells.timeDeviations?.map(Math.log), prior: timeShare, priorPrecision: 8, isTrusted: true },
    { of: ({ cells }) => cells.rowDeviations?.map(Math.log), prior: 0.8 * (1 - timeShare), priorPrecision: 8 },
    { of: ({ values }) => values.map((value) => value / (deviation || Infinity)), prior: 0, priorPrecision: 30 },
    {
      of: (stacked) => disagreement(stacked, weights).map((size) => Math.log(size + 0.2 * usual)),
      prior: 0.15,
      priorPrecision: 10,
    },
  ];
  const ranges = signs.map((sign) => momentsOf(sign.of(hidden) ?? new Float64Array()));
  const width = signs.length + 1;
  const designOf = (stacked: Stacked): Float64Array => {
    const design = new Float64Array(stacked.values.length * width).fill(1);
    signs.forEach((sign, s) => {
      const { mean, min, max } = ranges[s];
      const reach = sign.isTrusted ? Infinity : (max - min) / 4;
      const values = sign.of(stacked);
      for (let i = 0; i < stacked.values.length; i++) {
        const offset = Math.min(max + reach, Math.max(min - reach, values?.[i] ?? NaN)) - mean;
        design[i * width + s] = Number.isFinite(offset) ? offset : 0;
      }
    });
    return design;
  };
  const slopes = Float64Array.of(...signs.map(({ prior }) => prior), Math.log(usual));
  const sizesIn = (design: Float64Array): Float64Array =>
    new Float64Array(design.length / width).map((_, i) => Math.exp(dot(design, i * width, slopes, 0, width)));

  // Fisher's scoring for Laplace errors, whose information does not change from round to round.
  const design = designOf(hidden);
  const information = new Float64Array(width * width);
  for (let i = 0; i < truths.length; i++) addOuterProduct(information, width, design, i * width);
  signs.forEach(({ priorPrecision }, s) => (information[s * width + s] += priorPrecision));
  factorize(information, width);
  for (let round = 0; round < ROUNDS; round++) {
    const step = slopes.map((slope, s) => (s < signs.length ? signs[s].priorPrecision * (signs[s].prior - slope) : 0));
    sizesIn(design).forEach((size, i) => {
      // Cells that are hit exactly would drive the slopes without end.
      const excess = Math.min(8, Math.max(Math.abs(misses[i]), LEAST_MISS * usual) / size) - 1;
      for (let s = 0; s < width; s++) step[s] += excess * design[i * width + s];
    });
    solve(information, width, step);
    step.forEach((change, s) => (slopes[s] += Math.max(-1, Math.min(1, 0.7 * change))));
  }

  // Each cell helped to set its own size. Without it, that would have been a little different.
  const errors = sizesIn(design).map((size, i) => {
    const solved = design.slice(i * width, (i + 1) * width);
    solve(information, width, solved);
    const leverage = Math.min(0.5, dot(solved, 0, design, i * width, width));
    const error = misses[i] / size;
    return error * Math.exp((leverage / (1 - leverage)) * (Math.min(4, Math.abs(error)) - 1));
  });
  const largest = Math.max(momentsOf(misses.map(Math.abs)).max, 3 * deviation);
  return { sizesOf: (stacked) => sizesIn(designOf(stacked)).map((size) => Math.min(size, largest)), errors };
}

function disagreement({ cells, values }: Stacked, weights: Float64Array): Float64Array {
  const used = [...weights.keys()].filter((method) => weights[method] > 0);
  return values.map((value, i) =>
    Math.sqrt(
      used.reduce((sum, method) => sum + weights[method] * (cells.estimates[method].values[i] - value) ** 2, 0),
    ),
  );
}

const FEWEST_FOR_QUANTILES = 40;

/** The distribution of errors over their sizes: as they came, or Student's where they are too few to show their tails. */
export class ErrorShape {
  private readonly sorted: Float64Array;
  readonly mean: number;
  readonly rootMeanSquare: number;

  constructor(errors: Float64Array) {
    this.sorted = errors.filter(Number.isFinite).sort();
    const { mean, deviation, count } = momentsOf(this.sorted);
    this.mean = count >= FEWEST_FOR_QUANTILES ? mean : 0;
    this.rootMeanSquare = count > 0 ? Math.hypot(mean, deviation) : Math.sqrt(Math.PI / 2);
  }

  quantile(share: number): number {
    const { sorted } = this;
    const { length } = sorted;
    const student = (p: number): number => this.rootMeanSquare * jStat.studentt.inv(p, Math.max(2, length));
    if (length < FEWEST_FOR_QUANTILES) return student(share);
    const position = share * (length + 1) - 1;
    if (position <= 0) return Math.min(sorted[0], student(share));
    if (position >= length - 1) return Math.max(sorted[length - 1], student(share));
    const rank = Math.floor(position);
    return sorted[rank] + (position - rank) * (sorted[rank + 1] - sorted[rank]);
  }
}
