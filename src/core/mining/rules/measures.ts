import { fisherGreater } from '../../math/fisher';
import type { Fraction } from '../../math/share';

/** Of `total` baskets, `left` hold the antecedent, `right` the consequent, and `both` the two together. */
export type Measure = (both: number, left: number, right: number, total: number) => number;

/** Each divides whole numbers once, so that measures which are equal come out equal. In the order of the columns. */
export const MEASURES = {
  count: (both) => both,
  support: (both, _left, _right, total) => both / total,
  confidence: (both, left) => both / left,
  lift: (both, left, right, total) => (both * total) / (left * right),
  leverage: (both, left, right, total) => (both * total - left * right) / (total * total),
  conviction: (both, left, right, total) =>
    both === left ? Infinity : ((total - right) * left) / (total * (left - both)),
  p: fisherGreater,
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

/** A threshold that keeps its ties, however the division would round. */
export class Minimum {
  private readonly value: number;

  constructor(private readonly fraction: Fraction) {
    this.value = Number(fraction.numerator) / Number(fraction.denominator);
  }

  /** Whether (top * topFactor) / (bottom * bottomFactor) reaches it. */
  isReached(top: number, bottom: number, topFactor = 1, bottomFactor = 1): boolean {
    const gap = (top * topFactor) / (bottom * bottomFactor) - this.value;
    if (Math.abs(gap) > 1e-12 * this.value) return gap > 0;
    const { numerator, denominator } = this.fraction;
    return BigInt(top) * BigInt(topFactor) * denominator >= BigInt(bottom) * BigInt(bottomFactor) * numerator;
  }
}
