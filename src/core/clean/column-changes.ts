import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { columnCalled } from '../table/find-column';
import type { Warn } from '../table/origin';
import type { Table } from '../table/types';
import { aboutNoColumn, malformed, readColumnEntry } from './entries';

export interface ColumnOptions {
  dropColumns?: readonly string[];
  rename?: readonly string[];
}

export interface ColumnChanges {
  droppedColumns: number[];
  renamed: Map<number, string>;
}

export function columnChanges(
  table: Table,
  { dropColumns = [], rename = [] }: ColumnOptions,
  warn: Warn,
): ColumnChanges {
  const dropped = new Set<number>();
  for (const name of dropColumns) {
    const column = columnCalled(table, name);
    if (column) dropped.add(column.index);
    else warn(aboutNoColumn(table, 'dropColumns', name));
  }
  const renamed = new Map<number, string>();
  for (const entry of rename) {
    if (!/.=./s.test(entry.trim())) throw malformed('rename', entry);
    const { column, rest = '' } = readColumnEntry(table, 'rename', '=', entry, warn) ?? {};
    if (!column || rest === column.name) continue;
    if (dropped.has(column.index)) warn(`${option('rename')} names ${quoted(column.name)}, which is dropped.`);
    else renamed.set(column.index, rest);
  }
  return { droppedColumns: [...dropped].sort((a, b) => a - b), renamed };
}
