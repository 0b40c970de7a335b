import { indexIn } from '../../math/sorted';
import type { AddedColumn } from '../../table/changes';
import type { ColumnFill } from '../filling';
import type { Tables } from '../model-columns';
import { numberWriter, type Precision } from './write-fills';

export interface Additions {
  /** For each filled column, one that is 1 where the cell was filled and 0 elsewhere. */
  mark: boolean;
  /** For each filled column of numbers, the ends of its intervals. */
  intervals: boolean;
  precisionOf(fill: ColumnFill): Precision;
}

export function addedColumns(
  tables: Tables,
  fills: ColumnFill[],
  { mark, intervals, precisionOf }: Additions,
): AddedColumn[] {
  const taken = new Set(tables.table.columns.map(({ name }) => name));
  const added = ({ column, rows }: ColumnFill, suffix: string, textOf: (index: number) => string): AddedColumn => {
    let name = `${column.name}_${suffix}`;
    for (let copy = 2; taken.has(name); copy++) name = `${column.name}_${suffix}${copy}`;
    taken.add(name);
    return { name, holdsNumbers: true, textAt: (row) => textOf(indexIn(rows, row)) };
  };
  const endsOf = (fill: ColumnFill): AddedColumn[] => {
    if (!('values' in fill) || fill.model.type !== 'number' || fill.exampleRows) return [];
    const write = numberWriter(tables, fill, precisionOf(fill));
    return (['low', 'high'] as const).map((end) =>
      added(fill, end, (index) => (Number.isFinite(fill[end]?.[index]) ? write(fill[end]?.[index] ?? NaN) : '')),
    );
  };
  return [
    ...(mark ? fills.map((fill) => added(fill, 'filled', (index) => (index >= 0 ? '1' : '0'))) : []),
    ...(intervals ? fills.flatMap(endsOf) : []),
  ];
}
