import type { Values } from '../core/base/option-values';
import { readTable } from '../core/formats/delimited/read-table';
import { readWrittenTable } from '../core/formats/delimited/read-written';
import type { TableFormat } from '../core/formats/export-formats';
import { exportTable } from '../core/formats/export-table';
import type { Warn } from '../core/formats/format';
import { openTable } from '../core/formats/open-table';
import { recognize } from '../core/formats/registry';
import type { ByteWriter } from '../core/io/byte-writer';
import { withoutGuard } from '../core/io/csv-writer';
import { memorySource } from '../core/io/source';
import type { ReadOptions } from '../core/table/read-options';
import type { Cells, Table } from '../core/table/types';
import type { OutputFormat, ResultTable } from './operation';

interface Written {
  bytes: Buffer;
  format: OutputFormat;
  options: Values;
  declared?: ResultTable;
}

/** Reads a result as the table editor would, and writes its table in another format. */
export async function convertResult(
  written: Written,
  target: TableFormat,
  output: ByteWriter,
  warn: Warn,
): Promise<void> {
  if (target === 'xlsx' && written.format.copyOf?.format === 'xlsx')
    return (await import('../core/formats/xlsx/macros')).writeWithoutMacros(written.bytes, output, warn);
  const table = await tableOf(written);
  const rows = new Int32Array(table.rowCount).map((_, row) => row);
  await exportTable({ table, rows, columns: table.columns }, target, output, warn);
}

async function tableOf({ bytes, format, options, declared }: Written): Promise<Table> {
  const { copyOf } = format;
  const source = memorySource(`${format.suffix}.${format.extension}`, bytes);
  if (copyOf) {
    const reading = options as ReadOptions;
    // A delimited copy of only some rows has lost its foot.
    const footer = reading.where && !copyOf.format ? undefined : reading.footer;
    return openTable(await recognize(source), { ...reading, footer, where: undefined, encoding: copyOf.encoding.name });
  }
  const table = declared
    ? readWrittenTable(source, (name) => (Object.hasOwn(declared.columns, name) ? declared.columns[name][0] : 'number'))
    : readTable(source, { header: 'yes', skip: 0, footer: 0, keepSummaryRows: true });
  const text = (row: number, column: number): string => withoutGuard(table.cells.text(row, column));
  const columns = table.columns.map((column) => ({ ...column, name: withoutGuard(column.name) }));
  return { ...table, columns, cells: Object.assign(Object.create(table.cells) as Cells, { text }) };
}
