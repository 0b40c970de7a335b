// Grouping by hour, day, week, month, quarter or year.
import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import type { Reporter } from '../base/reporter';
import { counted, listed, listedNames, quoted } from '../base/wording';
import { momentsOf } from '../math/moments';
import { range } from '../math/random';
import { firstRowsOf, groupValues } from '../structure/grouping';
import { structureOf } from '../structure/structure';
import { isClock, partOf, timesOfColumn } from '../structure/time/compose';
import { findStep } from '../structure/time/step';
import type { Times } from '../structure/time/time-axis';
import type { Column, DateColumn, Table } from '../table/types';
import { DAY, MINUTE, midnightOf } from '../values/calendar';
import { formatDate } from '../values/format-date';
import { nameOfPeriod, PERIODS, periodsOf, startOf, type Period } from '../values/periods';
import { shownTime } from '../values/write-date';
import { offsetAt } from '../values/zones';
import { orderedKey, type Key } from './keys';

const MOST_NAMED = 3;
const SUMMER_MINUTES = 60;
const LAST_ZONE = /:\d\d(?:[.,]\d+)? ?(?:[ap]m )?([-+−A-Z][-+−\w:/]*)$/i;

const isDate = (column: Column): column is DateColumn => column.type === 'date' && !isClock(column);
const namesOf = ({ columns }: Times): string => listedNames(columns);

/** A date among the keys, with its hour if the time axis has one; else the time axis. */
export function timesToCut(table: Table, by: Column[]): Times {
  const structure = structureOf(table);
  const [among, dates] = [by.find(isDate), table.columns.filter(isDate)];
  // The search for an axis takes longer than the summary.
  const hasRivals = table.columns.some((column) => column !== dates[0] && (column.type === 'date' || partOf(column)));
  if (dates.length === 1 && !hasRivals && !structure.options.time) return timesOfColumn(dates[0], false);
  const own = structure.time();
  if (among && !own?.columns.some((column) => isDate(column) && by.includes(column)))
    return timesOfColumn(among, false);
  if (own && (structure.options.time || own.scale === 'date')) return own;
  if (dates.length === 1 && !structure.options.time) return timesOfColumn(dates[0], false);
  if (own && own.scale !== 'number') return own;
  throw new InputError(`${option('every')} needs dates, and none were found in ${table.name}. Set ${option('time')}.`);
}

export function keyOfPeriods(table: Table, times: Times, period: Period, reporter: Reporter): Key {
  const unit = unitOf(times);
  refuseUnfit(times, unit, period);
  const clock = onOwnClock(table, times, reporter);
  const numbers = periodsOf(clock, period);
  const grouping = groupValues(numbers);
  const own = Float64Array.from(firstRowsOf(grouping), (row) => numbers[row]);
  const order = range(own.length).sort((a, b) => own[a] - own[b]);
  const nameOf = (number: number): string =>
    nameOfPeriod(startOf(number, period), period).slice(times.scale === 'clock' ? -5 : 0);
  if (unit === 'week' && period !== 'week') reporter.warn(`Each week counts in the ${period} of its Monday.`);
  if (times.scale !== 'clock' && own.length > 0) {
    warnOfGaps(own.toSorted(), period, nameOf, reporter);
    if (unit !== period) warnOfPartialEnds(clock, period, nameOf, reporter);
  }
  return orderedKey(period, grouping, order, (code) => nameOf(own[code]));
}

/** The finest period that the times tell apart. */
function unitOf({ columns, scale }: Times): Period {
  if (scale === 'year') return 'year';
  const units = columns.map((column) => (column.type === 'date' ? column.style.unit : (partOf(column) ?? 'year')));
  return PERIODS[Math.min(...units.map((unit) => Math.max(0, PERIODS.indexOf(unit as Period))))];
}

function refuseUnfit(times: Times, unit: Period, period: Period): void {
  const { scale, columns } = times;
  // Files number their weeks in several ways, so a week's number does not tell its days.
  const hasWeekNumbers = columns.length > 1 && unit === 'week';
  if (scale === 'number' || scale === 'yearless' || hasWeekNumbers || (scale === 'clock' && period !== 'hour'))
    throw new InputError(
      `${option('every')} needs whole dates, which are not in ${namesOf(times)}. Use ${option('by')}, or set ${option('time')}.`,
    );
  if (PERIODS.indexOf(period) < PERIODS.indexOf(unit))
    throw new InputError(
      `The times in ${namesOf(times)} name only the ${unit}, so ${option('every')} cannot be ${period}.`,
    );
}

/** A day ends at midnight where the times were written, in summer as in winter. */
function onOwnClock({ cells }: Table, { columns, scale, values }: Times, reporter: Reporter): Float64Array {
  if (scale === 'year') return values.map((year) => midnightOf(Math.floor(year), 1, 1));
  const [column] = columns;
  if (columns.length > 1 || column.type !== 'date') return values;
  const { style, name, index } = column;
  const { zones, shownIn } = style;
  if (shownIn) {
    reporter.note(`The periods of ${quoted(name)} go by the clock of ${shownIn}.`);
    return column.values.map((time) => shownTime(time, style));
  }
  if (style.epoch?.origin === 0) reporter.note(`The periods of ${quoted(name)} go by UTC.`);
  if (!zones) return values;
  const offsets = new Set<number>();
  const clock = column.values.map((time, row) => {
    if (Number.isNaN(time)) return NaN;
    // The style knows the zones of only some cells.
    const own = offsetAt(LAST_ZONE.exec(cells.text(row, index).trim())?.[1] ?? '', time);
    const offset = Number.isNaN(own)
      ? offsetAt((zones.findLast(({ from }) => from <= time) ?? zones[0]).name, time)
      : own;
    offsets.add(offset);
    return time + MINUTE * offset;
  });
  const isMixed = Math.max(...offsets) - Math.min(...offsets) > SUMMER_MINUTES;
  if (isMixed) reporter.warn(`${quoted(name)} has several time zones. Each row counts by its own clock.`);
  else reporter.note(`The periods of ${quoted(name)} go by its own clock.`);
  return clock;
}

function warnOfGaps(
  sorted: Float64Array,
  period: Period,
  nameOf: (number: number) => string,
  { warn }: Reporter,
): void {
  const count = sorted[sorted.length - 1] - sorted[0] + 1 - sorted.length;
  if (count === 0) return;
  const names: string[] = [];
  for (let i = 1; i < sorted.length; i++)
    for (let absent = sorted[i - 1] + 1; absent < sorted[i] && names.length < MOST_NAMED; absent++)
      names.push(nameOf(absent));
  warn(`The result leaves out ${counted(count, period)} without a row: ${listed(names, MOST_NAMED, count)}.`);
}

/** A period is partial if it has room for one more step of a regular series, or else for one more day. */
function warnOfPartialEnds(
  clock: Float64Array,
  period: Period,
  nameOf: (number: number) => string,
  { warn }: Reporter,
): void {
  const { min: first, max: last } = momentsOf(clock);
  const step = findStep({ columns: [], scale: 'date', values: clock });
  const [before, after] = step?.isRegular
    ? [step.timeAt(-1), step.timeAt(Math.round(step.positionOf(last)) + 1)]
    : [first - DAY, last + DAY];
  const [ofBefore, ofFirst, ofLast, ofAfter] = periodsOf(Float64Array.of(before, first, last, after), period);
  if (ofAfter === ofLast)
    warn(`The last ${period}, ${nameOf(ofLast)}, may be incomplete: the rows end on ${formatDate(last)}.`);
  if (ofBefore === ofFirst)
    warn(`The first ${period}, ${nameOf(ofFirst)}, may be incomplete: the rows start on ${formatDate(first)}.`);
}
