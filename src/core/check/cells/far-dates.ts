// A date far from all others in its column, which is mostly a mistyped year.
import { sortFinite } from '../../math/sort-finite';
import type { DateColumn } from '../../table/types';
import { DAY } from '../../values/calendar';
import { writeDate } from '../../values/write-date';
import type { Findings } from '../findings';
import { NOT_SURE } from '../problem';
import { quantileOf } from '../values/scales';
import { editsBetween } from './edit-distance';

const FEWEST_DATES = 20;
/** The empty stretch before a far date: in widths of the bulk of the dates, and at least. */
const GAP = { widths: 2, least: 200 * DAY };

export function findFarDates(findings: Findings): void {
  for (const column of findings.table.columns) {
    if (column.type !== 'date' || column.style.isTimeOfDay) continue;
    const values = findings.trusted(column);
    const sorted = sortFinite(values);
    if (sorted.length < FEWEST_DATES) continue;
    const cut = Math.ceil(0.02 * sorted.length);
    const gap = Math.max(GAP.least, GAP.widths * (quantileOf(sorted, 0.95) - quantileOf(sorted, 0.05)));
    const endOf = (dates: Float64Array): number =>
      dates.reduce((end, date) => (Math.abs(date - end) > gap ? end : date));
    const [first, last] = [endOf(sorted.slice(0, cut + 1).reverse()), endOf(sorted.subarray(-cut - 1))];
    const span = `The other dates lie between ${writeDate(first, column.style)} and ${writeDate(last, column.style)}`;
    values.forEach((date, row) => {
      if (!(date < first || date > last)) return;
      const suggestion = withOtherYear(column, date, first, last);
      const reason = suggestion ? `${span}, so it may be ${suggestion}.` : `${span}.`;
      findings.add({
        kind: 'implausible',
        row,
        column: column.index,
        score: suggestion ? NOT_SURE : 1,
        suggestion,
        reason,
      });
    });
  }
}

/** The same day within the span, if only one year there is a keystroke or a century away. */
function withOtherYear({ style }: DateColumn, date: number, first: number, last: number): string | undefined {
  const yearOf = (time: number): number => new Date(time).getUTCFullYear();
  const years = Array.from({ length: yearOf(last) - yearOf(first) + 1 }, (_, i) => yearOf(first) + i);
  const near = years
    .filter((year) => (year - yearOf(date)) % 100 === 0 || editsBetween(String(year), String(yearOf(date)), 1))
    .map((year) => new Date(date).setUTCFullYear(year))
    .filter((time) => time >= first && time <= last);
  return near.length === 1 ? writeDate(near[0], style) : undefined;
}
