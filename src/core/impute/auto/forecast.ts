import { momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import { learnable, type Dataset } from '../dataset';
import { pickedCells } from './cells';
import type { Scale } from './scale';
import { fitSpread, type Stacked, type ErrorShape, type Spread } from './spread';
import type { Tested } from './tested';
import { findZeros, type Zeros } from './zeros';

/** On a log scale the mean lies above the middle. Where little is known, it would lie above nearly all values. */
const MOST_SKEW = 0.15;

/** Turns one number variable's stack into fills, intervals and draws in its own units. */
export class Forecast {
  readonly spread?: Spread;
  private readonly zeros?: Zeros;
  private readonly bounds: [number, number];
  /** The mean absolute error of the column's mean. */
  private readonly blindSize: number;
  private readonly isFlag: boolean;

  constructor(
    data: Dataset,
    private readonly tested: Tested,
    hidden: Stacked,
    weights: Float64Array,
    private readonly timeShare: number,
  ) {
    const { variable, truths } = tested;
    const { scale } = this;
    const known = learnable(data, variable);
    this.bounds = variable.traits?.bounds ?? [-Infinity, Infinity];
    this.blindSize = Math.sqrt(2 / Math.PI) * momentsOf(known).deviation;
    this.isFlag = !scale.isLog && known.every((value) => value === 0 || value === 1 || Number.isNaN(value));
    if (truths.length === 0) return;
    this.zeros = scale.isLog ? undefined : findZeros(known, hidden.values, truths);
    const places = range(truths.length).filter((i) => !this.isZero(hidden.values[i]));
    if (places.length === 0) return;
    const pick = (values: Float64Array): Float64Array => Float64Array.from(places, (i) => values[i]);
    const others = { cells: pickedCells(hidden.cells, pick), values: pick(hidden.values) };
    this.spread = fitSpread(others, pick(truths), weights, timeShare);
  }

  /** The mean absolute error to expect of each cell, on the working scale. */
  sizesOf(stacked: Stacked): Float64Array {
    const sizes = this.spread?.sizesOf(stacked) ?? stacked.values.map(() => this.blindSize);
    return sizes.map((size, i) => {
      // The hidden cells all had neighbours in time.
      if (this.timeShare > 0.3 && Number.isNaN(stacked.cells.timeDeviations?.[i]))
        return Math.max(size, this.blindSize);
      const beyond = stacked.cells.extrapolations?.find(({ shares }) => shares[i] > 0);
      return beyond ? size + beyond.shares[i] * Math.max(0, beyond.sizes[i] - size) : size;
    });
  }

  bestGuess(value: number, size: number, shape: ErrorShape): number {
    if (this.isZero(value)) return 0;
    const lift = this.scale.isLog ? Math.min(MOST_SKEW, (size * shape.rootMeanSquare) ** 2 / 2) : 0;
    return this.inUnits(value + lift);
  }

  /** The value that has this share of the true ones below it. `error` is the shape's quantile at that share. */
  quantile(value: number, size: number, share: number, error: number): number {
    if (this.isFlag) return Number(share > 1 - value);
    return this.inUnits(this.isZero(value) ? (this.zeros?.shape.quantile(share) ?? 0) : value + size * error);
  }

  /** The root mean squared error in the column's units. */
  deviation(value: number, size: number, shape: ErrorShape): number {
    if (this.isZero(value)) return this.zeros?.shape.rootMeanSquare ?? 0;
    const deviation = size * shape.rootMeanSquare;
    return (this.scale.from(value + deviation) - this.scale.from(value - deviation)) / 2;
  }

  private get scale(): Scale {
    return this.tested.scales.working;
  }

  private isZero(value: number): boolean {
    return this.zeros !== undefined && value <= this.zeros.threshold;
  }

  private inUnits(value: number): number {
    return Math.min(this.bounds[1], Number.MAX_VALUE, Math.max(this.bounds[0], this.scale.from(value)));
  }
}
