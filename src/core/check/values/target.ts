import { rollup } from 'd3-array';
import { knownAt, spreadRows } from '../../structure/sample';
import type { NumberColumn } from '../../table/types';
import { normalScores, quantileOf, workingScale, type Scale } from './scales';

/** A column of numbers, as the models see it. */
export interface Target {
  column: NumberColumn;
  /** NaN where a cell is missing or already known to be wrong. */
  values: Float64Array;
  /** The least distance between values. */
  step: number;
  /** A value that stands apart by how common it is, such as the 0 of a day without rain. Otherwise NaN. */
  atom: number;
  /** The values that too many rows have for one of them to be a slip. */
  common: Set<number>;
  /** A sample of the others, ascending. */
  sorted: Float64Array;
  working: Scale;
  ranks: Scale;
  /** On the two scales. */
  scaled: Map<Scale, Float64Array>;
  /** 1 for a cell that looks wrong, which no model learns from. */
  isSuspect: Uint8Array;
  /** 1 for a cell that has the blame in its row, from which no other is predicted. */
  isBlamed: Uint8Array;
}

/** What a model expects of each of a target's cells, without having seen the cell. */
export interface Prediction {
  source: 'column' | 'row' | 'time';
  scale: Scale;
  /** NaN where it cannot say. */
  centres: Float64Array;
  /** Other values that would be no surprise, such as the one before at a jump in a series. */
  alternatives?: Float64Array[];
  /** How unsure it is of each row, up to a factor. */
  spreads?: Float64Array;
  /** Groups of rows whose errors may differ in size. */
  groupings?: Int32Array[];
}

const SAMPLED = 5000;
/** Its square must fit into 32 bits. */
const LARGEST = 1e18;
const WIDEST_SPAN = 1e12;
export const FEWEST_VALUES = 12;

export function targetOf(column: NumberColumn, values: Float64Array): Target | undefined {
  const sample = knownAt(values, spreadRows(values.length, SAMPLED));
  const counts = [
    ...rollup(
      sample,
      ({ length }) => length,
      (value) => value,
    ),
  ].sort((a, b) => b[1] - a[1]);
  if (counts.length < 2 || sample.length < FEWEST_VALUES) return undefined;
  const [[commonest, most], [, next]] = counts;
  const atom = most >= Math.max(0.12 * sample.length, 3 * next) ? commonest : NaN;
  const sorted = Float64Array.from(sample.filter((value) => value !== atom)).sort();
  const gaps = counts
    .map(([value]) => value)
    .sort((a, b) => a - b)
    .map((value, i, all) => value - all[i - 1])
    .slice(1)
    .sort((a, b) => a - b);
  const step = Math.max(10 ** -Math.min(12, column.style.decimals), gaps[Math.floor(gaps.length / 4)]);
  // Tiny p-values, say, leave nothing to tell a slip by.
  const sizes = sorted
    .map(Math.abs)
    .filter((size) => size > 0)
    .sort();
  if (!(quantileOf(sizes, 0.9) < Math.min(LARGEST, WIDEST_SPAN * quantileOf(sizes, 0.1)))) return undefined;
  const working = workingScale(sorted);
  const ranks = normalScores(sorted, working);
  return {
    ...{ column, values, step, atom, sorted, working, ranks },
    common: new Set(
      counts
        .filter(([value, count]) => count >= Math.max(4, value === 0 ? 0 : 0.02 * sample.length))
        .map(([value]) => value),
    ),
    scaled: new Map(
      [working, ranks].map((scale) => [
        scale,
        values.map((value) => Math.max(-LARGEST, Math.min(LARGEST, scale.to(value)))),
      ]),
    ),
    isSuspect: new Uint8Array(values.length),
    isBlamed: new Uint8Array(values.length),
  };
}

export function scaledValues({ scaled }: Target, scale: Scale): Float64Array {
  return scaled.get(scale) as Float64Array;
}
