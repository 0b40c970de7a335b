import { group, mean } from 'd3-array';
import { finiteOf, momentsOf } from '../../math/moments';
import { pool, reachOf } from '../../math/pooling';
import { quantileInPlace } from '../../math/quantile';
import type { Copies, PlotOptions } from '../kind';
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
  if (!students.has(rounded)) students.set(rounded, reachOf(rounded));
  return students.get(rounded) ?? NaN;
}

export function aggregate(
  values: Float64Array,
  rows: Int32Array,
  statistic: Statistic,
  errors: ErrorKind,
  copies?: Copies,
): Aggregate {
  if (copies) return pooled(values, rows, statistic, errors, copies);
  const finite = finiteOf(valuesAt(values, rows));
  const count = finite.length;
  const value = count > 0 ? STATISTICS[statistic](finite) : NaN;
  if (statistic !== 'mean' || errors === 'none' || count < 2) return { value, count, low: NaN, high: NaN };
  const standardError = momentsOf(finite).deviation / Math.sqrt(count - 1);
  const reach =
    standardError * { se: 1, sd: Math.sqrt(count), ci: errors === 'ci' ? studentReach(count - 1) : 0 }[errors];
  return { value, count, low: value - reach, high: value + reach };
}

/** Each imputation's figure, averaged. Its error has their disagreement in it too. */
function pooled(
  values: Float64Array,
  rows: Int32Array,
  statistic: Statistic,
  errors: ErrorKind,
  copies: Copies,
): Aggregate {
  const parts = Array.from(group(rows, (row) => copies.numbers[row]).values(), (own) =>
    aggregate(values, Int32Array.from(own), statistic, errors === 'ci' ? 'se' : errors),
  ).filter(({ count }) => count > 0);
  const count = parts.reduce((sum, part) => sum + part.count, 0) / copies.count;
  // An imputed label may leave a group without rows in some copies.
  const value = (mean(parts, (part) => part.value) ?? NaN) * (statistic === 'sum' ? parts.length / copies.count : 1);
  const figures = parts.map((part) => ({
    value: part.value,
    variance: (part.high - part.value) ** 2,
    freedom: part.count - 1,
  }));
  if (figures.length === 0 || figures.some(({ variance }) => Number.isNaN(variance)))
    return { value, count, low: NaN, high: NaN };
  const { variance, freedom } = pool(errors === 'sd' ? figures.map((figure) => ({ ...figure, value })) : figures);
  const reach = Math.sqrt(variance) * (errors === 'ci' ? reachOf(freedom) : 1);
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
