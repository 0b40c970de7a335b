// What columns of numbers and of dates share: holes, stray words, and when the type holds.
import { option } from '../../../base/option-names';
import { counted, listed, quoted } from '../../../base/wording';
import { IntList } from '../../../math/int-list';
import type { DateColumn } from '../../../table/types';
import type { ColumnRules } from './column-rules';
import type { ColumnScan } from './column-scan';

const STRAYS_NAMED = 3;

/** A column's distinct texts, read as numbers or as dates. */
export interface Reading {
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
export function readAll(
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

export function isConvincing(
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
    rules.doubts.push({
      text:
        `${quoted(name)} was not read as ${noun}s, since ${counted(strayCount, 'cell is', 'cells are')} something else` +
        `${describeStrays(scan, strays)}. If those mean missing, add them to ${option('missing')}; or set ${option('types')}.`,
      columns: [name],
    });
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
export function assemble(
  scan: ColumnScan,
  reading: Reading,
  name: string,
  noun: 'number' | 'date',
  rules: ColumnRules,
): Omit<DateColumn, 'type' | 'style'> {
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
    rules.doubts.push({
      text:
        `${quoted(name)} has ${counted(strays.length, 'cell that is', 'cells that are')} no ${noun}${describeStrays(scan, strays.toArray().sort())}. ` +
        `Such cells are left as they are; if they mean missing, add them to ${option('missing')}.`,
      columns: [name],
    });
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
