import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { countMissing } from '../../src/core/table/holes';
import { readAs } from '../support/formats';
import { fileSource, run } from '../support/run';
import { describeShared, sharedPath } from '../support/shared-data';

const pathOf = (name) => sharedPath('tables', 'formats', name);
const read = (name, options) => readAs(name, readFileSync(pathOf(name)), options);
const shared = ({ columns }) =>
  columns.slice(0, 9).map(({ name, type, values, codes, levels }) => ({ name, type, values, codes, levels }));
const filled = async (name) => readAs(name.replace('.gz', ''), (await run('impute', fileSource(pathOf(name)))).bytes);

describeShared('files that other programs wrote', () => {
  const ENDS = '.csv.gz .json .jsonl .arff -sparse.arff .xlsx -chart.xlsx -snappy.parquet -zstd.parquet -gzip.parquet';
  let fillOfCsv;
  test.each(ENDS.split(' '))('penguins%s reads and fills as the CSV does', async (end) => {
    expect(shared(await read(`penguins${end}`))).toEqual(shared(await read('penguins.csv')));
    fillOfCsv ??= shared(await filled('penguins.csv'));
    expect(shared(await filled(`penguins${end}`))).toEqual(fillOfCsv);
  });

  // Rows, columns and holes, as openpyxl and pyarrow count them.
  test.each([
    ['readxl/datasets.xlsx', 32, 11, 0],
    ['readxl/dates-1900-LibreOffice.xlsx', 1, 5, 0],
    ['readxl/deaths.xlsx', 10, 6, 0],
    ['readxl/embedded-chartsheet.xlsx', 150, 5, 0],
    ['readxl/geometry.xlsx', 3, 3, 0],
    ['readxl/iris-google-doc.xlsx', 150, 5, 0],
    ['readxl/nonstandard-xml-ns-prefix.xlsx', 2, 2, 0],
    ['parquet-testing/alltypes_dictionary.parquet', 2, 11, 0],
    ['parquet-testing/alltypes_plain.snappy.parquet', 2, 11, 0],
    ['parquet-testing/byte_stream_split.zstd.parquet', 300, 2, 0],
    ['parquet-testing/datapage_v2.snappy.parquet', 5, 5, 3],
    ['parquet-testing/delta_encoding_optional_column.parquet', 100, 17, 37],
    ['parquet-testing/fixed_length_decimal.parquet', 24, 1, 0],
    ['parquet-testing/int32_with_null_pages.parquet', 1000, 1, 275],
    ['parquet-testing/list_columns.parquet', 3, 2, 1],
    ['parquet-testing/lz4_raw_compressed.parquet', 4, 3, 0],
    ['parquet-testing/single_nan.parquet', 1, 1, 1],
  ])('%s', async (name, ...counts) => {
    const table = await read(name);
    expect([table.rowCount, table.columns.length, countMissing(table)]).toEqual(counts);
  });
});
