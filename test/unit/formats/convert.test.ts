import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { quern, scratch } from '../../support/cli';
import { casePath, exported, partsOf, readAs, readCase, rowsOf, workbookOf } from '../../support/formats';

const TYPED = ['xlsx', 'parquet', 'json', 'arff'];

async function converted(table, format) {
  const { bytes, warnings } = await exported(table, format);
  return { rows: rowsOf(await readAs(`x.${format}`, bytes)), bytes, warnings };
}

test.each(TYPED)('a column that no type holds whole stays text: %s', async (format) => {
  const source = await readCase('convert.csv');
  const { rows, warnings } = await converted(source, format);
  const spaced = (cells) => cells.map((text) => text.replace('T', ' '));
  expect([rows.map(spaced), warnings]).toEqual([rowsOf(source).map(spaced), []]);
});

test.each(TYPED)('a time of day stays one: %s', async (format) => {
  const source = await readAs('x.csv', 'Date;Time;CO\n10/03/2004;18.00.00;2,6\n20/03/2004;19.00.00;2\n');
  expect((await converted(source, format)).rows).toEqual([
    ['2004-03-10', '18.00.00', '2.6'],
    ['2004-03-20', '19.00.00', '2'],
  ]);
});

test.each([
  ['xlsx', '2024-07-01 00:30:00', ['"at" was written with its clock times, without their zone, UTC+02:00.']],
  ['parquet', '2024-06-30 22:30:00Z', ['"at" was written as the same instants in UTC, without their zone, UTC+02:00.']],
  ['json', '2024-07-01T00:30:00+02:00', []],
])('a zone is kept or said: %s', async (format, first, said) => {
  const { rows, warnings } = await converted(await readCase('zone.csv'), format);
  expect([rows[0][0], warnings]).toEqual([first, said]);
});

test('numbers that lose a unit or a last zero are still numbers, with a warning', async () => {
  const source = await readAs('x.csv', 'price,part\n"$1,200.50",1.1\n-$3.00,1.10\n$4.25,2.5\n');
  const { bytes, warnings } = await exported(source, 'parquet');
  expect(await parquetReadObjects({ file: new Uint8Array(bytes).buffer })).toEqual([
    { price: 1200.5, part: 1.1 },
    { price: -3, part: 1.1 },
    { price: 4.25, part: 2.5 },
  ]);
  expect(warnings).toEqual([
    '"price" was written as numbers, without its "$".',
    '"part" was written as numbers, so 1.1 and 1.10 are now the same.',
  ]);
});

test.each([
  ['n;t\n2,375;a, b\n1,5;"c;d"\n'],
  ['\ufeffn|t\r\n1|é\r\n2|b\r\n'],
  [Buffer.from('größe;ort\n1,5;Köln\n2,25;Düren\n', 'latin1')],
  [Buffer.from('\ufeffn;t\r\n1,5;é\r\n2,5;b\r\n', 'utf16le')],
])("an export to CSV keeps the source's dialect (%#)", async (content) => {
  expect((await exported(await readAs('x.csv', content), 'csv')).bytes).toEqual(Buffer.from(content));
});

test('decimal commas are not exported between commas', async () => {
  const { bytes } = await exported(await readAs('x.tsv', 'n\tt\n2,375\ta\n1,5\tb\n'), 'csv');
  expect([...(await readAs('x.csv', bytes)).columns[0].values]).toEqual([2.375, 1.5]);
});

function written(name, output, ...flags) {
  const at = scratch();
  quern('impute', casePath(name), ...flags, '-o', at(output));
  return readFileSync(at(output));
}

test('Parquet reaches JSON with all its digits, spaces and durations', () => {
  expect(written('typed.parquet', 't.jsonl', '--columns', 'h').toString().split('\n')).toEqual([
    '{"amount":1234567890123456.78,"s":"","wait":"0 days 00:01:30","h":1.5}',
    '{"amount":99999999999999.99,"s":null,"wait":"0 days 00:01:30","h":1.5}',
    '{"amount":1.1,"s":" x ","wait":"0 days 00:01:30","h":1.5}',
    '',
  ]);
  expect(written('types.parquet', 't.json', '--method', 'mean').toString()).toContain(
    '"lst":[1,null],"st":{"a":1,"d":12345678901234567.89,"t":"2024-01-01 01:02:03.456789"},"mp":{"k":1}',
  );
});

test('JSON reaches JSON Lines with the same objects', () => {
  expect(written('nested.json', 'n.jsonl', '--method', 'mean').toString()).toBe(
    '{"id":1234567890123456789,"tags":["a","b"],"o":{"k":1},"h":1}\n{"id":1234567890123456790,"tags":["c"],"o":{"k":2},"h":1}\n',
  );
});

test('an .xlsm reaches .xlsx with all its sheets, and without its macros', () => {
  const [before, after] = [
    partsOf(readFileSync(casePath('macro.xlsm'))),
    partsOf(written('macro.xlsm', 'f.xlsx', '--method', 'mean')),
  ];
  expect(after['xl/worksheets/sheet2.xml']).toBe(before['xl/worksheets/sheet2.xml']);
  expect(after['[Content_Types].xml']).toContain('spreadsheetml.sheet.main+xml');

  const parts = {
    'xl/vbaProject.bin': 'macros',
    '[Content_Types].xml':
      '<Types><Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/></Types>',
  };
  const at = scratch({ 'a.xlsm': workbookOf({ a: [['n'], [1], [3]] }, { parts }) });
  expect(quern('impute', at('a.xlsm'), '-o', at('a.xlsx')).stderr).toContain('The macros were left out');
  expect(JSON.stringify(partsOf(readFileSync(at('a.xlsx'))))).not.toContain('vbaProject');
});

test('the name of the output decides its format', async () => {
  const path = scratch({
    'a.xlsx': workbookOf({ a: [['Harvest'], [], ['crop', 'mass'], ['rye', 1], ['oats', null], ['spelt', 4]] }),
    'b.txt': '=x,oats\n=x,oats\n=x,oats,rye\n',
  });
  quern('impute', path('a.xlsx'), '--method', 'mean', '-o', path('a.csv.gz'));
  expect(gunzipSync(readFileSync(path('a.csv.gz'))).toString()).toBe('crop,mass\nrye,1\noats,2.5\nspelt,4\n');
  quern('itemsets', path('b.txt'), '--layout', 'baskets', '--min-count', '3', '-o', path('b.xlsx'));
  expect(rowsOf(await readAs('b.xlsx', readFileSync(path('b.xlsx')))).map(([items]) => items)).toContain('oats');
  expect(quern('inspect', path('a.xlsx'), '-o', path('c.xlsx')).stderr).toContain('is no table');
  expect(quern('impute', path('a.xlsx'), '-o', path('c.xls')).stderr).toContain('does not write .xls');
  expect(quern('impute', path('a.xlsx'), '-o', path('c.jpg')).stderr).toContain('not write this result as .jpg');
  expect(quern('impute', path('a.xlsx'), '--report', path('c.xlsx')).stderr).toContain('End the name in .html');
  expect(['c.xlsx', 'c.xls', 'c.jpg'].filter((name) => existsSync(path(name)))).toEqual([]);
});
