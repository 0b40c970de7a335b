import { option } from '../../../base/option-names';
import { quoted } from '../../../base/wording';
import type { DateColumn } from '../../../table/types';
import { parseDate, type DateOrder } from '../../../values/dates';
import type { ColumnRules } from './column-rules';
import type { ColumnScan } from './column-scan';
import { assemble, isConvincing, readAll, type Reading } from './value-column';

/** The column as dates, in whichever order of day and month reads more of them; undefined if it is something else. */
export function dateColumn(
  scan: ColumnScan,
  name: string,
  rules: ColumnRules,
  isForced: boolean,
): DateColumn | undefined {
  if (!isForced && scan.plainCount > scan.cells.records.length / 2) return undefined;
  const read = (order: DateOrder): Reading | undefined => {
    const reading = readAll(scan, rules, (text) => parseDate(text, order), isForced);
    return reading && { ...reading, strayCount: reading.strayCount + scan.plainCount };
  };
  let reading = read(rules.dateOrder ?? 'dmy');
  const hasOrder = (): boolean =>
    Array.from({ length: Math.min(scan.counts.length, 20) }, (_, id) => scan.textOf(id)).some((text) =>
      /^\d\d?[-/]\d\d?[-/]/.test(text),
    );
  const monthFirst = rules.dateOrder === undefined && hasOrder() ? read('mdy') : undefined;
  if (monthFirst && monthFirst.strayCount < (reading?.strayCount ?? Infinity)) reading = monthFirst;
  if (!reading || !isConvincing(reading, scan, name, 'date', rules, isForced)) return undefined;

  const { values, strayCount } = reading;
  if (monthFirst?.strayCount === strayCount && monthFirst.values.some((value, id) => !Object.is(value, values[id]))) {
    rules.doubts.push({
      text: `The dates in ${quoted(name)} were read day first, but could be month first. Set ${option('dateOrder')} to change that.`,
      columns: [name],
    });
  }
  const column = assemble(scan, reading, name, 'date', rules);
  const unit = values.some((value) => value % 86_400_000) ? 'second' : 'day';
  return { ...column, type: 'date', style: { unit, isTimeOfDay: false, offsetMinutes: undefined } };
}
