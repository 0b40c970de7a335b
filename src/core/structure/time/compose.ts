// A time from one column, or from several: a date and an hour; a year, a month and a day.
import { timeInName, type TimeWord } from '../../names/hints';
import type { Column, DateColumn, NumberColumn } from '../../table/types';
import { DAY, HOUR, MINUTE, sinceMidnight } from '../../values/calendar';
import { monthOf } from '../calendar-labels';
import { knownAt, spreadRows } from '../sample';
import type { Times } from './time-axis';

type Part = Exclude<TimeWord, 'step'>;
/** In order from the coarsest. */
const RANGES: Record<Part, [least: number, most: number]> = {
  year: [1000, 2300],
  quarter: [1, 4],
  month: [1, 12],
  week: [0, 53],
  day: [1, 31],
  hour: [0, 24],
  minute: [0, 59],
};
const COMMON_YEAR = 2001;

export const isClock = (column: Column): column is DateColumn => column.type === 'date' && column.style.isTimeOfDay;

/** Which part of a date a column holds, by its name and its range. Names of months speak for themselves. */
export function partOf(column: Column): Part | undefined {
  if (column.type === 'label') {
    const { levels } = column;
    if (levels.length < 2 || levels.length > 12) return undefined;
    if (levels.every((level) => /^Q[1-4]$/i.test(level))) return timeInName(column.name) && 'quarter';
    return levels.every((level) => monthOf(level) !== undefined) ? 'month' : undefined;
  }
  const part = column.type === 'number' ? timeInName(column.name) : undefined;
  if (column.type !== 'number' || part === undefined || part === 'step') return undefined;
  const { min, max } = column;
  return Number.isInteger(min) && Number.isInteger(max) && min >= RANGES[part][0] && max <= RANGES[part][1]
    ? part
    : undefined;
}

/** Whether a column's dates have no time of day. */
export function hasWholeDays({ values, style }: DateColumn): boolean {
  const offset = (style.offsetMinutes ?? 0) * MINUTE;
  return knownAt(values, spreadRows(values.length, 200)).every((value) => (value + offset) % DAY === 0);
}

export function timesOfColumn(column: DateColumn | NumberColumn, isYear: boolean): Times {
  if (column.type === 'number') return { columns: [column], scale: isYear ? 'year' : 'number', values: column.values };
  const { isTimeOfDay, offsetMinutes } = column.style;
  const values = offsetMinutes ? column.values.map((value) => value + offsetMinutes * MINUTE) : column.values;
  return { columns: [column], scale: isTimeOfDay ? 'clock' : 'date', values };
}

/** Undefined if the columns do not add up to a time. The first may be years, whatever its name. */
export function composeTimes(columns: Column[]): Times | undefined {
  const parts = new Map<Part | 'date' | 'clock', Float64Array>();
  for (const [index, column] of columns.entries()) {
    const isYear = index === 0 && column.type === 'number' && column.min >= 1000 && column.max <= 2300;
    const part = column.type === 'date' ? (isClock(column) ? 'clock' : 'date') : isYear ? 'year' : partOf(column);
    if (part === undefined || parts.has(part)) return undefined;
    parts.set(part, numbersOf(column));
  }
  const [date, clock, year, quarter, month, week, day, hour, minute] = (
    ['date', 'clock', 'year', 'quarter', 'month', 'week', 'day', 'hour', 'minute'] as const
  ).map((part) => parts.get(part));
  if (!date && !year && !(month && day)) return undefined;
  const values = new Float64Array((date ?? year ?? month ?? []).length);
  for (let row = 0; row < values.length; row++) {
    const monthIndex = month ? month[row] - 1 : quarter ? 3 * (quarter[row] - 1) : 0;
    const dayOfMonth = day?.[row] ?? (week ? 7 * week[row] - 6 : 1);
    const start = date?.[row] ?? Date.UTC(year?.[row] ?? COMMON_YEAR, monthIndex, dayOfMonth);
    values[row] = start + (clock?.[row] ?? 0) + (hour?.[row] ?? 0) * HOUR + (minute?.[row] ?? 0) * MINUTE;
  }
  return { columns, scale: date || year ? 'date' : 'yearless', values };
}

/** The reverse: what one of the columns holds at a time. NaN for a label, or a part that the time does not settle. */
export function partAt({ columns }: Times, column: Column, time: number): number {
  if (column.type === 'date') {
    const part = columns.length === 1 ? time : isClock(column) ? sinceMidnight(time) : time - sinceMidnight(time);
    return part - (column.style.offsetMinutes ?? 0) * MINUTE;
  }
  if (column.type !== 'number') return NaN;
  if (columns.length === 1) return time;
  const date = new Date(time);
  const parts = {
    year: date.getUTCFullYear(),
    quarter: 1 + Math.floor(date.getUTCMonth() / 3),
    month: 1 + date.getUTCMonth(),
    week: NaN,
    day: date.getUTCDate(),
    hour: column.max === 24 ? NaN : date.getUTCHours(),
    minute: date.getUTCMinutes(),
  };
  return parts[partOf(column) ?? 'year'];
}

function numbersOf(column: Column): Float64Array {
  if (column.type === 'date') return timesOfColumn(column, false).values;
  if (column.type === 'number') return column.values;
  if (!('levels' in column)) return new Float64Array();
  const numbers = column.levels.map((level) => monthOf(level) ?? Number(level.slice(1)));
  return Float64Array.from(column.codes, (code) => (code < 0 ? NaN : numbers[code]));
}
