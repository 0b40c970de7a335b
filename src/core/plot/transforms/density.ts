import { momentsOf } from '../../math/moments';
import { quantileInPlace } from '../../math/quantile';

export interface Density {
  at: Float64Array;
  heights: Float64Array;
  bandwidth: number;
}

const POINTS = 256;
/** Values are shared between the nodes of a grid this much finer than the bandwidth. */
const FINENESS = 8;
/** In bandwidths: how far a kernel counts, and how far a curve goes on beyond the values. */
const [KERNEL_REACH, TAIL] = [6, 3];

/** Silverman's rule, as R's bw.nrd0. */
export function usualBandwidth(values: Float64Array): number {
  const { count, deviation, mean } = momentsOf(values);
  const copy = values.slice();
  const sample = deviation * Math.sqrt(count / (count - 1)) || 0;
  const spread = Math.min(sample, (quantileInPlace(copy, 0.75) - quantileInPlace(copy, 0.25)) / 1.34);
  return 0.9 * (spread || sample || Math.abs(mean) || 1) * count ** -0.2;
}

export interface DensityOptions {
  bandwidth?: number;
  /** It ends at the least and the greatest value. */
  isTrimmed?: boolean;
  /** No value can lie below zero, so what a kernel puts there is folded back. */
  isPositive?: boolean;
}

/** A Gaussian kernel estimate of finite values. */
export function densityOf(values: Float64Array, { isTrimmed, isPositive, ...options }: DensityOptions = {}): Density {
  const { min, max } = momentsOf(values);
  const bandwidth = options.bandwidth ?? usualBandwidth(values);
  const step = bandwidth / FINENESS;
  // Only the nodes that have values are kept, so that a far outlier costs nothing.
  const weights = new Map<number, number>();
  for (const value of values) {
    const node = Math.floor((value - min) / step);
    const share = (value - min) / step - node;
    weights.set(node, (weights.get(node) ?? 0) + 1 - share).set(node + 1, (weights.get(node + 1) ?? 0) + share);
  }
  const heightAt = (position: number): number => {
    const centre = (position - min) / step;
    let sum = 0;
    for (let i = -KERNEL_REACH * FINENESS; i <= KERNEL_REACH * FINENESS; i++) {
      const node = Math.round(centre) + i;
      sum += (weights.get(node) ?? 0) * Math.exp(-(((node - centre) / FINENESS) ** 2) / 2);
    }
    return sum / (values.length * bandwidth * Math.sqrt(2 * Math.PI));
  };
  const tail = isTrimmed && max > min ? 0 : TAIL * bandwidth;
  const [from, to] = [isPositive ? Math.max(0, min - tail) : min - tail, max + tail];
  // Even points alone could step over a narrow peak.
  const even = Array.from({ length: POINTS }, (_, i) => from + (i * (to - from)) / (POINTS - 1));
  const nodes = (to - from) / POINTS > bandwidth / 2 ? [...weights.keys()].map((node) => Math.round(node / 4)) : [];
  const near = [...new Set(nodes.slice(0, 20_000).flatMap((node) => [-8, -4, -2, 0, 2, 4, 8].map((by) => node + by)))];
  const at = Float64Array.from([
    ...even,
    ...near.map((node) => min + 4 * node * step).filter((x) => x > from && x < to),
  ]).sort();
  return { at, heights: at.map((position) => heightAt(position) + (isPositive ? heightAt(-position) : 0)), bandwidth };
}
