import { groups } from 'd3-array';
import type { Bars } from '../../view/plot-spec';

/**
 * Puts each set of bars on the one before it in its facet; negative values stack downwards. All sets have the same
 * places. As shares, each stack adds up to 100.
 */
export function stacked(sets: Bars[], asShares: boolean): Bars[] {
  return groups(sets, ({ facet }) => facet).flatMap(([, own]) => {
    const totals = own[0].value.map((_, i) => own.reduce((sum, { value }) => sum + (Math.abs(value[i]) || 0), 0));
    const [tops, bottoms] = [totals.map(() => 0), totals.map(() => 0)];
    return own.map((bars) => {
      const sizes = asShares ? bars.value.map((size, i) => (100 * size) / totals[i]) : bars.value;
      const foot = sizes.map((size, i) => (size < 0 ? bottoms : tops)[i]);
      const value = sizes.map((size, i) => (Number.isNaN(size) ? NaN : ((size < 0 ? bottoms : tops)[i] += size)));
      return { ...bars, foot, value };
    });
  });
}

/** The middle and the width of the `index`-th of `count` things that stand side by side in `width`. */
export function dodged(index: number, count: number, width: number): { offset: number; width: number } {
  return { offset: ((index - (count - 1) / 2) * width) / count, width: width / count };
}
