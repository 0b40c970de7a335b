import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import type { Warn } from '../table/origin';
import type { DateColumn } from '../table/types';
import { periodsOf, startOf } from '../values/periods';
import type { KeyPair } from './keys';

/** Dates match as instants, so a month would match only its first day, and a day only its midnight. */
export function checkDateKeys({ left, right }: KeyPair, warn: Warn): void {
  if (left.type !== 'date' || right.type !== 'date') return;
  refuseFiner(left, right);
  refuseFiner(right, left);
  const zoned = [left, right].filter(({ style }) => style.offsetMinutes !== undefined || style.shownIn);
  if (zoned.length === 1)
    warn(`Only one table names a time zone in ${quoted(zoned[0].name)}. The times of the other were taken as UTC.`);
}

function refuseFiner(coarse: DateColumn, { values, name }: DateColumn): void {
  const { unit } = coarse.style;
  if (unit !== 'quarter' && unit !== 'month' && unit !== 'week' && unit !== 'day') return;
  const isInside = (period: number, row: number): boolean => startOf(period, unit) < values[row];
  if (periodsOf(values, unit).some(isInside))
    throw new InputError(
      `${quoted(coarse.name)} names whole ${unit}s in one table, but ${quoted(name)} of the other is finer. ` +
        `Summarize that by ${unit} first, or change ${option('on')}.`,
    );
}
