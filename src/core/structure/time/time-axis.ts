import type { Column } from '../../table/types';
import { DAY } from '../../values/calendar';
import type { Grouping } from '../grouping';

/** When each row was observed. */
export interface Times {
  /** The columns that say so, the coarsest first. */
  columns: Column[];
  /**
   * 'date' is in milliseconds since 1970, by the file's own clock. 'yearless' is the same for a month and day in
   * some year, and 'clock' for a time of day. 'year' and 'number' are a column's own values.
   */
  scale: 'date' | 'yearless' | 'clock' | 'year' | 'number';
  /** NaN where a row has none. */
  values: Float64Array;
}

/** What identifies a series in long data: a country, a sensor, a patient. */
export interface Entities extends Grouping {
  columns: Column[];
}

export interface TimeAxis extends Times {
  entities?: Entities;
  /** No two rows of an entity share a time, or hardly any. Otherwise the rows are dated events, such as sales. */
  isSeries: boolean;
}

export const YEAR = 365.2425 * DAY;

export function isCalendar({ scale }: Times): boolean {
  return scale === 'date' || scale === 'yearless';
}
