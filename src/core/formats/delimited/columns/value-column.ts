// What columns of numbers, durations and dates share: holes, values of another type, and when the type holds.
import type { Remedy } from '../../../base/errors';
import { option } from '../../../base/option-names';
import { counted, listed, quoted } from '../../../base/wording';
import { IntList } from '../../../math/int-list';
import type { DateColumn } from '../../../table/types';
import { isShortToken, looksLikeMarker } from '../../../values/missing';
import type { UntypedColumn } from './candidate';
import type { ColumnScan } from './column-scan';

const MISTYPED_NAMED = 3;

export const [VALUE, HOLE, MISTYPED, LIMIT] = [0, 1, 2, 3];

type Noun = 'number' | 'duration' | 'date';

/** A column's distinct texts, read as numbers or as dates. */
export interface Reading {
  /** By id; NaN where it is no value. */
  values: Float64Array;
  /** By id: VALUE, HOLE, MISTYPED or LIMIT. */
  kinds: Uint8Array;
  valueCount: number;
  mistypedCount: number;
  limitCount: number;
  /** The distinct values of another type, up to one more than a message names. */
  mistypedTexts: string[];
}

/** A few words leave a column its type: a tenth of the cells, or a quarter in a small one. */
export function areFew(mistyped: number, values: number): boolean {
  return mistyped <= values / 9 || (mistyped <= 2 && mistyped <= values / 3) || (mistyped === 1 && values === 2);
}

/** Gives up, with undefined, once most cells are of another type and differ: free text need not be parsed to its end. */
export function readAll(
  { scan, rules, forced }: UntypedColumn,
  parse: (text: string, count: number) => number,
  { isLimit, sentinels }: { isLimit?: (text: string) => boolean; sentinels?: number[] } = {},
): Reading | undefined {
  const { length } = scan.counts;
  const [values, kinds] = [new Float64Array(length).fill(NaN), new Uint8Array(length)];
  const cells = [0, 0, 0, 0];
  const mistypedTexts: string[] = [];
  for (let id = 0; id < length; id++) {
    const [text, count] = [scan.textOf(id), scan.counts.values[id]];
    if (rules.missing.amongValues(text)) kinds[id] = HOLE;
    else if (Number.isNaN((values[id] = parse(text, count)))) kinds[id] = isLimit?.(text) ? LIMIT : MISTYPED;
    else if (sentinels?.includes(values[id])) [kinds[id], values[id]] = [HOLE, NaN];
    cells[kinds[id]] += count;
    if (kinds[id] !== MISTYPED) continue;
    if (mistypedTexts.length <= MISTYPED_NAMED && !mistypedTexts.includes(text)) mistypedTexts.push(text);
    const isBarren = id >= 1000 && cells[VALUE] + scan.plainCount === 0;
    if (!forced && mistypedTexts.length > 1 && cells[MISTYPED] > scan.cells.records.length / (isBarren ? 10 : 2))
      return undefined;
  }
  return {
    values,
    kinds,
    valueCount: cells[VALUE],
    mistypedCount: cells[MISTYPED],
    limitCount: cells[LIMIT],
    mistypedTexts,
  };
}

export function isConvincing(reading: Reading, { scan, name, rules, forced }: UntypedColumn, noun: Noun): boolean {
  const { valueCount, mistypedCount, limitCount, mistypedTexts } = reading;
  if (forced ?? (valueCount > 0 && areFew(mistypedCount, valueCount + limitCount))) return true;
  const token =
    noun === 'number' && mistypedTexts.length === 1 && isShortToken(mistypedTexts[0]) ? mistypedTexts[0] : undefined;
  const hasLoneToken = token !== undefined && valueCount >= 3;
  // Measurements beside one sign, such as x or (D), are numbers however often it stands there.
  if (hasLoneToken && looksLikeMarker(token) && areMeasurements(reading, scan)) return true;
  if (valueCount > mistypedCount || hasLoneToken) {
    rules.doubts.add(
      name,
      `${quoted(name)} was not read as ${noun}s, since ${counted(mistypedCount, 'cell is', 'cells are')} something else` +
        `${describeMistyped(
          scan,
          rowsOf(scan, (id) => reading.kinds[id] === MISTYPED),
        )}. If those mean missing, add them to ${option('missing')}; or set ${option('types')}.`,
      missingRemedy(mistypedTexts, rules) ?? rules.doubts.asType([name], noun, `${noun}s`),
    );
  }
  return false;
}

/** Small whole numbers beside a letter are more often grades, floors or cards. */
function areMeasurements({ values }: Reading, scan: ColumnScan): boolean {
  const isLarge = (value: number): boolean => Math.abs(value) > 30;
  return scan.numbers.mostDecimals > 0 || values.some(isLarge) || (scan.values?.some(isLarge) ?? false);
}

function missingRemedy(mistypedTexts: string[], { doubts }: UntypedColumn['rules']): Remedy | undefined {
  const areTokens =
    mistypedTexts.length > 0 && mistypedTexts.length <= MISTYPED_NAMED && mistypedTexts.every(isShortToken);
  return areTokens ? doubts.asMissing(mistypedTexts) : undefined;
}

/** The rows whose text has one of these ids. */
export function rowsOf({ otherRows, otherIds }: ColumnScan, hasId: (id: number) => boolean): Int32Array {
  return otherRows.toArray().filter((_, i) => hasId(otherIds.values[i]));
}

function describeMistyped({ cells, column }: ColumnScan, rows: Int32Array): string {
  const named = Array.from(
    rows.subarray(0, MISTYPED_NAMED),
    (row) => `${quoted(cells.text(row, column).trim())} on line ${cells.line(row)}`,
  );
  return rows.length === 0 ? '' : ` (${listed(named, MISTYPED_NAMED, rows.length)})`;
}

/** Spreads what was found for each distinct text over the rows. */
export function assemble(
  reading: Reading,
  { scan, name, rules }: UntypedColumn,
  noun: Noun,
): Omit<DateColumn, 'type' | 'style'> {
  const { cells, column: index, otherRows, otherIds } = scan;
  const rowCount = cells.records.length;
  const values = (noun === 'number' ? scan.values : undefined) ?? new Float64Array(rowCount).fill(NaN);
  const markers = new Map<string, number>();
  const count = (marker: string, times: number): void => void markers.set(marker, (markers.get(marker) ?? 0) + times);
  reading.kinds.forEach((kind, id) => kind === HOLE && count(scan.textOf(id), scan.counts.values[id]));

  const [holes, mistyped, limits] = [new IntList(otherRows.length), new IntList(), new IntList()];
  const lists = [undefined, holes, mistyped, limits];
  for (let i = 0; i < otherRows.length; i++) {
    const row = otherRows.values[i];
    const id = otherIds.values[i];
    // It is NaN already, and a long column lies outside the cache.
    if (!Number.isNaN(reading.values[id])) values[row] = reading.values[id];
    lists[reading.kinds[id]]?.push(row);
  }
  const plain = scan.values;
  for (let row = 0; plain && row < rowCount && (noun === 'date' || rules.missing.numbers.length > 0); row++) {
    if (rules.missing.numbers.includes(plain[row])) {
      count(String(plain[row]), 1);
      values[row] = NaN;
      holes.push(row);
    } else if (noun === 'date' && !Number.isNaN(plain[row])) mistyped.push(row);
  }
  if (mistyped.length > 0) {
    const text =
      `${quoted(name)} has ${counted(mistyped.length, 'cell that is', 'cells that are')} no ${noun}${describeMistyped(scan, mistyped.toArray().sort())}. ` +
      `Such cells are left as they are; if they mean missing, add them to ${option('missing')}.`;
    const remedy = missingRemedy(reading.mistypedTexts, rules);
    rules.doubts.share(Symbol(), name, () => ({ text, remedy, cells: 'mistyped' }));
  }
  for (const row of limits.toArray()) mistyped.push(row);
  return {
    index,
    name,
    values,
    markers,
    holes: rules.missing.numbers.length > 0 ? holes.toArray().sort() : holes.toArray(),
    mistyped: mistyped.toArray().sort(),
  };
}

export function extremesOf(values: Float64Array): { min: number; max: number } {
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (values[row] < min) min = values[row];
    if (values[row] > max) max = values[row];
  }
  return { min, max };
}
