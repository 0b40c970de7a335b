// The statistics of one column in each group.
import { fsum } from 'd3-array';
import { csvNumber } from '../io/csv-writer';
import { momentsOf } from '../math/moments';
import { quantileInPlace } from '../math/quantile';
import type { Grouping } from '../structure/grouping';
import type { Statistic } from './statistics';

const DIGITS = { usual: 10, pooled: 12, most: 15 };

/** A column's known values, sorted into groups. */
export class GroupedValues {
  private readonly starts: Int32Array;
  /** In units of the column's last decimal if they add up exactly so. Otherwise as they are, and `scale` is unset. */
  private readonly values: Float64Array;
  private readonly scale: number | undefined;

  constructor(
    values: Float64Array,
    { codes, count }: Grouping,
    private readonly decimals = 0,
  ) {
    const scale = (this.scale = exactScale(values, decimals));
    const starts = (this.starts = new Int32Array(count + 1));
    for (let row = 0; row < codes.length; row++) if (!Number.isNaN(values[row])) starts[codes[row] + 1]++;
    for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
    const [sorted, next] = [(this.values = new Float64Array(starts[count])), starts.slice()];
    for (let row = 0; row < codes.length; row++) {
      const value = values[row];
      if (!Number.isNaN(value)) sorted[next[codes[row]]++] = scale ? Math.round(value * scale) : value;
    }
  }

  countIn(group: number): number {
    return this.starts[group + 1] - this.starts[group];
  }

  /** NaN if the group has too few values. */
  figure(statistic: Statistic, group: number): number {
    const count = this.countIn(group);
    if (statistic === 'count') return count;
    if (count === 0) return NaN;
    const own = this.values.subarray(this.starts[group], this.starts[group + 1]);
    return this.unscaled(statistic, own) / (this.scale ?? 1);
  }

  /** The figure without digits that are only noise. */
  text(statistic: Statistic, group: number): string {
    const value = this.figure(statistic, group);
    if (!Number.isFinite(value) || Number.isInteger(value)) return csvNumber(value);
    if (statistic === 'mean' || statistic === 'sd') {
      const needed = Math.ceil(Math.log10(Math.abs(value))) + this.decimals + 2;
      return csvNumber(value, Math.min(DIGITS.most, Math.max(DIGITS.usual, needed)));
    }
    const isExact = this.scale !== undefined || statistic === 'min' || statistic === 'max';
    return isExact ? String(value) : csvNumber(value, DIGITS.most);
  }

  private unscaled(statistic: Exclude<Statistic, 'count'>, own: Float64Array): number {
    const { length } = own;
    switch (statistic) {
      case 'sum':
        return this.sumOf(own);
      case 'mean':
        return this.sumOf(own) / length;
      case 'median':
        return quantileInPlace(own, 0.5);
      case 'min':
        return own.reduce((least, value) => Math.min(least, value));
      case 'max':
        return own.reduce((most, value) => Math.max(most, value));
      case 'sd': {
        const { count, deviation } = momentsOf(own);
        return count < length || length < 2 ? NaN : deviation * Math.sqrt(length / (length - 1));
      }
    }
  }

  private sumOf(own: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < own.length; i++) sum += own[i];
    return this.scale || !Number.isFinite(sum) ? sum : fsum(own);
  }
}

/** The same for stacked imputations: each copy's figure, averaged. */
export class PooledValues {
  private readonly parts: GroupedValues;

  constructor(
    values: Float64Array,
    groups: Grouping,
    private readonly copies: Grouping,
    decimals: number,
  ) {
    const codes = groups.codes.map((group, row) => group * copies.count + copies.codes[row]);
    this.parts = new GroupedValues(values, { codes, count: groups.count * copies.count }, decimals);
  }

  countIn(group: number): number {
    return this.figure('count', group);
  }

  figure(statistic: Statistic, group: number): number {
    const { count } = this.copies;
    const figures = Array.from({ length: count }, (_, copy) => this.parts.figure(statistic, group * count + copy));
    const known = figures.filter((figure) => !Number.isNaN(figure));
    // An imputed label may leave a group without rows in some copies, which then add nothing to its sum.
    return known.length > 0 ? fsum(known) / (statistic === 'sum' ? count : known.length) : NaN;
  }

  text(statistic: Statistic, group: number): string {
    return csvNumber(this.figure(statistic, group), DIGITS.pooled);
  }
}

/** The power of ten that makes all values whole, if doubles then hold every sum of them. */
function exactScale(values: Float64Array, decimals: number): number | undefined {
  const scale = 10 ** Math.min(decimals, DIGITS.most);
  let total = 0;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    const whole = Math.round(values[row] * scale);
    if (whole / scale !== values[row]) return undefined;
    total += Math.abs(whole);
  }
  return total <= Number.MAX_SAFE_INTEGER ? scale : undefined;
}
