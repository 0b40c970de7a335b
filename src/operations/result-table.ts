// An operation's result as a table, with the types that it declares.
import { readTable } from '../core/formats/delimited/read-table';
import { tableOfCsv, tableOfRows, type ResultRows, type TypeOf } from '../core/formats/result-table';
import { withoutGuard } from '../core/io/csv-writer';
import type { Source } from '../core/io/source';
import type { Cells, Table } from '../core/table/types';
import type { Operation, ResultTable } from './operation';

type Declaring = Pick<Operation, 'resultTable'>;

export function declarationOf({ resultTable }: Declaring, name: string): ResultTable['columns'][string] | undefined {
  return resultTable && Object.hasOwn(resultTable.columns, name) ? resultTable.columns[name] : undefined;
}

const typesOf =
  (operation: Declaring): TypeOf =>
  (name) =>
    declarationOf(operation, name)?.[0] ?? 'number';

export function madeTable(operation: Declaring, name: string, rows: ResultRows): Table {
  return tableOfRows(name, rows, typesOf(operation));
}

/** For one that was streamed or stored as CSV. Without a declaration its columns are the input's, and are typed as any. */
export function readResult(operation: Declaring, source: Source): Table {
  if (operation.resultTable) return tableOfCsv(source, typesOf(operation));
  const table = readTable(source, { header: 'yes', skip: 0, footer: 0, keepSummaryRows: true });
  const cells = Object.assign(Object.create(table.cells) as Cells, {
    text: (row: number, column: number) => withoutGuard(table.cells.text(row, column)),
  });
  return { ...table, cells, columns: table.columns.map((column) => ({ ...column, name: withoutGuard(column.name) })) };
}
