// Dates that look like numbers: 20240131, Unix times and spreadsheet serials.
import { option } from '../../../base/option-names';
import { nameSuggests } from '../../../names/hints';
import type { Column, DateColumn } from '../../../table/types';
import { settleOrder, weighOrder } from '../../../values/date-order';
import {
  epochStyle,
  forcedScale,
  fromEpoch,
  judgeSerials,
  judgeUnix,
  SPREADSHEET,
  unixScale,
} from '../../../values/epochs';
import { judgeDigits, orderOfSixDigits } from '../../../values/judge-dates';
import { asTexts, sampleOf, type UntypedColumn } from './candidate';
import { dateColumn } from './date-column';
import { numberColumn } from './number-column';
import { extremesOf } from './value-column';

const GLANCED_ROWS = 40;

export function numericDateColumn(candidate: UntypedColumn, sample: string[]): DateColumn | undefined {
  const { scan, name, rules, forced } = candidate;
  if (forced === 'unix') return epochColumn(candidate, sample);
  if (forced && forced !== 'date') return undefined;
  if (!forced && scan.isMostlyPlain && nameSuggests(name, 'calendar')) {
    const column = epochColumn(candidate, sample);
    if (column) return column;
  }
  // A glance spares other numbers a second scan.
  const glance = glanceAt(candidate, sample);
  if (glance.length === 0 || (!forced && !glance.some((text) => /^\d{6}|^\d\d\.\d{4}$/.test(text)))) return undefined;
  const judge = (texts: string[]): ReturnType<typeof judgeDigits> => {
    const { order } = settleOrder(weighOrder(texts), rules.dateOrder.proven, rules.dateOrder.given);
    return judgeDigits(texts, forced ? 'date' : name, order);
  };
  if (judge(glance)) {
    const all = asTexts(candidate);
    const texts = sampleOf(all);
    const verdict = judge(texts);
    const column = verdict && dateColumn({ ...all, order: weighOrder(all.scan.texts()) }, texts, ['digits']);
    if (column && verdict === 'likely') offerNumbers(candidate, 'dates such as 20240131');
    if (column) return column;
  }
  if (orderOfSixDigits(glance, forced ? 'date' : name)) {
    const all = asTexts(candidate);
    const texts = sampleOf(all);
    const order = orderOfSixDigits(texts, forced ? 'date' : name);
    const column = order && dateColumn({ ...all, order }, texts, ['six digits']);
    if (column) return column;
  }
  const mayBeUnix = nameSuggests(name, 'unix') || nameSuggests(name, 'moment');
  const areNumbers = scan.isMostlyPlain || glance.every((text) => /^\d{16,19}$/.test(text));
  return areNumbers && (forced ?? mayBeUnix) ? epochColumn(candidate, sample) : undefined;
}

/** Some of the column's distinct texts that start with a digit, if it may be numbers. */
function glanceAt({ scan, rules, forced }: UntypedColumn, sample: string[]): string[] {
  const { values = new Float64Array(), cells, column } = scan;
  if (!scan.isMostlyPlain && !sample.some((text) => /^[\d.]+$/.test(text))) return [];
  const texts = new Set(sample.slice(0, GLANCED_ROWS).filter((text) => /^\d/.test(text)));
  const step = Math.ceil(values.length / GLANCED_ROWS);
  for (let start = 0; start < values.length; start += step) {
    let row = start;
    while (row < start + step && Number.isNaN(values[row])) row++;
    const isLong =
      values[row] >= 1e5 || (values[row] < 13 && scan.numbers.mostDecimals === 4 && scan.numbers.fewestDecimals === 4);
    if (row < values.length && (isLong || forced) && !rules.missing.numbers.includes(values[row]))
      texts.add(cells.text(row, column).trim());
  }
  return [...texts];
}

function epochColumn(candidate: UntypedColumn, sample: string[]): DateColumn | undefined {
  const { scan, name, rules, forced } = candidate;
  const counts = scan.values?.filter((value) => Number.isFinite(value) && !rules.missing.numbers.includes(value));
  const { min, max } = extremesOf(counts ?? Float64Array.from(sample, Number));
  const isSerial = !forced && judgeSerials(name, min, max) === 'likely';
  const verdict = forced ? 'sure' : isSerial ? 'likely' : judgeUnix(name, min, max);
  const scale = isSerial ? SPREADSHEET : forced === 'date' ? forcedScale(min, max) : unixScale(min, max);
  const numbers = verdict && scale && numberColumn({ ...candidate, forced: 'number' }, sample);
  if (!scale || typeof numbers !== 'object') return undefined;
  if (verdict === 'likely') offerNumbers(candidate, isSerial ? "a spreadsheet's date serials" : 'Unix times');
  const { index, holes, markers } = numbers;
  const values = numbers.values.map((count) => fromEpoch(count, scale));
  const mistyped = [...numbers.mistyped];
  values.forEach((value, row) => Number.isNaN(value) && !Number.isNaN(numbers.values[row]) && mistyped.push(row));
  return {
    type: 'date',
    index,
    name,
    holes,
    markers,
    values,
    mistyped: Int32Array.from(mistyped).sort(),
    style: epochStyle(scale, numbers.style),
  };
}

function offerNumbers({ name, rules: { doubts } }: UntypedColumn, noun: string): void {
  doubts.share(noun, name, (names, columns) => ({
    text: `The numbers in ${names} were read as ${noun}. Set ${option('types')} to change that.`,
    remedy: doubts.asType(columns, 'number', 'numbers'),
  }));
}

/** Numbers that may be a spreadsheet's dates stay numbers, but not silently. */
export function offerSerials(column: Column, { name, rules: { doubts }, forced }: UntypedColumn): void {
  if (forced || column.type !== 'number' || column.style.prefix + column.style.suffix !== '') return;
  if (judgeSerials(name, column.min, column.max) !== 'possible') return;
  doubts.share('serials', name, (names, columns) => ({
    text: `The numbers in ${names} could be a spreadsheet's date serials. Set ${option('types')} to read them as dates.`,
    remedy: doubts.asType(columns, 'date', 'dates'),
  }));
}
