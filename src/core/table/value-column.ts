import { IntList } from '../math/int-list';
import { counted, listed, quoted } from '../wording';
import { ColumnScan } from './column-scan';
import type { ColumnRules } from './columns';
import { parseDate, type DateOrder } from './dates';
import { otherMark, parseNumber, type WrittenNumber } from './numbers';
import type { DateColumn, NumberColumn, NumberStyle } from './types';

const STRAYS_NAMED = 3;

/** A column's distinct texts, read as numbers or as dates. */
interface Reading {
  /** By id; NaN where it is no value. */
  values: Float64Array;
  isHole: Uint8Array;
  valueCount: number;
  strayCount: number;
}

/** A few stray words leave a column its type: a tenth of the cells, or a quarter in a small one. */
function areFew(strays: number, values: number): boolean {
  return strays <= values / 9 || (strays <= 2 && strays <= values / 3) || (strays === 1 && values === 2);
}

/** Gives up, with undefined, once most cells are strays: free text need not be parsed to its end. */
function readAll(
  scan: ColumnScan,
  rules: ColumnRules,
  parse: (text: string, count: number) => number,
  isForced: boolean,
): Reading | undefined {
  const { length } = scan.counts;
  const reading = {
    values: new Float64Array(length).fill(NaN),
    isHole: new Uint8Array(length),
    valueCount: 0,
    strayCount: 0,
  };
  for (let id = 0; id < length; id++) {
    const [text, count] = [scan.textOf(id), scan.counts.values[id]];
    if (rules.missing.amongValues(text)) reading.isHole[id] = 1;
    else if (Number.isNaN((reading.values[id] = parse(text, count)))) reading.strayCount += count;
    else reading.valueCount += count;
    const isHopeless =
      id >= 1000 && reading.valueCount + scan.plainCount === 0 && reading.strayCount > scan.cells.records.length / 10;
    if (!isForced && (isHopeless || reading.strayCount > scan.cells.records.length / 2)) return undefined;
  }
  return reading;
}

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
  return { ...column, ...extremesOf(column.values), type: 'number', style: styleOf(reading, column, rules) };
}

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
    rules.warnings.push(
      `The dates in ${quoted(name)} were read day first, but could be month first. Set --date-order to change that.`,
    );
  }
  const column = assemble(scan, reading, name, 'date', rules);
  return { ...column, type: 'date' };
}

function isConvincing(
  reading: Reading,
  scan: ColumnScan,
  name: string,
  noun: 'number' | 'date',
  rules: ColumnRules,
  isForced: boolean,
): boolean {
  const { valueCount, strayCount } = reading;
  if (isForced || (valueCount > 0 && areFew(strayCount, valueCount))) return true;
  if (valueCount > strayCount) {
    const strays = scan.otherRows.toArray().filter((_, i) => isStray(reading, scan.otherIds.values[i]));
    rules.warnings.push(
      `${quoted(name)} was not read as ${noun}s, since ${counted(strayCount, 'cell is', 'cells are')} something else` +
        `${describeStrays(scan, strays)}. If those mean missing, add them to --missing; or set --types.`,
    );
  }
  return false;
}

function isStray({ values, isHole }: Reading, id: number): boolean {
  return isHole[id] === 0 && Number.isNaN(values[id]);
}

function describeStrays({ cells, column }: ColumnScan, rows: Int32Array): string {
  const named = Array.from(
    rows.subarray(0, STRAYS_NAMED),
    (row) => `${quoted(cells.text(row, column).trim())} on line ${cells.line(row)}`,
  );
  return rows.length === 0 ? '' : ` (${listed(named, STRAYS_NAMED, rows.length)})`;
}

/** Spreads what was found for each distinct text over the rows. */
function assemble(
  scan: ColumnScan,
  reading: Reading,
  name: string,
  noun: 'number' | 'date',
  rules: ColumnRules,
): Omit<DateColumn, 'type'> {
  const { cells, column: index, otherRows, otherIds } = scan;
  const rowCount = cells.records.length;
  const values = (noun === 'number' ? scan.values : undefined) ?? new Float64Array(rowCount).fill(NaN);
  const markers = new Map<string, number>();
  const count = (marker: string, times: number): void => void markers.set(marker, (markers.get(marker) ?? 0) + times);
  reading.isHole.forEach((isHole, id) => isHole && count(scan.textOf(id), scan.counts.values[id]));

  const [holes, strays] = [new IntList(otherRows.length), new IntList()];
  for (let i = 0; i < otherRows.length; i++) {
    const row = otherRows.values[i];
    const id = otherIds.values[i];
    values[row] = reading.values[id];
    if (Number.isNaN(values[row])) (reading.isHole[id] ? holes : strays).push(row);
  }
  const plain = scan.values;
  for (let row = 0; plain && row < rowCount && (noun === 'date' || rules.missing.numbers.length > 0); row++) {
    if (rules.missing.numbers.includes(plain[row])) {
      count(String(plain[row]), 1);
      values[row] = NaN;
      holes.push(row);
    } else if (noun === 'date' && !Number.isNaN(plain[row])) strays.push(row);
  }
  if (strays.length > 0) {
    rules.warnings.push(
      `${quoted(name)} has ${counted(strays.length, 'cell that is', 'cells that are')} no ${noun}${describeStrays(scan, strays.toArray().sort())}. ` +
        'Such cells are left as they are; if they mean missing, add them to --missing.',
    );
  }
  return {
    index,
    name,
    values,
    markers,
    holes: rules.missing.numbers.length > 0 ? holes.toArray().sort() : holes.toArray(),
    strays: strays.toArray(),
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
  { name, markers }: Omit<DateColumn, 'type'>,
  rules: ColumnRules,
): NumberStyle {
  const forms = [...decorations.values()].sort((a, b) => b.count - a.count);
  const marked = forms.filter(({ number }) => number.prefix + number.suffix !== '');
  const signs = [...new Set(marked.map(({ number }) => (number.prefix + number.suffix).trim()))];
  if (signs.length > 1)
    rules.warnings.push(`${quoted(name)} mixes ${listed(signs)}; its numbers were read as if in one unit.`);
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
