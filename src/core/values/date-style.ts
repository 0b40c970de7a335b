/** From coarse to fine. */
export const DATE_UNITS = ['quarter', 'month', 'week', 'day', 'hour', 'minute', 'second', 'millisecond'] as const;

export type DateUnit = (typeof DATE_UNITS)[number];

/** How to read 01/02/03. With four digits for the year last, `ymd` reads the day first. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export type DateField =
  | 'year'
  | 'shortYear'
  | 'quarter'
  | 'month'
  | 'monthName'
  | 'week'
  | 'dayOfWeek'
  | 'day'
  | 'ordinal'
  | 'weekday'
  | 'hour'
  | 'minute'
  | 'second'
  | 'fraction'
  | 'half'
  | 'zone';

/** Text that stands as it is, or a field with its least number of digits. */
export type DatePart = string | { field: DateField; width: number };

/** Dates written as a count of steps from an origin, both in milliseconds: Unix times and spreadsheet serials. */
export interface Epoch {
  origin: number;
  step: number;
  decimals: number;
  decimalMark: string;
}

/** How a column writes its dates, so that fills can look the same. */
export interface DateStyle {
  /** The finest thing that the cells write. */
  unit: DateUnit;
  /** The cells name no day, and values are milliseconds since midnight. */
  isTimeOfDay: boolean;
  /** The usual offset from UTC, if the cells name one. */
  offsetMinutes: number | undefined;
  /** Empty if there is an `epoch`. */
  parts: DatePart[];
  epoch?: Epoch;
  /** The column's words for January to December, Monday to Sunday, and am and pm. */
  words: { months?: string[]; weekdays?: string[]; halves?: string[] };
  /** The zones that the cells name, each from an instant on, as with winter and summer time. */
  zones?: { from: number; name: string }[];
  /** The zone in which the file asks for its times to be shown, such as Europe/Berlin. */
  shownIn?: string;
}
