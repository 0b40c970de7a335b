import type { ByteWriter } from '../io/byte-writer';
import type { Changes } from '../table/changes';
import type { DelimitedTable } from './delimited/delimited-table';
import { spliceTable } from './delimited/splice';
import type { Warn } from './format';

/** Writes a table's file again, in its own format, with these changes. */
export async function writeCopy(
  table: DelimitedTable,
  changes: Changes,
  output: ByteWriter,
  warn: Warn,
): Promise<void> {
  const { origin } = table.reading;
  if (origin) await origin.write(table, changes, output, warn);
  else spliceTable(table, changes, output);
}
