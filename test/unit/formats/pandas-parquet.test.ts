// Expected texts are those that pandas 3.0 shows for these files.
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { arrowMeanings } from '../../../src/core/formats/parquet/arrow-schema';
import { withColumns } from '../../../src/core/formats/parquet/key-values';
import { ParquetFile } from '../../../src/core/formats/parquet/parquet-file';
import { periodForm } from '../../../src/core/formats/parquet/periods';
import { codecOf } from '../../../src/core/formats/parquet/value-codecs';
import { caseSource, readAs, readCase, rowsOf } from '../../support/formats';
import { run } from '../../support/run';

const fileOf = (bytes) => new Uint8Array(bytes).buffer;
const keyValuesOf = (bytes) =>
  Object.fromEntries(parquetMetadata(fileOf(bytes)).key_value_metadata.map(({ key, value }) => [key, value]));
const fill = (name, options) => run('impute', caseSource(name), { method: 'mean', ...options });
const inspected = async (name) => JSON.parse((await run('inspect', caseSource(name), { json: true })).text).columns;

function dictionaryOf(bytes, name) {
  const file = new ParquetFile('x', bytes);
  let labels;
  file.readPages(
    file.columns.find(({ element }) => element.name === name),
    ({ values }) => (labels = values),
  );
  return labels.map((label) => Buffer.from(label).toString());
}

test('a category keeps its dictionary, with the labels that no row has', async () => {
  const { bytes } = await fill('ordered.parquet', { method: 'mode' });
  expect(dictionaryOf(bytes, 'level')).toEqual(['none', 'low', 'medium', 'high']);
  const [before, after] = await Promise.all(
    [caseSource('ordered.parquet').read(), bytes].map((own) => parquetReadObjects({ file: fileOf(own) })),
  );
  expect(after.map(({ level }) => level)).toEqual(before.map(({ level }) => level ?? expect.any(String)));

  const constant = await fill('ordered.parquet', { method: 'constant', columns: ['level'], value: 'unsure' });
  expect(dictionaryOf(constant.bytes, 'level')).toEqual(['none', 'low', 'medium', 'high', 'unsure']);
  expect(constant.warnings).toContain('"unsure" is new to the ordered category "level", and now ranks last in it.');
});

test.each(['range-index.parquet', 'pandas-types.parquet'])('added columns join the metadata of %s', async (name) => {
  const [before, after] = [caseSource(name).read(), (await fill(name, { mark: true, columns: ['y'] })).bytes].map(
    keyValuesOf,
  );
  const pandas = JSON.parse(before.pandas);
  pandas.columns.push({
    name: 'y_filled',
    field_name: 'y_filled',
    pandas_type: 'float64',
    numpy_type: 'float64',
    metadata: null,
  });
  expect(JSON.parse(after.pandas)).toEqual(pandas);
  expect([...arrowMeanings(after['ARROW:schema'])]).toEqual([
    ...arrowMeanings(before['ARROW:schema']),
    ['y_filled', {}],
  ]);
  // Arrow has a copy of its own, which pandas prefers.
  expect(Buffer.from(after['ARROW:schema'], 'base64').includes(after.pandas)).toBe(true);
});

test("Spark's schema grows too, and what is not understood stays", () => {
  const added = [{ name: 'b', type: 'DOUBLE' }];
  expect(
    withColumns('org.apache.spark.sql.parquet.row.metadata', '{"type":"struct","fields":[{"name":"a"}]}', added),
  ).toBe('{"type":"struct","fields":[{"name":"a"},{"name":"b","type":"double","nullable":true,"metadata":{}}]}');
  for (const key of ['geo', 'pandas', 'ARROW:schema']) expect(withColumns(key, 'AAAA{', added)).toBe('AAAA{');
});

test('zones, periods and durations are shown as pandas shows them', async () => {
  const rows = rowsOf(await readCase('pandas-types.parquet'));
  expect(rows[0].slice(2)).toEqual(['0 days 00:03:48', '2020-01', '0', '2024-03-01 00:00:00+01:00']);
  expect(rows[59][5]).toBe('2024-04-29 00:00:00+02:00');
  expect((await inspected('pandas-types.parquet')).slice(2)).toMatchObject([
    { type: 'number', min: 22, max: 490 },
    { type: 'date', min: '2020-01-01' },
    { name: 'n' },
    { type: 'date', min: '2024-03-01', max: '2024-04-29' },
  ]);
});

test("without Arrow's schema, pandas' own description gives the zone", async () => {
  const columns = [{ name: 'at', pandas_type: 'datetimetz', metadata: { timezone: 'Asia/Tokyo' } }];
  const file = parquetWriteBuffer({
    columnData: [{ name: 'at', data: [new Date(0)], type: 'TIMESTAMP' }],
    kvMetadata: [{ key: 'pandas', value: JSON.stringify({ columns }) }],
  });
  expect(rowsOf(await readAs('x.parquet', file))).toEqual([['1970-01-01 09:00:00+09:00']]);
});

// pandas.Period(text, frequency).ordinal
test.each([
  ['Y-DEC', '1969', -1],
  ['Q-MAR', '2020Q3', 202],
  ['M', '1969-12', -1],
  ['W-SUN', '2020-01-06/2020-01-12', 2611],
  ['W-WED', '2020-01-02/2020-01-08', 2610],
  ['D', '2020-01-02', 18263],
  ['h', '2020-01-02 05:00', 438317],
])('a period of %s', (frequency, text, ordinal) => {
  const form = periodForm(frequency);
  expect([form.textOf(ordinal), form.ordinalOf(text)]).toEqual([text, ordinal]);
});

test.each([
  [{ durationDigits: 6 }, {}, 90_061_500_000n, '1 days 01:01:01.500'],
  [{ durationDigits: 0 }, {}, -90n, '-00:01:30'],
  [
    { zone: 'Asia/Kolkata' },
    { logical_type: { type: 'TIMESTAMP', unit: 'MILLIS', isAdjustedToUTC: true } },
    0n,
    '1970-01-01 05:30:00+05:30',
  ],
])('a value comes back from its text: %j', (arrow, element, value, text) => {
  const codec = codecOf({ element: { type: 'INT64', ...element }, arrow }, [[value]]);
  expect([codec.textOf(value), codec.valueOf(text)]).toEqual([text, value]);
});

test('an index is known for one', async () => {
  expect((await inspected('range-index.parquet')).at(-1)).toMatchObject({
    name: 'year',
    role: 'time',
    min: 1961,
    max: 2020,
  });
  expect((await inspected('shuffled.parquet')).at(-1)).toMatchObject({ name: '__index_level_0__', role: 'identifier' });
});

test('each row group of a marked copy has each column', async () => {
  const { bytes } = await fill('empty-group.parquet', { mark: true });
  const groups = parquetMetadata(fileOf(bytes)).row_groups;
  expect(groups.map(({ num_rows, columns }) => [num_rows, columns.length])).toEqual(Array(2).fill([30n, 3]));
  expect((await parquetReadObjects({ file: fileOf(bytes) })).filter((row) => row.y_filled === 1)).toHaveLength(3);
});

test.each([
  ['0', 0n, 'int64'],
  ['0.5', 0.5, 'float64'],
  ['none', 'none', 'unicode'],
])('a column of the null type takes the type of its fill: %s', async (text, value, type) => {
  const { bytes } = await fill('null-type.parquet', { value: [`note=${text}`] });
  expect(parquetMetadata(fileOf(bytes)).schema.at(-1).logical_type?.type).not.toBe('NULL');
  expect((await parquetReadObjects({ file: fileOf(bytes) })).map(({ note }) => note)).toEqual(Array(60).fill(value));
  expect(JSON.parse(keyValuesOf(bytes).pandas).columns.at(-1)).toMatchObject({ name: 'note', pandas_type: type });
});

test('lists stay as they are', async () => {
  const { bytes, warnings, count } = await fill('list.parquet', { method: 'previous' });
  const tags = (table) => rowsOf(table).map((cells) => cells[1]);
  expect(tags(await readAs('x.parquet', bytes))).toEqual(tags(await readCase('list.parquet')));
  expect([count, warnings]).toEqual([
    1,
    ['1 missing value stays in "tags", since lists, maps and structs are not filled.'],
  ]);
});

test('decimals keep their digits in a list and in a map', async () => {
  const decimal = { type: 'INT64', converted_type: 'DECIMAL', scale: 2, precision: 18, repetition_type: 'OPTIONAL' };
  const group = (name, converted_type) => ({ name, converted_type, num_children: 1, repetition_type: 'OPTIONAL' });
  const file = parquetWriteBuffer({
    columnData: [
      { name: 'l', data: [[9_999_999_999_999_999n, null]] },
      { name: 'm', data: [{ a: 9_999_999_999_999_999n }] },
    ],
    schema: [
      ...[
        { name: 'root', num_children: 2 },
        group('l', 'LIST'),
        { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
      ],
      ...[
        { name: 'element', ...decimal },
        group('m', 'MAP'),
        { name: 'key_value', repetition_type: 'REPEATED', num_children: 2 },
      ],
      ...[
        { name: 'key', type: 'BYTE_ARRAY', converted_type: 'UTF8', repetition_type: 'REQUIRED' },
        { name: 'value', ...decimal },
      ],
    ],
  });
  expect(rowsOf(await readAs('x.parquet', file))).toEqual([['[99999999999999.99,null]', '{"a":99999999999999.99}']]);
});
