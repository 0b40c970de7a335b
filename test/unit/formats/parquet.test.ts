import fc from 'fast-check';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { readStruct, writeStruct } from '../../../src/core/formats/parquet/thrift';
import { codecOf } from '../../../src/core/formats/parquet/value-codecs';
import { CellStore } from '../../../src/core/formats/typed/cell-store';
import { readAs, rowsOf } from '../../support/formats';
import { run, sourceOf } from '../../support/run';

const COLUMNS = [
  [{ name: 'id', type: 'INT64' }, [9007199254740993n, 9007199254740995n, 9007199254740997n]],
  [{ name: 'count', type: 'INT32' }, [1, null, 2]],
  [{ name: 'mass', type: 'FLOAT' }, [1.1, 1.3, NaN]],
  [{ name: 'at', type: 'INT64', converted_type: 'TIMESTAMP_MICROS' }, [1n, -1n, 86_400_000_000n]],
];
const FILE = parquetWriteBuffer({
  columnData: COLUMNS.map(([{ name }, data]) => ({ name, data })),
  schema: [
    { name: 'root', num_children: 4 },
    ...COLUMNS.map(([element]) => ({ ...element, repetition_type: 'OPTIONAL' })),
  ],
  rowGroupSize: 2,
});

test('values are read exactly', async () => {
  expect(rowsOf(await readAs('x.parquet', FILE))).toEqual([
    ['9007199254740993', '1', '1.1', '1970-01-01 00:00:00.000001'],
    ['9007199254740995', '', '1.3', '1969-12-31 23:59:59.999999'],
    ['9007199254740997', '2', '', '1970-01-02 00:00:00.000000'],
  ]);
});

test('a filled copy has the same schema and values, and whole numbers where it must', async () => {
  const { bytes } = await run('impute', sourceOf(FILE, 'x.parquet'), { method: 'mean' });
  const file = new Uint8Array(bytes).buffer;
  expect(parquetMetadata(file).schema).toEqual(parquetMetadata(FILE).schema);
  const parsers = { timestampFromMicroseconds: (micros) => micros };
  const expected = await parquetReadObjects({ file: FILE, parsers });
  [expected[1].count, expected[2].mass] = [2, Math.fround(1.2)];
  expect(await parquetReadObjects({ file, parsers })).toEqual(expected);
  await expect(run('impute', sourceOf(FILE, 'x.parquet'), { method: 'constant', value: '3e9' })).rejects.toThrow(
    'cannot hold',
  );
});

test('a number is laid out as its text is', () => {
  const short = fc.tuple(fc.integer(), fc.nat(8)).map(([whole, decimals]) => whole / 10 ** decimals);
  fc.assert(
    fc.property(fc.oneof(short, fc.double(), fc.integer({ min: -20, max: 20 })), (value) => {
      const store = new CellStore('x', 1, 1);
      store.addNumber(value);
      store.endRow(1);
      expect(store.finish().text(0, 0)).toBe(String(value));
    }),
    { numRuns: 2000 },
  );
});

test('a footer is written as it was read', () => {
  const bytes = Buffer.from(FILE);
  const footer = bytes.subarray(-8 - bytes.readUInt32LE(bytes.length - 8), -8);
  expect(Buffer.from(writeStruct(readStruct(footer)))).toEqual(footer);
});

test.each([
  { type: 'INT64' },
  { type: 'INT64', converted_type: 'UINT_64' },
  { type: 'INT64', converted_type: 'DECIMAL', scale: 4, precision: 19 },
  { type: 'INT64', logical_type: { type: 'TIMESTAMP', unit: 'NANOS', isAdjustedToUTC: true } },
])('a stored value comes back from its text: %j', (element) => {
  fc.assert(
    fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), (value) => {
      const codec = codecOf({ element, isNested: false }, [[value]]);
      expect(codec.valueOf(String(codec.textOf(value)))).toBe(value);
    }),
  );
});

test('damage is placed by row group', async () => {
  const bytes = Buffer.from(new Uint8Array(FILE));
  await expect(readAs('x.parquet', bytes.subarray(0, 200))).rejects.toThrow('without its end');
  const start = Number(parquetMetadata(FILE).row_groups[1].columns[0].meta_data.data_page_offset);
  await expect(readAs('x.parquet', bytes.fill(255, start, start + 12))).rejects.toThrow('"id" in row group 2');
});
