export type DateUnit = 'quarter' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second' | 'millisecond';

/** How a column writes its dates, so that fills can look the same. */
export interface DateStyle {
  /** The finest thing that the cells write. */
  unit: DateUnit;
  /** The cells name no day, and values are milliseconds since midnight. */
  isTimeOfDay: boolean;
  /** The usual offset from UTC, if the cells name one. */
  offsetMinutes: number | undefined;
}
