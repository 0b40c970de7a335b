import { option } from '../../../base/option-names';
import type { ReadOptions } from '../../../table/read-options';
import type { Doubt } from '../../../table/reading';
import type { Column } from '../../../table/types';
import { orderOfFile, weighOrder } from '../../../values/date-order';
import type { DateOrder } from '../../../values/date-style';
import { likelySentinel, MissingRule } from '../../../values/missing';
import type { DecimalMark } from '../../../values/number-style';
import { givenDecimalMark, givenTypes } from '../overrides';
import type { DataRows } from '../scan/data-rows';
import type { DeclaredType } from './candidate';
import { ColumnDoubts } from './column-doubts';
import type { ColumnRules } from './column-rules';
import { ColumnScan } from './column-scan';
import { declaredColumn } from './declared-column';
import { guessDecimalMark } from './decimal-mark';
import { BLOCK_ROWS, NumberBlock } from './number-block';
import { typeColumn } from './type-column';

export function readColumns(
  cells: DataRows,
  names: string[],
  options: ReadOptions,
  doubts: Doubt[],
  onProgress?: (share: number) => void,
  declared: (DeclaredType | undefined)[] = [],
): { columns: Column[]; decimalMark: DecimalMark } {
  const decimalMark = givenDecimalMark(options.decimal) ?? guessDecimalMark(cells, names, doubts);
  const scans = names.map((_, column) => new ColumnScan(cells, column, decimalMark));
  const rowCount = cells.records.length;
  const block = rowCount > BLOCK_ROWS ? new NumberBlock(cells) : undefined;
  for (let from = 0; from < rowCount; from += BLOCK_ROWS) {
    onProgress?.(from / rowCount);
    const to = Math.min(from + BLOCK_ROWS, rowCount);
    const loaded = block?.load(from, to) ? block : undefined;
    for (const scan of scans) scan.readRows(from, to, loaded);
  }
  return { columns: typeColumns(scans, names, options, doubts, decimalMark, declared), decimalMark };
}

/** Gives each scanned column its type, and adds the close calls to `doubts`. */
export function typeColumns(
  scans: ColumnScan[],
  names: string[],
  options: ReadOptions,
  doubts: Doubt[],
  decimalMark: DecimalMark,
  declared: (DeclaredType | undefined)[],
): Column[] {
  const forced = givenTypes(options.types, names);
  const orders = scans.map((scan) => (scan.isMostlyPlain ? undefined : weighOrder(scan.texts())));
  const rules: ColumnRules = {
    decimalMark,
    isMarkGiven: givenDecimalMark(options.decimal) !== undefined,
    dateOrder: { given: options.dateOrder as DateOrder | undefined, proven: orderOfFile(orders) },
    latestYear: options.latestYear,
    thisYear: new Date(options.today ?? Date.now()).getUTCFullYear(),
    missing: new MissingRule(options, decimalMark),
    doubts: new ColumnDoubts(options),
  };
  const columns = scans.map((scan, index): Column => {
    const name = names[index];
    const candidate = { scan, name, rules, forced: forced.get(name), order: orders[index] };
    const own = declared[index];
    const column = own && !candidate.forced ? declaredColumn(candidate, own, options) : typeColumn(candidate);
    const { holes, markers } = column;
    return holes.length === scan.cells.records.length ? { type: 'empty', index, name, holes, markers } : column;
  });
  doubts.unshift(...suggestSentinels(columns, options));
  for (const doubt of rules.doubts.list()) doubts.push(doubt);
  return columns;
}

function suggestSentinels(columns: Column[], options: ReadOptions): Doubt[] {
  const doubts = new ColumnDoubts(options);
  for (const column of columns) {
    const sentinel = column.type === 'number' && !column.style.duration ? likelySentinel(column) : undefined;
    if (sentinel === undefined) continue;
    doubts.share(sentinel, column.name, (names) => ({
      text: `${sentinel} in ${names} looks like a code for missing, but was read as a number. If it is one, add it to ${option('missing')}.`,
      remedy: doubts.asMissing([String(sentinel)]),
    }));
  }
  return doubts.list();
}
