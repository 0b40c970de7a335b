import { once } from '../base/once';
import { partAt, partOf } from '../structure/time/compose';
import type { Times } from '../structure/time/time-axis';
import { copiedText } from '../table/revision';
import type { Column, Table } from '../table/types';
import { DAY, HOUR } from '../values/calendar';
import { formatNumber } from '../values/format-number';
import { writeDate } from '../values/write-date';

/** For each column of a time axis, what it says at a time. Undefined for a month's name that the table never has. */
export function timeWriters(table: Table, times: Times): ((time: number) => string | undefined)[] {
  const isComposed = times.columns.length > 1;
  // Where hours run from 1 to 24, midnight belongs to the day before.
  const endsAt24 = (column: Column): boolean =>
    column.type === 'number' && partOf(column) === 'hour' && column.max === 24;
  const has = (test: (column: Column) => boolean): boolean => isComposed && times.columns.some(test);
  // A week belongs to the year that its middle is in.
  const shift = has(endsAt24) ? HOUR : has((column) => partOf(column) === 'week') ? -3 * DAY : 0;
  return times.columns.map((column) => {
    if (column.type === 'date') return (time) => writeDate(partAt(times, column, time - shift), column.style);
    const valueAt = (time: number): number => {
      const date = new Date(time - shift);
      if (!isComposed) return time;
      if (endsAt24(column)) return date.getUTCHours() + 1;
      if (partOf(column) === 'week')
        return 1 + Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / (7 * DAY));
      return column.type === 'number' ? partAt(times, column, time - shift) : date.getUTCMonth();
    };
    // Another row with that part shows its spelling: 03, Mar or Q1.
    const spellings = once(
      () => new Map(Array.from(times.values, (time, row) => [valueAt(time), copiedText(table, row, column.index)])),
    );
    return (time) => {
      const spelt = isComposed ? spellings().get(valueAt(time)) : undefined;
      if (column.type !== 'number' || Number(spelt) === valueAt(time)) return spelt;
      const { decimals, isPadded } = column.style;
      return formatNumber(valueAt(time), column.style, decimals, isPadded ? decimals : 0);
    };
  });
}
