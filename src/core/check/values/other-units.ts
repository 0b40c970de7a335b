// Values that form a group of their own, which a change of unit lays over the others: centimetres among metres.
import { least } from 'd3-array';
import { counted, quoted } from '../../base/wording';
import { correlation } from '../../math/correlation';
import { range } from '../../math/random';
import { deviateNeeded } from '../../math/significance';
import { structureOf } from '../../structure/structure';
import { unitInName } from '../../values/unit-names';
import type { NumberColumn, Table } from '../../table/types';
import type { Findings } from '../findings';
import { NOT_SURE } from '../problem';
import { asCell, inWords } from '../wording';
import { labelThatGoesWith } from './company';
import { quantileOf } from './scales';
import { CONVERSIONS, slipBy } from './slips';

const FEWEST = { odd: 5, distinct: 4, usual: 12 };
/** In deviations of the usual values: the gap between the groups, and the distance of their middles. */
const APART = { gap: 1.2, middles: 6 };

const deviationOf = (sorted: Float64Array): number => (quantileOf(sorted, 0.85) - quantileOf(sorted, 0.15)) / 2.07;

function decimalsOf(values: Float64Array): number {
  return values
    .subarray(0, 1000)
    .reduce((most, value) => Math.max(most, /\.(\d+)$/.exec(String(value))?.[1].length ?? 0), 0);
}

export function findOtherUnits(findings: Findings, table: Table): void {
  const measures = structureOf(table).measures();
  for (const column of measures) {
    const values = findings.trusted(column);
    const sorted = values.filter((value) => value > 0).sort();
    let cut = 0;
    for (let i = FEWEST.odd; i <= sorted.length - FEWEST.odd; i++)
      if (cut === 0 || sorted[i] / sorted[i - 1] > sorted[cut] / sorted[cut - 1]) cut = i;
    const direction = cut > sorted.length / 2 ? 1 : -1;
    const [odd, usual] =
      direction > 0 ? [sorted.subarray(cut), sorted.subarray(0, cut)] : [sorted.subarray(0, cut), sorted.subarray(cut)];
    if (
      cut === 0 ||
      usual.length < FEWEST.usual ||
      new Set(usual.subarray(0, 5000)).size < FEWEST.distinct ||
      odd[0] === odd[odd.length - 1]
    )
      continue;
    const [logs, oddLogs] = [usual.map(Math.log), odd.map(Math.log)];
    const deviation = deviationOf(logs);
    const distance = Math.abs(quantileOf(oddLogs, 0.5) - quantileOf(logs, 0.5));
    if (!(Math.log(sorted[cut] / sorted[cut - 1]) > APART.gap * deviation && distance > APART.middles * deviation))
      continue;

    const [middle, oddMiddle] = [usual, odd].map((own) => quantileOf(own, 0.5));
    const missOf = (conversion: (typeof CONVERSIONS)[number]): number =>
      Math.abs(Math.log(slipBy(conversion, direction, oddMiddle).meant / middle)) || Infinity;
    const conversion = least(
      CONVERSIONS,
      (own) => missOf(own) - 0.02 * Math.log(own.share),
    ) as (typeof CONVERSIONS)[number];
    const converted = odd.map((value) => Math.log(slipBy(conversion, direction, value).meant));
    const widths = deviationOf(converted) / deviation;
    if (
      !(missOf(conversion) < deviation * (0.5 + 3 / Math.sqrt(odd.length))) ||
      widths > 2.5 ||
      widths < (odd.length >= 10 ? 0.4 : 0.2)
    )
      continue;

    const [low, high] = [0.01, 0.99].map((share) => quantileOf(usual, share));
    const rows = range(values.length).filter((row) => {
      const { meant } = slipBy(conversion, direction, values[row]);
      return (
        values[row] >= odd[0] &&
        values[row] <= odd[odd.length - 1] &&
        meant >= low * Math.exp(-2 * deviation) &&
        meant <= high * Math.exp(2 * deviation)
      );
    });
    if (
      isForeseen(
        values,
        rows,
        measures.filter((other) => other !== column),
      )
    )
      continue;
    const label = labelThatGoesWith(table, rows);
    // A site may use its own unit, but a kind of thing may also be larger.
    if (label && !(conversion.factor >= 100 && !conversion.units) && !unitInName(column.name)) continue;
    // In a column that spans a factor of ten, a value may be off by the next power.
    const isOnlyFactor = !conversion.units && high / low < 5;
    const hasAllDigits = direction > 0 || decimalsOf(odd) - Math.log10(conversion.factor) >= decimalsOf(usual);
    const score = label ? 1 : conversion.units ? NOT_SURE : 5;
    for (const row of rows) {
      const { meant, how, isExact } = slipBy(conversion, direction, values[row]);
      const where = label ? `, which go with ${quoted(label.name)},` : '';
      const reason = `${counted(rows.length, 'value')}${where} would join the others, between ${inWords(low, column)} and ${inWords(high, column)}, if they were not off by ${conversion.units ? how : `a factor of ${conversion.factor}`}.`;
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
  }
}

/** Whether these rows stand out in another column too, as elephants do among mice. */
function isForeseen(values: Float64Array, rows: Int32Array, others: NumberColumn[]): boolean {
  const isOdd = values.map((value) => (Number.isNaN(value) ? NaN : 0));
  for (const row of rows) isOdd[row] = 1;
  const share = rows.length / values.length;
  return others.slice(0, 100).some((other) => {
    const own = Math.abs(correlation(isOdd, other.values.map(Math.asinh)));
    return (
      own * Math.sqrt(values.length) > deviateNeeded(others.length, 1e-4) && own / Math.sqrt(share * (1 - share)) > 1.3
    );
  });
}
