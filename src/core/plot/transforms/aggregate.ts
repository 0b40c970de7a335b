import jStat from 'jstat';
import { finiteOf, momentsOf } from '../../math/moments';
import { quantileInPlace } from '../../math/quantile';
import type { PlotOptions } from '../kind';
import { valuesAt } from '../rows';

export type Statistic = NonNullable<PlotOptions['statistic']>;
export type ErrorKind = NonNullable<PlotOptions['errorBars']>;

/** What some rows come to. The ends are NaN unless a mean of several values has them. */
export interface Aggregate {
  value: number;
  count: number;
  low: number;
  high: number;
}

const STATISTICS = {
  mean: (values: Float64Array) => momentsOf(values).mean,
  median: (values: Float64Array) => quantileInPlace(values, 0.5),
  sum: (values: Float64Array) => values.reduce((sum, value) => sum + value, 0),
};

export const ERROR_NAMES: Record<ErrorKind, string> = {
  none: '',
  ci: 'the 95% confidence interval of the mean',
  se: 'one standard error to each side of the mean',
  sd: 'one standard deviation to each side of the mean',
};

const students = new Map<number, number>();

/** How many standard errors a 95% interval reaches to each side. */
export function studentReach(freedom: number): number {
  const rounded = Math.min(freedom, 1000);
  if (!students.has(rounded)) students.set(rounded, jStat.studentt.inv(0.975, rounded));
  return students.get(rounded) ?? NaN;
}

export function aggregate(values: Float64Array, rows: Int32Array, statistic: Statistic, errors: ErrorKind): Aggregate {
  const finite = finiteOf(valuesAt(values, rows));
  const count = finite.length;
  const value = count > 0 ? STATISTICS[statistic](finite) : NaN;
  if (statistic !== 'mean' || errors === 'none' || count < 2) return { value, count, low: NaN, high: NaN };
  const standardError = momentsOf(finite).deviation / Math.sqrt(count - 1);
  const reach =
    standardError * { se: 1, sd: Math.sqrt(count), ci: errors === 'ci' ? studentReach(count - 1) : 0 }[errors];
  return { value, count, low: value - reach, high: value + reach };
}

/** Rows in ascending order of x, as the runs that share one. */
export function runsOfEqual(x: Float64Array, rows: Int32Array): Int32Array[] {
  const runs: Int32Array[] = [];
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && x[rows[end]] === x[rows[start]]) end++;
    runs.push(rows.subarray(start, end));
  }
  return runs;
}
