import type { SchemaElement } from 'hyparquet-writer';
import type { ByteWriter } from '../../io/byte-writer';
import type { Excerpt } from '../../table/excerpt';
import type { Warn } from '../../table/origin';
import { exportedColumns, type Capacity, type ExportedColumn } from '../typed/exported-columns';
import { parquetWriteBuffer } from './parquet-libraries';

type Stored = [type: Omit<SchemaElement, 'name'>, data: unknown[]];

const CAPACITY: Capacity = {
  hasDecimals: false,
  hasInfinity: true,
  allowsMixedTypes: false,
  fractionDigits: 9,
  zones: 'instant',
};

export function writeParquet(excerpt: Excerpt, output: ByteWriter, warn: Warn): void {
  const columns = exportedColumns(excerpt, CAPACITY, warn);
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
  const each = <Cell, Value>(
    read: (row: number) => Cell | null | undefined,
    convert: (cell: Cell) => Value,
  ): (Value | null)[] =>
    Array.from(rows, (row) => {
      const cell = read(row);
      return cell === null || cell === undefined ? null : convert(cell);
    });
  switch (column.kind) {
    case 'string':
      return [{ type: 'BYTE_ARRAY', converted_type: 'UTF8' }, each(column.textAt, String)];
    case 'boolean':
      return [{ type: 'BOOLEAN' }, each(column.textAt, (text) => /t/i.test(text))];
    case 'day':
      return [{ type: 'INT32', converted_type: 'DATE' }, each(column.momentAt, ({ seconds }) => seconds / 86_400)];
    case 'moment': {
      const [unit, digits] = column.fractionDigits > 6 ? (['NANOS', 9] as const) : (['MICROS', 6] as const);
      const second = 10n ** BigInt(digits);
      return [
        { type: 'INT64', logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: column.isUtc, unit } },
        each(
          column.momentAt,
          ({ seconds, fraction }) => BigInt(seconds) * second + BigInt(fraction.padEnd(digits, '0')),
        ),
      ];
    }
    case 'number': {
      const values = each(column.digitsAt, Number);
      return values.every((value) => value === null || Number.isSafeInteger(value))
        ? [{ type: 'INT64' }, values.map((value) => (value === null ? null : BigInt(value)))]
        : [{ type: 'DOUBLE' }, values];
    }
  }
}
