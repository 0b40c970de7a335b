import { DAY, fullYear, HOUR, LAST_POSIX_YEAR, midnightOf, MINUTE, mondayOf, SECOND, sinceMidnight } from './calendar';
import { MONTHS, WEEKDAYS } from './calendar-names';
import { DATE_FORMS, type DateForm, type Proviso } from './date-forms';
import type { DateField, DateOrder } from './date-style';
import { instantOf } from './zones';

const LONGEST_DATE = 80;
/** The end of 9:00-12:00 is no offset from UTC. */
const SPAN = /(^|\s)\d\d?[:.h]\d\d ?- ?\d\d?(:\d\d)?$/;

/** What one cell cannot tell about itself. */
export interface DateRules {
  order: DateOrder;
  /** The last year that two digits can mean. */
  latestYear: number;
  provisos: readonly Proviso[];
}

/** Reads the dates of one column, trying first the form that fitted last. */
export class DateReader {
  /** Of the last date that was read. */
  form?: DateForm;
  /** How many fields it had. */
  fieldCount = 0;
  private fields: DateField[] = [];
  private readonly forms: DateForm[];

  constructor(readonly rules: DateRules) {
    this.forms = DATE_FORMS.filter(({ proviso }) => rules.provisos.includes(proviso));
  }

  /** Milliseconds since 1970, in UTC unless the text names a zone; NaN if it is no date. */
  read(text: string): number {
    if (text.length > LONGEST_DATE) return NaN;
    const match = this.form?.pattern.exec(text);
    const value = match ? this.valueOf(match, this.fields) : NaN;
    if (!Number.isNaN(value) || !/\d/.test(text)) return value;
    for (const form of this.forms) {
      const other = form.pattern.exec(text);
      if (!other) continue;
      const fields = form.fieldsIn(this.rules.order);
      const found = this.valueOf(other, fields);
      if (Number.isNaN(found)) continue;
      [this.form, this.fields] = [form, fields];
      return found;
    }
    return NaN;
  }

  private valueOf(match: RegExpExecArray, fields: DateField[]): number {
    let year, week, half, zone;
    let month = 1,
      day = 1,
      hour = 0,
      time = 0;
    this.fieldCount = 0;
    for (let group = 0; group < fields.length; group++) {
      const text = match[group + 1] as string | undefined;
      if (text === undefined) continue;
      this.fieldCount++;
      switch (fields[group]) {
        case 'year':
          year = digitsOf(text);
          break;
        case 'month':
          month = digitsOf(text);
          break;
        case 'day':
        case 'dayOfWeek':
          day = digitsOf(text);
          break;
        case 'hour':
          hour = digitsOf(text);
          break;
        case 'minute':
          time += text < '60' ? digitsOf(text) * MINUTE : NaN;
          break;
        case 'second':
          time += text <= '60' ? digitsOf(text) * SECOND : NaN;
          break;
        case 'fraction':
          time += Math.round(SECOND * Number(`.${text}`));
          break;
        case 'zone':
          zone = text;
          break;
        case 'shortYear':
          year = fullYear(digitsOf(text), this.rules.latestYear);
          break;
        case 'quarter':
          month = 3 * digitsOf(text) - 2;
          break;
        case 'monthName':
          month = MONTHS.indexOf(text) + 1;
          break;
        case 'week':
          week = digitsOf(text);
          break;
        case 'half':
          half = /^p/i.test(text) ? 12 : 0;
          break;
        case 'weekday':
          if (WEEKDAYS.indexOf(text) < 0) return NaN;
      }
    }
    time += HOUR * (half === undefined || hour > 12 ? hour : (hour % 12) + half);
    if (hour > 24 || (zone && SPAN.test(match[0]))) return NaN;
    if (year === undefined) return zone ? sinceMidnight(instantOf(zone, time)) : time <= DAY ? time : NaN;
    time += week === undefined ? midnightOf(year, month, day) : mondayOf(year, week) + (day - 1) * DAY;
    return zone ? instantOf(zone, time) : time;
  }
}

/** Quicker than Number. */
function digitsOf(text: string): number {
  let value = 0;
  for (let at = 0; at < text.length; at++) value = 10 * value + text.charCodeAt(at) - 0x30;
  return value;
}

const loneReaders: Partial<Record<DateOrder, DateReader>> = {};

/** Text that is a date by itself, or else NaN. 20240131, Jan-24 and 8:30 need their column to say so. */
export function parseDate(text: string, order: DateOrder): number {
  return (loneReaders[order] ??= new DateReader({ order, latestYear: LAST_POSIX_YEAR, provisos: ['none'] })).read(text);
}

export function isDate(text: string): boolean {
  return !Number.isNaN(parseDate(text, 'dmy')) || !Number.isNaN(parseDate(text, 'mdy'));
}
