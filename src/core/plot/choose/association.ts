// How much one column says of another, as a share of variance from 0 to 1, less what chance would give.
import { correlation } from '../../math/correlation';
import { range } from '../../math/random';
import { deviateNeeded } from '../../math/significance';
import type { Grouping } from '../../structure/grouping';

/** How often the best of all the tests on a table of noise is taken for something. */
const FALSE_ALARMS = 0.02;

/** A share of variance, with the rows and the degrees of freedom that it took. */
export interface Fit {
  share: number;
  rows: number;
  freedom: number;
}

/** Takes from the fit's likelihood ratio what the best of so many tests reaches by luck. */
export function beyondChance({ share, rows, freedom }: Fit, tests: number): number {
  if (freedom < 1 || rows < freedom + 3 || !(share > 0)) return 0;
  // Wilson and Hilferty's quantile of chi-square.
  const variance = 2 / (9 * freedom);
  const luck = freedom * (1 - variance + deviateNeeded(tests, FALSE_ALARMS) * Math.sqrt(variance)) ** 3;
  return Math.max(0, 1 - (1 - share) * Math.exp(luck / (rows - 1.5 - freedom / 2)));
}

/** The places of the finite values, from the least value up. */
export function ascending(values: Float64Array): Int32Array {
  return range(values.length)
    .filter((at) => Number.isFinite(values[at]))
    .sort((a, b) => values[a] - values[b] || a - b);
}

/** Between 0 and 1, so that no outlier counts for more than another value. Ties share their mean rank. */
export function ranksOf(values: Float64Array): Float64Array {
  const order = ascending(values);
  const ranks = new Float64Array(values.length).fill(NaN);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && values[order[end]] === values[order[start]]) end++;
    for (let i = start; i < end; i++) ranks[order[i]] = (start + end) / 2 / order.length;
  }
  return ranks;
}

/** R² of a straight line; of ranks, the square of Spearman's correlation. */
export function lineFit(a: Float64Array, b: Float64Array): Fit {
  let rows = 0;
  for (let i = 0; i < a.length; i++) rows += +Number.isFinite(a[i] + b[i]);
  return { share: correlation(a, b) ** 2 || 0, rows, freedom: 1 };
}

/** The correlation ratio η², and each group's mean. */
export function groupFit(values: Float64Array, { codes, count }: Grouping): Fit & { means: Float64Array } {
  const [sums, sizes] = [new Float64Array(count), new Float64Array(count)];
  let [rows, sum, squares, between, freedom] = [0, 0, 0, 0, -1];
  for (let i = 0; i < values.length; i++) {
    if (codes[i] < 0 || Number.isNaN(values[i])) continue;
    sums[codes[i]] += values[i];
    sizes[codes[i]]++;
    sum += values[i];
    squares += values[i] ** 2;
    rows++;
  }
  const means = sums.map((total, group) => total / sizes[group]);
  sizes.forEach((size, group) => {
    if (size === 0) return;
    between += size * (means[group] - sum / rows) ** 2;
    freedom++;
  });
  const total = squares - sum ** 2 / rows;
  return { share: total > 1e-9 ? Math.min(1, between / total) : 0, rows, freedom, means };
}

/** What is left of the values when each group's mean is taken away. */
export function residualsOf(values: Float64Array, groups: Grouping): Float64Array {
  const { means } = groupFit(values, groups);
  return values.map((value, i) => value - means[groups.codes[i]]);
}

/**
 * Linfoot's R² from the mutual information of two groupings, whose rows may stand for `weights` cases each.
 * `determined` is the larger of Theil's two uncertainty coefficients: 1 if either gives the other.
 */
export function crossFit(a: Grouping, b: Grouping, weights?: Float64Array): Fit & { determined: number } {
  const [cells, ofA, ofB] = [a.count * b.count, a.count, b.count].map((length) => new Float64Array(length));
  let rows = 0;
  for (let i = 0; i < a.codes.length; i++) {
    const weight = weights ? weights[i] : 1;
    if (a.codes[i] < 0 || b.codes[i] < 0 || !(weight > 0)) continue;
    cells[a.codes[i] * b.count + b.codes[i]] += weight;
    ofA[a.codes[i]] += weight;
    ofB[b.codes[i]] += weight;
    rows += weight;
  }
  const [joint, first, second] = [cells, ofA, ofB].map((counts) =>
    counts.reduce((sum, count) => (count > 0 ? sum - (count / rows) * Math.log(count / rows) : sum), 0),
  );
  const information = first + second - joint;
  return {
    share: 1 - Math.exp(-2 * information),
    rows,
    freedom: (a.count - 1) * (b.count - 1),
    determined: information / Math.min(first, second) || 0,
  };
}

/** How well each value foretells the next in this order, by von Neumann's ratio. No step leads from one series to another. */
export function serialFit(ranks: Float64Array, order: Int32Array, series?: Int32Array): Fit {
  let [rows, steps, squares, last] = [0, 0, 0, -1];
  for (const at of order) {
    if (Number.isNaN(ranks[at])) continue;
    if (last >= 0 && series?.[at] === series?.[last]) {
      steps += (ranks[at] - ranks[last]) ** 2;
      squares += (ranks[at] - 0.5) ** 2 + (ranks[last] - 0.5) ** 2;
      rows++;
    }
    last = at;
  }
  return { share: Math.max(0, 1 - steps / squares) ** 2 || 0, rows, freedom: 1 };
}

/** 0 up to `from`, 1 from `to` on, and straight between. */
export function ramp(value: number, from: number, to: number): number {
  return Math.max(0, Math.min(1, (value - from) / (to - from)));
}
