import { listed, quoted } from '../../../base/wording';
import type { DateColumn, NumberColumn } from '../../../table/types';
import type { NumberStyle } from '../../../values/number-style';
import { otherMark, parseNumber, type WrittenNumber } from '../../../values/numbers';
import type { ColumnRules } from './column-rules';
import { ColumnScan } from './column-scan';
import { assemble, isConvincing, readAll, type Reading } from './value-column';

interface NumberReading extends Reading {
  scan: ColumnScan;
  /** Of the cells that are not plain numbers. */
  decorations: Map<string, { number: WrittenNumber; count: number }>;
  hasIdentifiers: boolean;
  fitsOtherMark: number;
}

function readNumbers(scan: ColumnScan, rules: ColumnRules, isForced: boolean): NumberReading | undefined {
  const mark = scan.decimalMark ?? '.';
  const found = {
    scan,
    decorations: new Map() as NumberReading['decorations'],
    hasIdentifiers: false,
    fitsOtherMark: 0,
  };
  const parse = (text: string, count: number): number => {
    const number = parseNumber(text, mark);
    if (!number) {
      if (parseNumber(text, otherMark(mark))) found.fitsOtherMark += count;
      return NaN;
    }
    if (Number.isFinite(number.value)) scan.numbers.tally(number.decimals);
    found.hasIdentifiers ||= number.isIdentifier;
    const key = `${number.prefix}|${number.thousands}|${number.suffix}`;
    found.decorations.set(key, { number, count: count + (found.decorations.get(key)?.count ?? 0) });
    return number.value;
  };
  const reading = readAll(scan, rules, parse, isForced);
  // One column can use the other decimal mark than the rest of its table.
  const triesOtherMark =
    mark === rules.decimalMark && !rules.isMarkGiven && found.fitsOtherMark > scan.numbers.fractions;
  const other =
    triesOtherMark && readNumbers(new ColumnScan(scan.cells, scan.column, otherMark(mark)).readRows(), rules, isForced);
  if (other && other.strayCount < (reading?.strayCount ?? Infinity)) return other;
  return reading && { ...reading, ...found, valueCount: reading.valueCount + scan.plainCount };
}

/** The column as numbers; 'identifiers' if it is digits that are no quantity; undefined if it is something else. */
export function numberColumn(
  first: ColumnScan,
  name: string,
  rules: ColumnRules,
  isForced: boolean,
): NumberColumn | 'identifiers' | undefined {
  const reading = readNumbers(first, rules, isForced);
  if (!reading || !isConvincing(reading, reading.scan, name, 'number', rules, isForced)) return undefined;
  const { scan } = reading;
  if (!isForced && reading.hasIdentifiers && scan.numbers.mostDecimals === 0) return 'identifiers';
  const column = assemble(scan, reading, name, 'number', rules);
  return {
    ...column,
    ...extremesOf(column.values),
    type: 'number',
    limits: new Int32Array(),
    style: styleOf(reading, column, rules),
  };
}

function extremesOf(values: Float64Array): { min: number; max: number } {
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (values[row] < min) min = values[row];
    if (values[row] > max) max = values[row];
  }
  return { min, max };
}

function styleOf(
  { scan, decorations }: NumberReading,
  { name, markers }: Omit<DateColumn, 'type' | 'style'>,
  rules: ColumnRules,
): NumberStyle {
  const forms = [...decorations.values()].sort((a, b) => b.count - a.count);
  const marked = forms.filter(({ number }) => number.prefix + number.suffix !== '');
  const signs = [...new Set(marked.map(({ number }) => (number.prefix + number.suffix).trim()))];
  if (signs.length > 1)
    rules.doubts.push({
      text: `${quoted(name)} mixes ${listed(signs)}; its numbers were read as if in one unit.`,
      columns: [name],
    });
  const isMarked = marked.reduce((sum, { count }) => sum + count, 0) >= scan.plainCount;
  const { prefix = '', suffix = '' } = (isMarked ? marked.at(0)?.number : undefined) ?? {};
  const { mostDecimals, fewestDecimals, wholes, omitsLeadingZero } = scan.numbers;
  const sentinels = rules.missing.numbers.reduce((sum, number) => sum + (markers.get(String(number)) ?? 0), 0);
  return {
    decimalMark: scan.decimalMark ?? '.',
    decimals: mostDecimals,
    isPadded: mostDecimals === fewestDecimals && wholes <= sentinels,
    thousands: forms.find(({ number }) => number.thousands !== '')?.number.thousands ?? '',
    prefix,
    suffix,
    omitsLeadingZero,
  };
}
