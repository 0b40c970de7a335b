import type { ReadOptions } from '../../../table/read-options';
import type { Doubt } from '../../../table/reading';
import type { Column } from '../../../table/types';
import { orderOfFile, weighOrder } from '../../../values/date-order';
import type { DateOrder } from '../../../values/date-style';
import { MissingRules } from '../../../values/missing';
import type { DecimalMark } from '../../../values/number-style';
import { givenDecimalMark, givenTypes } from '../overrides';
import type { DataRows } from '../scan/data-rows';
import type { DeclaredType } from './candidate';
import { settleCenturies } from './centuries';
import { ColumnDoubts } from './column-doubts';
import type { ColumnRules } from './column-rules';
import { ColumnScan } from './column-scan';
import { declaredColumn } from './declared-column';
import { guessDecimalMark } from './decimal-mark';
import { doubtAddedMarkers, remedyNarrower, suggestSentinels } from './missing-codes';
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
  const missing = new MissingRules(options, decimalMark, names);
  const rules: Omit<ColumnRules, 'missing'> = {
    decimalMark,
    isMarkGiven: givenDecimalMark(options.decimal) !== undefined,
    dateOrder: { given: options.dateOrder as DateOrder | undefined, proven: orderOfFile(orders) },
    latestYear: options.latestYear,
    thisYear: new Date(options.today ?? Date.now()).getUTCFullYear(),
    doubts: new ColumnDoubts(options),
  };
  const columns = scans.map((scan, index): Column => {
    const name = names[index];
    const candidate = {
      scan,
      name,
      rules: { ...rules, missing: missing.of(name) },
      forced: forced.get(name),
      order: orders[index],
    };
    const own = declared[index];
    const column = own && !candidate.forced ? declaredColumn(candidate, own) : typeColumn(candidate);
    const { holes, markers } = column;
    return holes.length === scan.cells.records.length ? { type: 'empty', index, name, holes, markers } : column;
  });
  if (options.latestYear === undefined) settleCenturies(columns, scans, rules.doubts);
  const named = remedyNarrower(columns, options);
  doubts.unshift(...doubtAddedMarkers(columns, missing), ...suggestSentinels(columns, options).map(named));
  for (const doubt of rules.doubts.list()) doubts.push(named(doubt));
  return columns;
}
