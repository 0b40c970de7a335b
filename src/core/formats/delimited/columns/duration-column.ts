import type { NumberColumn } from '../../../table/types';
import { learnDurationStyle, parseDuration } from '../../../values/durations';
import { asTexts, type UntypedColumn } from './candidate';
import { assemble, extremesOf, isConvincing, readAll } from './value-column';

/** The column as seconds; undefined if it is something else. `pairs` says how to read 25:10. */
export function durationColumn(
  first: UntypedColumn,
  sample: string[],
  pairs: 'm:ss' | 'h:mm',
): NumberColumn | undefined {
  const candidate = asTexts(first);
  const pairUnit = pairs === 'h:mm' ? 3600 : 60;
  // Lap times under a minute drop the minutes: 59.123 beside 1:01.456.
  const bare = pairs === 'm:ss' && sample.some((text) => /:\d\d[.,]\d/.test(text)) ? /^0$|^[0-5]?\d[.,]\d+$/ : /^0$/;
  const reading = readAll(candidate, (text) =>
    bare.test(text) ? Number(text.replace(',', '.')) : parseDuration(text, pairUnit),
  );
  if (!reading || !isConvincing(reading, candidate, 'duration')) return undefined;
  const column = assemble(reading, candidate, 'duration');
  const style = learnDurationStyle(sample, pairUnit);
  return { ...column, ...extremesOf(column.values), type: 'number', limits: new Int32Array(), style };
}
