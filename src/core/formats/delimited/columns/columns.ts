import { range } from '../../../math/random';
import type { ReadOptions } from '../../../table/read-options';
import type { Doubt } from '../../../table/reading';
import type { Column, Table } from '../../../table/types';
import { orderOfFile, weighOrder, type OrderEvidence } from '../../../values/date-order';
import type { DateOrder } from '../../../values/date-style';
import { MissingRules } from '../../../values/missing';
import type { DecimalMark } from '../../../values/number-style';
import { CellStore } from '../../typed/cell-store';
import { givenDecimalMark, givenTypes, type ForcedType } from '../overrides';
import { DataRows } from '../scan/data-rows';
import type { DeclaredType } from './candidate';
import { settleCenturies } from './centuries';
import { ColumnDoubts } from './column-doubts';
import type { ColumnRules } from './column-rules';
import { ColumnScan } from './column-scan';
import { guessDecimalMark } from './decimal-mark';
import { declaredColumn } from './declared-column';
import { doubtAddedMarkers, remedyNarrower, suggestSentinels } from './missing-codes';
import { BLOCK_ROWS, NumberBlock } from './number-block';
import { typeColumn } from './type-column';

interface TableRules extends Omit<ColumnRules, 'missing'> {
  missing: MissingRules;
  forced: Map<string, ForcedType>;
  declared: (DeclaredType | undefined)[];
}

export type TypedColumns = Pick<Table, 'columns' | 'readColumn'>;

export function readColumns(
  cells: DataRows,
  names: string[],
  options: ReadOptions,
  doubts: Doubt[],
  onProgress?: (share: number) => void,
  declared: (DeclaredType | undefined)[] = [],
): TypedColumns & { decimalMark: DecimalMark } {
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
  return { ...typeColumns(scans, names, options, doubts, decimalMark, declared), decimalMark };
}

/** Gives each scanned column its type, and adds the uncertain ones to `doubts`. */
export function typeColumns(
  scans: ColumnScan[],
  names: string[],
  options: ReadOptions,
  doubts: Doubt[],
  decimalMark: DecimalMark,
  declared: (DeclaredType | undefined)[],
): TypedColumns {
  const forced = givenTypes(options.types, names);
  const orders = scans.map(orderIn);
  const missing = new MissingRules(options, decimalMark, names);
  const rules: TableRules = {
    decimalMark,
    isMarkGiven: givenDecimalMark(options.decimal) !== undefined,
    dateOrder: { given: options.dateOrder as DateOrder | undefined, proven: orderOfFile(orders) },
    latestYear: options.latestYear,
    thisYear: new Date(options.today ?? Date.now()).getUTCFullYear(),
    doubts: new ColumnDoubts(options),
    ...{ missing, forced, declared },
  };
  const columns = scans.map((scan, index) => typeScan(scan, names[index], index, rules, orders[index]));
  if (options.latestYear === undefined) settleCenturies(columns, scans, rules.doubts);
  const named = remedyNarrower(columns, options);
  doubts.unshift(...doubtAddedMarkers(columns, missing), ...suggestSentinels(columns, options).map(named));
  for (const doubt of rules.doubts.list()) doubts.push(named(doubt));
  return { columns, readColumn: columnReader(rules, options) };
}

/** `fileColumn` is undefined for a column that the file does not have, and so that no option names. */
function typeScan(
  scan: ColumnScan,
  name: string,
  fileColumn: number | undefined,
  { missing, forced, declared, ...rules }: TableRules,
  order: OrderEvidence | undefined,
): Column {
  const isInFile = fileColumn !== undefined;
  const candidate = {
    ...{ scan, name, order },
    rules: { ...rules, missing: missing.of(isInFile ? name : '') },
    forced: isInFile ? forced.get(name) : undefined,
  };
  const own = isInFile ? declared.at(fileColumn) : undefined;
  const column = own && !candidate.forced ? declaredColumn(candidate, own) : typeColumn(candidate);
  const { index, holes, markers } = column;
  return holes.length === scan.cells.records.length ? { type: 'empty', index, name, holes, markers } : column;
}

/** Apart from `typeColumns`, so that a table does not keep its scans in memory. */
function columnReader(rules: TableRules, options: ReadOptions): Table['readColumn'] {
  return (name, fileColumn, { rowCount, textAt }) => {
    const store = new CellStore(name, rowCount, 1);
    for (let row = 0; row < rowCount; row++) {
      store.add(textAt(row));
      store.endRow(row + 1);
    }
    const scan = new ColumnScan(new DataRows(store.finish(), range(rowCount)), 0, rules.decimalMark).readRows();
    return typeScan(scan, name, fileColumn, { ...rules, doubts: new ColumnDoubts(options) }, orderIn(scan));
  };
}

function orderIn(scan: ColumnScan): OrderEvidence | undefined {
  return scan.isMostlyPlain ? undefined : weighOrder(scan.texts());
}
