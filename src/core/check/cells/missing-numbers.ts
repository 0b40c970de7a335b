// Numbers and dates that stand for a missing value: at an end of their column, apart from its others, and of a telling form.
import { counted } from '../../base/wording';
import { logOdds } from '../../math/log-odds';
import { sortFinite } from '../../math/sort-finite';
import { lastAtMost } from '../../math/sorted';
import { nameSuggests, namesCount, namesQuantity } from '../../names/hints';
import { namesRows } from '../../structure/roles/role';
import { knownAt, spreadRows } from '../../structure/sample';
import { structureOf } from '../../structure/structure';
import type { DateColumn, NumberColumn, Table } from '../../table/types';
import { DAY } from '../../values/calendar';
import { writeDate } from '../../values/write-date';
import type { Findings } from '../findings';
import { NOT_SURE } from '../problem';
import { labelThatGoesWith } from '../values/company';
import { inWords } from '../wording';

type Valued = NumberColumn | DateColumn;

/** The log odds that a value of this form is a code, before its column is looked at. The first that fits counts. */
const FORMS: [RegExp, number][] = [
  [/^0$/, -7.5],
  [/^9$/, -5],
  [/^-[2-6]$/, -6],
  [/^-[1789]$/, -3.5],
  [/^99$/, -3],
  [/^-?9{2,}(\.9+)?$|^-?3276[78]$|^65535$|^-?214748364[78]$/, -2],
  [/^-?(9+[678]|7{2,}|8{2,})$|^-[1-9]00+$/, -4],
];
/** What programs write for no date: the start of their calendar, or its end. */
const DATES =
  /^(0001-01-01|1753-01-01|1800-01-01|1899-12-3[01]|190[014]-01-01|1970-01-01|1969-12-31|(2099|2999|9999)-12-31|(2100|3000|9999)-01-01)T/;
const FEWEST_VALUES = 8;
/** A code in more of a column's cells than this is listed once. */
const MOST_LISTED = { share: 0.3, cells: 50 };

/** As above; undefined for a value that is never a code. */
export function oddsOfForm(value: number): number | undefined {
  const text = String(value);
  return FORMS.find(([form]) => form.test(text))?.[1];
}

export function findMissingNumbers(findings: Findings): void {
  const { roleOf } = structureOf(findings.table);
  for (const column of findings.table.columns) {
    if (column.type === 'date' ? column.style.isTimeOfDay : column.type !== 'number') continue;
    if ('values' in column && roleOf(column) !== 'key' && !namesRows(roleOf(column))) findCodes(findings, column);
  }
}

function findCodes(findings: Findings, column: Valued): void {
  const sorted = sortFinite(column.values);
  const priorOf = (value: number): number | undefined =>
    column.type === 'number' ? oddsOfForm(value) : DATES.test(new Date(value).toJSON() ?? '') ? -2 : undefined;
  // Codes are at the ends, though a few other wrong values may lie beyond them.
  const [lower, upper] = [-1, 1].map((side) => {
    const codes: number[] = [];
    let [others, last] = [0, NaN];
    for (let i = 0; i < sorted.length && others <= 1 + 0.015 * sorted.length; i++) {
      const value = sorted[side < 0 ? i : sorted.length - 1 - i];
      if (value === codes[0]) continue;
      if (value === last) {
        others++;
        continue;
      }
      if (priorOf(value) === undefined || side * value < 0 || (side > 0 && value === 0))
        [others, last] = [others + 1, value];
      else codes.unshift(value);
    }
    return codes;
  });
  const undecided = new Set([...lower, ...upper]);
  if (undecided.size === 0) return;
  const codes = new Set<number>();
  // From the inside out: what is no code belongs to the values that the next is compared with.
  for (const value of [...undecided].sort(
    (a, b) => (priorOf(a) ?? 0) - (priorOf(b) ?? 0) || Math.abs(a) - Math.abs(b),
  )) {
    const others = without(sorted, [...undecided, ...codes]);
    undecided.delete(value);
    if (others.length < FEWEST_VALUES) continue;
    const rows = rowsWith(column.values, value);
    const bulk = bulkOf(others);
    const score = (priorOf(value) ?? 0) + evidenceFor(findings, column, value, rows, others, bulk);
    if (!(score > 0)) continue;
    codes.add(value);
    report(
      findings,
      column,
      rows,
      couldBeTrue(column, value, rows.length, others, bulk) ? Math.min(score, NOT_SURE) : score,
      bulk,
    );
  }
}

/** Someone may be 99, score nothing, or live on floor -1. Such a value is listed, but never blanked unasked. */
function couldBeTrue(
  column: Valued,
  value: number,
  count: number,
  others: Float64Array,
  { low, high, step }: Bulk,
): boolean {
  if (column.type === 'date') return false;
  if (value === 0) return !nameSuggests(column.name, 'neverZero') && (count > 2 || low < 0.4 * high);
  if (value < 0) return value > -7 && low < 5 * Math.max(1, step);
  const nearest = others[lastAtMost(others, value)];
  return count < 5 ? value < 3 * nearest : value - nearest < 0.08 * (high - low);
}

/** As customers are on the days when a shop is not open. */
function isZeroWithOthers({ columns }: Table, column: Valued, rows: Int32Array): boolean {
  return columns.slice(0, 100).some((other) => {
    if (other === column || other.type !== 'number' || rows.length < 3) return false;
    const shared = rows.filter((row) => other.values[row] === 0).length;
    return shared >= 0.8 * rows.length && rowsWith(other.values, 0).length <= 1.5 * shared;
  });
}

function without(sorted: Float64Array, values: number[]): Float64Array {
  const kept = sorted.slice();
  let length = kept.length;
  for (const value of values) {
    const [first, end] = [kept.indexOf(value), lastAtMost(kept.subarray(0, length), value) + 1];
    kept.copyWithin(first, end, length);
    length -= end - first;
  }
  return kept.subarray(0, length);
}

function rowsWith(values: Float64Array, value: number): Int32Array {
  const rows: number[] = [];
  for (let row = values.indexOf(value); row >= 0; row = values.indexOf(value, row + 1)) rows.push(row);
  return Int32Array.from(rows);
}

interface Bulk {
  low: number;
  high: number;
  /** The usual distance between neighbouring values. */
  step: number;
}

function bulkOf(sorted: Float64Array): Bulk {
  const cut = Math.floor(0.02 * sorted.length);
  const inner = sorted.subarray(cut, sorted.length - cut);
  const gaps: number[] = [];
  for (let i = 1; i < inner.length && gaps.length < 5000; i++)
    if (inner[i] > inner[i - 1]) gaps.push(inner[i] - inner[i - 1]);
  gaps.sort((a, b) => a - b);
  return { low: inner[0], high: inner[inner.length - 1], step: gaps.at(gaps.length >> 2) ?? 1 };
}

function evidenceFor(
  { table }: Findings,
  column: Valued,
  value: number,
  rows: Int32Array,
  others: Float64Array,
  bulk: Bulk,
): number {
  const { low, high, step } = bulk;
  const side = value < low ? -1 : value > high ? 1 : 0;
  if (side === 0 || (column.type === 'number' && side < 0 && value > 0)) return -Infinity;
  const [gap, width] = [side < 0 ? low - value : value - high, Math.max(high - low, step)];
  if (
    (value === 0 && gap <= step) ||
    (value === 9 && column.type === 'number' && column.style.decimals > 0 && step < 1)
  )
    return -Infinity;
  const within = (reach: number): number =>
    lastAtMost(others, value + reach) - lastAtMost(others, value - reach - step / 2);

  // How many cells would have the value anyway: by its neighbours, or by a heavy tail that goes on from the bulk.
  const shoulder = others[Math.floor((0.5 + 0.4 * side) * others.length)];
  const decay = Math.max(
    step / 2,
    width / Math.sqrt(others.length) / 2,
    Math.abs((side < 0 ? low : high) - shoulder) / Math.log(5),
  );
  const reach = Math.max(2 * step, gap / 4);
  const byTail = (Math.max(1, 0.02 * others.length) * (step / decay)) / (1 + gap / decay / 3) ** 4;
  const expected = Math.max(byTail, (within(reach) * step) / (2 * reach));
  const surprise = Math.min(6, rows.length * Math.log(1 + 1 / expected));
  const distance = Math.min(1, gap / width);
  if (column.type === 'date') return surprise + (gap > 3650 * DAY ? 2 * distance : -3);

  const share = rows.length / (rows.length + others.length);
  const negatives = (lastAtMost(others, -Number.MIN_VALUE) + 1) / others.length;
  const sample = knownAt(others, spreadRows(others.length, 500));
  const endsInNine = sample.filter((other) => Math.abs(other) % 10 === 9).length > 0.4 * sample.length;
  const beyond = side < 0 ? lastAtMost(others, value) + 1 : others.length - 1 - lastAtMost(others, value);
  const [isZero, isNeverZero] = [value === 0, nameSuggests(column.name, 'neverZero')];
  const isLoneNegative = value < 0 && negatives <= 0.005;
  return logOdds(
    Math.max(surprise, isLoneNegative && column.style.decimals === 0 ? 4 : 0) + (isZero ? 7 : 3) * distance,
    [
      [isLoneNegative && (value <= -7 || low >= 5 * Math.max(1, step)), 2],
      // A tail that goes on past it.
      [true, -3 * Math.log1p((2 * beyond) / rows.length)],
      // A scale from -1 to 1.
      [value < 0 && gap <= step && (share > 0.15 || width <= step), -7],
      [value < 0 && nameSuggests(column.name, 'temperature') && gap < width, -6],
      // A scale that stops at 99, or prices that end in 9.
      [side > 0 && within(step) > 0, -4],
      [side > 0 && endsInNine, -5],
      // None of something is an amount too, and often a common one.
      [isZero && share > 0.1, -2.5 - 8 * share],
      [
        isZero &&
          !isNeverZero &&
          (namesQuantity(column.name) || namesCount(column.name) || nameSuggests(column.name, 'mayBeZero')),
        -2 - Math.min(4, Math.log(rows.length)),
      ],
      [isZero && !isNeverZero && isZeroWithOthers(table, column, rows), -7],
      [isZero && isNeverZero, 5],
      [isZero && (negatives > 0.005 || nameSuggests(column.name, 'temperature')), -3],
      [value >= 0 && labelThatGoesWith(table, rows) !== undefined, -6],
    ],
  );
}

function report(findings: Findings, column: Valued, rows: Int32Array, score: number, { low, high }: Bulk): void {
  const show = (value: number): string =>
    column.type === 'date' ? writeDate(value, column.style) : inWords(value, column);
  const value = findings.table.cells.text(rows[0], column.index).trim();
  const others = low === high ? `are ${show(low)}` : `lie between ${show(low)} and ${show(high)}`;
  const reason = `The value ${value} is a usual code for a missing value, and stands in ${counted(rows.length, 'cell')} while nearly all others ${others}.`;
  const problem = {
    kind: 'missing-code',
    column: column.index,
    suggestion: '',
    isSuggestionSure: true,
    reason,
  } as const;
  const known = column.values.length - column.holes.length;
  if (rows.length > Math.max(MOST_LISTED.cells, MOST_LISTED.share * known))
    findings.add({ ...problem, value, rows, score: Math.min(score, 2) });
  else for (const row of rows) findings.add({ ...problem, row, score });
}
