import { least, range } from 'd3-array';
import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import type { NumberColumn } from '../../table/types';
import { DAY } from '../../values/calendar';
import { cycleCost, cycleStrength, strengthNeeded, type BinnedSeries } from './cycle-test';
import { lengthOf, type Step } from './step';
import { isCalendar, YEAR, type TimeAxis } from './time-axis';

/** A length after which a series repeats itself. */
export interface Cycle {
  /** In steps of the time axis. */
  length: number;
  name?: 'day' | 'week' | 'year';
}

export interface Period extends Cycle {
  /** The columns that show it; none if the user set it. */
  columns: NumberColumn[];
}

const CALENDAR = [
  { name: 'day', span: DAY, phases: 24 },
  { name: 'week', span: 7 * DAY, phases: 7 },
  { name: 'year', span: YEAR, phases: 12 },
] as const;
const MOST = { bins: 2400, rows: 60_000, columns: 24, searchedLength: 60, searchedBins: 600 };

/** The cycles of the calendar that this step can show. */
export function calendarCycles(axis: TimeAxis, step: Step): Cycle[] {
  const stepLength = isCalendar(axis) ? lengthOf(step) : undefined;
  if (stepLength === undefined) return [];
  return CALENDAR.map(({ name, span }) => ({ name, length: Number((span / stepLength).toPrecision(9)) })).filter(
    ({ length }) => length >= 2,
  );
}

/** Tests the calendar's cycles, or on an axis without a calendar each whole length. `positions` are in steps. */
export function findPeriods(axis: TimeAxis, step: Step, positions: Float64Array, measures: NumberColumn[]): Period[] {
  const columns = measures.slice(0, MOST.columns);
  const span = step.positionOf(step.last) + 1;
  const binner = (width: number, most: number): ((column: NumberColumn) => BinnedSeries) =>
    binned(axis, positions, width, Math.min(most, Math.round(span / width)));
  if (isCalendar(axis)) {
    const cycles = calendarCycles(axis, step).filter(({ length }) => span >= 1.99 * length);
    const needed = strengthNeeded(cycles.length * columns.length);
    return cycles.flatMap((cycle) => {
      const usual = CALENDAR.find(({ name }) => name === cycle.name)?.phases ?? 12;
      const phases = Math.min(usual, Math.floor(cycle.length));
      const bin = binner(cycle.length / phases, MOST.bins);
      const showing = columns.filter((column) => cycleStrength(bin(column), phases) > needed);
      return showing.length > 0 ? [{ ...cycle, columns: showing }] : [];
    });
  }
  const longest = step.isRegular ? Math.min(MOST.searchedLength, Math.floor(span / 3)) : 0;
  const needed = strengthNeeded(longest * columns.length);
  const bin = binner(1, MOST.searchedBins);
  const byLength = new Map<number, NumberColumn[]>();
  for (const column of longest >= 2 ? columns : []) {
    const length = bestLength(bin(column), longest, needed);
    if (length) byLength.set(length, [...(byLength.get(length) ?? []), column]);
  }
  return [...byLength].map(([length, showing]) => ({ length, columns: showing })).sort((a, b) => a.length - b.length);
}

/** Every multiple of a period fits as well, but spends more phases on it. */
function bestLength(series: BinnedSeries, longest: number, needed: number): number | undefined {
  const lengths = range(2, longest + 1).filter((length) => cycleStrength(series, length) > needed);
  return least(lengths, (length) => cycleCost(series, length));
}

/** Gives a column's mean in each of the first `count` bins of time. In a panel each entity is taken less its own mean. */
function binned(
  { entities }: TimeAxis,
  positions: Float64Array,
  width: number,
  count: number,
): (column: NumberColumn) => BinnedSeries {
  const [rows, bins]: number[][] = [[], []];
  const mostEntities = Math.max(1, (MOST.rows * (entities?.count ?? 1)) / positions.length);
  for (let row = 0; row < positions.length; row++) {
    const bin = Math.floor((positions[row] + 0.5) / width);
    if (!(bin < count) || (entities && (entities.codes[row] < 0 || entities.codes[row] >= mostEntities))) continue;
    rows.push(row);
    bins.push(bin);
  }
  const meansBy = (groups: number[], size: number, valueAt: (i: number) => number): Float64Array => {
    const [sums, counts] = [new Float64Array(size), new Float64Array(size)];
    for (let i = 0; i < rows.length; i++) {
      const value = valueAt(i);
      if (!Number.isFinite(value)) continue;
      sums[groups[i]] += value;
      counts[groups[i]]++;
    }
    return sums.map((sum, group) => sum / counts[group]);
  };
  const entityOf = rows.map((row) => entities?.codes[row] ?? 0);
  return ({ values }) => {
    const levels = meansBy(entityOf, entities?.count ?? 1, (i) => values[rows[i]]);
    return meansBy(bins, count, (i) => values[rows[i]] - levels[entityOf[i]]);
  };
}

/** The periods that the user set: numbers of steps, or the calendar's cycles by name. */
export function givenPeriods(entries: readonly string[], calendar: Cycle[]): Period[] {
  return entries
    .filter((entry) => entry.toLowerCase() !== 'none')
    .map((entry) => {
      const isName = CALENDAR.some(({ name }) => name === entry);
      if (!isName && !(Number(entry) >= 2 && Number(entry) < Infinity)) {
        throw new UsageError(
          `${option('periods')} takes day, week, year, none or a number of steps from 2, not ${quoted(entry)}.`,
        );
      }
      const cycle = calendar.find(({ name, length }) => name === entry || length === Number(entry));
      if (isName && !cycle)
        throw new InputError(`${option('periods')} names a ${entry}, which the table's times cannot show.`);
      return { ...(cycle ?? { length: Number(entry) }), columns: [] };
    });
}
