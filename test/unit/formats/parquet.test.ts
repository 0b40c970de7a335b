import fc from 'fast-check';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { expect, test } from 'vitest';
import { RowPlaces } from '../../../src/core/formats/parquet/row-places';
import { unpackSnappy } from '../../../src/core/formats/parquet/snappy';
import { halfBytes, numberTypeOf, shortestSingle } from '../../../src/core/formats/parquet/stored-numbers';
import { readStruct, writeStruct } from '../../../src/core/formats/parquet/thrift';
import { codecOf } from '../../../src/core/formats/parquet/value-codecs';
import { storeColumns, typedTable } from '../../../src/core/formats/typed/typed-table';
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

const decimalsOf = (most) => fc.tuple(fc.integer(), fc.nat(most)).map(([whole, decimals]) => whole / 10 ** decimals);
const integers = (limit) => fc.bigInt(-limit, limit);
const KINDS = [
  [{ type: 'DOUBLE' }, decimalsOf(3)],
  [{ type: 'DOUBLE' }, fc.oneof(decimalsOf(8), fc.double({ min: -1e14, max: 1e14 }), fc.constant(Infinity))],
  [{ type: 'DOUBLE' }, fc.integer({ min: 0, max: 999 }).map((tenths) => tenths * 0.1)],
  [{ type: 'FLOAT' }, decimalsOf(9).map((value) => value / 100)],
  [{ type: 'INT32' }, fc.integer({ min: -9, max: 9 })],
  [{ type: 'INT32' }, fc.integer({ min: 20240101, max: 20240128 })],
  [{ type: 'INT64' }, fc.oneof(integers(10n ** 14n), integers(2n ** 62n))],
  [{ type: 'INT64' }, integers(10n ** 14n)],
  [{ type: 'INT32', converted_type: 'DECIMAL', scale: 2, precision: 9 }, integers(10n ** 8n)],
  [{ type: 'INT32', converted_type: 'DATE' }, fc.integer({ min: 0, max: 40 })],
  [{ type: 'INT64', converted_type: 'TIMESTAMP_MICROS' }, integers(10n ** 16n)],
  [{ type: 'INT64', converted_type: 'TIMESTAMP_MILLIS' }, integers(10n ** 15n)],
  [{ type: 'BOOLEAN' }, fc.boolean()],
  [{ type: 'BYTE_ARRAY', converted_type: 'UTF8' }, fc.constantFrom('a', ' a', 'NA', '', 'é', 'e\u0301', '7')],
  [{ type: 'BYTE_ARRAY', converted_type: 'UTF8' }, fc.nat(30).map(String)],
];

test.each(KINDS)('stored values give the column that their texts give: %j', async (element, values) => {
  const options = fc.constantFrom({}, {}, { missing: ['7'] }, { types: ['x=label'] }, { types: ['x=number'] });
  const cells = fc.array(fc.option(values), { minLength: 1, maxLength: 40 });
  await fc.assert(
    fc.asyncProperty(cells, fc.constantFrom(1, 30), options, async (some, repeats, options) => {
      const data = Array(repeats).fill(some).flat();
      const file = parquetWriteBuffer({
        columnData: [{ name: 'x', data }],
        schema: [
          { name: 'root', num_children: 1 },
          { name: 'x', repetition_type: 'OPTIONAL', ...element },
        ],
        rowGroupSize: 25 * repeats,
      });
      const table = await readAs('x.parquet', file, options);
      const declared = element.type === 'BYTE_ARRAY' ? 'string' : undefined;
      const column = { name: 'x', declared, textAt: (row) => table.cells.text(row, 0) };
      const plain = typedTable(
        storeColumns('x.parquet', [column], data.length, (row) => row + 1),
        options,
      );
      const shown = ({ columns, reading }) => JSON.stringify([columns, [...columns[0].markers], reading.doubts]);
      expect(JSON.parse(shown(table))).toEqual(JSON.parse(shown(plain)));
    }),
    { numRuns: 25 },
  );
});

test('a 32-bit number is shown with the fewest digits that give it back', () => {
  fc.assert(
    fc.property(fc.oneof(fc.float({ noNaN: true }), decimalsOf(12).map(Math.fround)), (value) => {
      const digits = [6, 7, 8, 9].find((count) => Math.fround(Number(value.toPrecision(count))) === value);
      const short = shortestSingle(value);
      expect(Math.fround(short)).toBe(value);
      expect(Number(short.toPrecision(digits)) === short).toBe(true);
    }),
    { numRuns: 2000 },
  );
});

// The bit patterns are IEEE 754's binary16.
test.each([
  [0, '0000'],
  [1, '003c'],
  [-2, '00c0'],
  [65504, 'ff7b'],
  [5.9604645e-8, '0100'],
])('%d is read and written in 16 bits', (value, hex) => {
  const { convert } = numberTypeOf({ type: 'FIXED_LEN_BYTE_ARRAY', logical_type: { type: 'FLOAT16' } });
  expect(convert([Buffer.from(hex, 'hex')])[0]).toBe(value);
  expect(Buffer.from(halfBytes(value)).toString('hex')).toBe(hex);
  expect(halfBytes(value + 140_000)).toBeUndefined();
});

test("Snappy gives back what the library's writer packed, and refuses less or more", () => {
  const stretches = fc.array(
    fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 400, size: 'max' }), fc.nat(40), fc.nat(20)),
  );
  fc.assert(
    fc.property(stretches, (parts) => {
      const repeated = parts.flatMap(([bytes, length, times]) => [
        bytes,
        ...Array(times).fill(bytes.subarray(0, length)),
      ]);
      const whole = Buffer.concat([Buffer.from('rye'), ...repeated, ...repeated]);
      const packed = snappyCompress(whole);
      expect(whole.equals(unpackSnappy(packed, whole.length))).toBe(true);
      expect(() => unpackSnappy(packed.subarray(0, -1), whole.length)).toThrow('altered');
      expect(() => unpackSnappy(packed, whole.length - 1)).toThrow('altered');
    }),
  );
  // A copy with a distance of four bytes, which writers seldom need.
  expect(Buffer.from(unpackSnappy(Uint8Array.of(5, 4, 97, 98, 11, 2, 0, 0, 0), 5)).toString()).toBe('ababa');
});

test('the kernel unpacks runs of any width', () => {
  const run = fc.oneof(
    fc.array(fc.nat(), { minLength: 8, maxLength: 8 }),
    fc.tuple(fc.nat(), fc.integer({ min: 1, max: 60 })),
  );
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 31 }), fc.array(run, { minLength: 1 }), (width, runs) => {
      const [bytes, expected] = [[width], []];
      for (const own of runs) {
        const values = (own.length === 8 ? own : own.slice(0, 1)).map((value) => value % 2 ** width);
        const bits = values.reduce((sum, value, i) => sum | (BigInt(value) << BigInt(i * width)), 0n);
        bytes.push(own.length === 8 ? 3 : 2 * own[1]);
        for (let at = 0; at < values.length * width; at += 8) bytes.push(Number((bits >> BigInt(at)) & 255n));
        expected.push(...(own.length === 8 ? values : Array(own[1]).fill(values[0])));
      }
      const unpack = (input, size) =>
        new RowPlaces(expected.length, undefined, input.length).inDictionary(Uint8Array.from(input), size);
      expect([...unpack(bytes, 2 ** width)]).toEqual(expected);
      expect(() => unpack(bytes, Math.max(...expected))).toThrow('no value');
      expect(() => unpack(bytes.slice(0, -1), 2 ** width)).toThrow('cut short');
    }),
  );
});

test('stored columns are searched and filtered', async () => {
  const columnData = [
    { name: 'crop', data: ['Rye', 'oats', null, 'rye'], type: 'STRING' },
    { name: 'mass', data: [1.5, 21.5, 3, null], type: 'DOUBLE' },
  ];
  const file = parquetWriteBuffer({ columnData });
  const { cells } = await readAs('x.parquet', file);
  expect([...cells.rowsThatMayHold('ry')]).toEqual([1, 0, 0, 1]);
  expect(cells.rowsThatMayHold('1.5')).toBeUndefined();
  const part = await readAs('x.parquet', file, { where: 'mass > 2' });
  expect([rowsOf(part), part.cells.line(1)]).toEqual([
    [
      ['oats', '21.5'],
      ['', '3'],
    ],
    3,
  ]);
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
      expect(codec.valueOf(codec.textOf(value))).toBe(value);
    }),
  );
});

test('damage is placed by row group', async () => {
  const bytes = Buffer.from(new Uint8Array(FILE));
  await expect(readAs('x.parquet', bytes.subarray(0, 200))).rejects.toThrow('without its end');
  const start = Number(parquetMetadata(FILE).row_groups[1].columns[0].meta_data.data_page_offset);
  await expect(readAs('x.parquet', bytes.fill(255, start, start + 12))).rejects.toThrow('"id" in row group 2');
});
