import { MONTHS, WEEKDAYS } from '../values/calendar-names';

/** From 1 for January. */
export function monthOf(label: string): number | undefined {
  return MONTHS.indexOf(label) + 1 || undefined;
}

/** From 1 for Monday. */
export function weekdayOf(label: string): number | undefined {
  return WEEKDAYS.indexOf(label) + 1 || undefined;
}
