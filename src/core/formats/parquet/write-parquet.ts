import type { SchemaElement } from 'hyparquet-writer';
import type { ByteWriter } from '../../io/byte-writer';
import type { Excerpt } from '../../table/excerpt';
import { exportedColumns, isMixed, type ExportedColumn } from '../typed/exported-columns';
import { DAY } from '../typed/plain-values';
import { parquetWriteBuffer } from './parquet-libraries';

type Stored = [type: Omit<SchemaElement, 'name'>, data: unknown[]];

export function writeParquet(excerpt: Excerpt, output: ByteWriter): void {
  const columns = exportedColumns(excerpt);
  const stored = columns.map((column) => storedOf(column, excerpt.rows));
  const elements = columns.map(({ name }, i): SchemaElement => ({
    name,
    repetition_type: 'OPTIONAL',
    ...stored[i][0],
  }));
  const buffer = parquetWriteBuffer({
    columnData: columns.map(({ name }, i) => ({ name, data: stored[i][1] })),
    schema: [{ name: 'root', num_children: columns.length }, ...elements],
    rowGroupSize: 100_000,
  });
  output.bytes(new Uint8Array(buffer));
}

function storedOf(column: ExportedColumn, rows: Int32Array): Stored {
  const values = Array.from(rows, column.valueAt);
  const each = (convert: (value: number, place: number) => unknown): unknown[] =>
    values.map((value, place) => (value === null ? null : convert(value as number, place)));
  switch (isMixed(column, rows) ? 'string' : column.kind) {
    case 'string':
      return [{ type: 'BYTE_ARRAY', converted_type: 'UTF8' }, each((_, place) => column.textAt(rows[place]))];
    case 'boolean':
      return [{ type: 'BOOLEAN' }, values];
    case 'day':
      return [{ type: 'INT32', converted_type: 'DATE' }, each((value) => value / DAY)];
    case 'moment': {
      const first = values.findIndex((value) => value !== null);
      const isAdjustedToUTC = first >= 0 && /(Z|[+-]\d\d:\d\d)$/.test(column.textAt(rows[first]));
      return [
        { type: 'INT64', logical_type: { type: 'TIMESTAMP', isAdjustedToUTC, unit: 'MICROS' } },
        each((value) => BigInt(Math.round(1000 * value))),
      ];
    }
    case 'number':
      return values.every((value) => value === null || Number.isSafeInteger(value))
        ? [{ type: 'INT64' }, each((value) => BigInt(value))]
        : [{ type: 'DOUBLE' }, values];
  }
}
