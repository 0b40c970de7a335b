// Values that form a group of their own, which a change of unit lays over the others: centimetres among metres. They may be
// too many to pass for the tail of their column.
import { greatest } from 'd3-array';
import { counted, quoted } from '../../base/wording';
import { correlation } from '../../math/correlation';
import { range } from '../../math/random';
import { deviateNeeded } from '../../math/significance';
import { sortFinite } from '../../math/sort-finite';
import { lastAtMost } from '../../math/sorted';
import { nameSuggests } from '../../names/hints';
import type { Table } from '../../table/types';
import { unitInName } from '../../values/unit-names';
import type { Findings } from '../findings';
import { NOT_SURE } from '../problem';
import { asCell, inWords } from '../wording';
import { labelThatGoesWith } from './company';
import { quantileOf } from './scales';
import { CONVERSIONS, slipBy, suits, type Conversion, type Slip } from './slips';
import type { Prediction, Target } from './target';

interface Group {
  conversion: Conversion;
  direction: number;
  convert(value: number): Slip;
  rows: Int32Array;
  /** How far its converted values are from the others, in their deviations. */
  miss: number;
}

const FEWEST = { odd: 5, distinct: 4, usual: 12 };
/** In deviations of the usual values: how far apart the two groups must be, and how far each reaches. */
const APART = { middles: 5, reach: 3.5 };

/** Gives whether it found any. `prediction` shows groups that overlap in the column, such as pounds and kilograms. */
export function findOtherUnits(
  findings: Findings,
  table: Table,
  target: Target,
  others: Target[],
  prediction?: Prediction,
): boolean {
  const { column, values, sorted } = target;
  if (sorted.length < FEWEST.usual || quantileOf(sorted, 0.1) <= 0 || new Set(sorted).size < FEWEST.distinct + 2)
    return false;
  const group =
    groupIn(target, () => 1) ??
    (prediction && groupIn(target, (row) => prediction.scale.from(prediction.centres[row])));
  if (!group || isForeseen(values, group.rows, others)) return false;
  const { conversion, direction, convert, rows } = group;
  const label = labelThatGoesWith(table, rows);
  // A site may use its own unit, but a kind of thing may also be larger.
  if (
    label &&
    !unitInName(column.name) &&
    !(['length', 'mass', 'temperature'] as const).some((hint) => nameSuggests(column.name, hint))
  )
    return false;

  const odd = Float64Array.from(rows, (row) => values[row]);
  const rest = values.slice();
  for (const row of rows) rest[row] = NaN;
  const usual = sortFinite(rest);
  const [low, high] = [0.02, 0.98].map((share) => quantileOf(usual, share));
  // In a column that spans a factor of ten, a value may be off by the next power.
  const isOnlyFactor = !conversion.units && high / low < 5;
  const hasAllDigits = direction > 0 || decimalsOf(odd) - Math.log10(conversion.factor) >= decimalsOf(usual);
  const score = label ? 1 : conversion.units ? NOT_SURE : 5;
  const where = label ? `, which go with ${quoted(label.name)},` : '';
  for (const row of rows) {
    const { meant, how, isExact } = convert(values[row]);
    const reason = `${counted(rows.length, 'value')}${where} stand apart from the others, which lie between ${inWords(low, column)} and ${inWords(high, column)}: ${how}.`;
    const suggestion = asCell(meant, column, column.style.decimals + (isExact ? 3 : 0));
    findings.add({
      kind: 'implausible',
      row,
      column: column.index,
      score,
      suggestion,
      isSuggestionSure: isOnlyFactor && hasAllDigits,
      reason,
    });
  }
  return true;
}

/** On the logarithm of each value over the one that is expected: a second peak where a conversion puts it, and a valley before it. */
function groupIn({ values, atom, column }: Target, expectedAt: (row: number) => number): Group | undefined {
  const logs = values.map((value, row) => (value === atom ? NaN : Math.log(value / expectedAt(row))));
  const sorted = sortFinite(logs);
  if (sorted.length < FEWEST.usual) return undefined;
  // The shortest half lies within the larger group, however large the smaller is.
  const half = sorted.length >> 1;
  let start = 0;
  for (let i = 1; i + half < sorted.length; i++)
    if (sorted[i + half] - sorted[i] < sorted[start + half] - sorted[start]) start = i;
  const [middle, deviation] = [sorted[start + (half >> 1)], (sorted[start + half] - sorted[start]) / 1.35];
  const countNear = (centre: number, reach: number): number =>
    lastAtMost(sorted, centre + reach * deviation) - lastAtMost(sorted, centre - reach * deviation);
  const typical = values[logs.indexOf(middle)];

  const groups = CONVERSIONS.filter((conversion) => suits(conversion, column)).flatMap((conversion) =>
    [1, -1].flatMap((direction): Group[] => {
      const shift = Math.log(slipBy(conversion, -direction)(typical).meant / typical);
      const [peak, valley] = [countNear(middle + shift, 1.5), countNear(middle + shift / 2, 0.75)];
      if (
        !(deviation > 0 && Math.abs(shift) >= APART.middles * deviation) ||
        peak < FEWEST.odd - 1 ||
        5 * valley > peak
      )
        return [];
      const convert = slipBy(conversion, direction);
      const missAt = (row: number): number =>
        (Math.log(convert(values[row]).meant / values[row]) + logs[row] - middle) / deviation;
      const rows = range(values.length).filter(
        (row) => Math.abs(missAt(row)) < Math.min(APART.reach, Math.abs(logs[row] - middle) / deviation - 1),
      );
      const misses = Float64Array.from(rows, missAt).sort();
      const [miss, width] = [
        Math.abs(quantileOf(misses, 0.5)),
        (quantileOf(misses, 0.85) - quantileOf(misses, 0.15)) / 2.07,
      ];
      const isAlike = miss < 0.5 + 2.5 / Math.sqrt(rows.length) && width > (rows.length >= 10 ? 0.4 : 0.2);
      return rows.length >= FEWEST.odd && isAlike ? [{ conversion, direction, convert, rows, miss }] : [];
    }),
  );
  return greatest(
    groups,
    ({ conversion, rows, miss }) => Math.log(conversion.share) + rows.length * (1 - miss ** 2 / 4),
  );
}

function decimalsOf(values: Float64Array): number {
  const stride = Math.ceil(values.length / 1000);
  return values.reduce(
    (most, value, i) => (i % stride > 0 ? most : Math.max(most, /\.(\d+)$/.exec(String(value))?.[1].length ?? 0)),
    0,
  );
}

/** Whether these rows stand out in another column too, as elephants do among mice. */
function isForeseen(values: Float64Array, rows: Int32Array, others: Target[]): boolean {
  const isOdd = values.map((value) => (Number.isNaN(value) ? NaN : 0));
  for (const row of rows) isOdd[row] = 1;
  const share = rows.length / values.length;
  return others.some((other) => {
    const own = Math.abs(correlation(isOdd, other.values.map(Math.asinh)));
    return (
      own * Math.sqrt(values.length) > deviateNeeded(others.length, 1e-4) && own / Math.sqrt(share * (1 - share)) > 1.3
    );
  });
}
