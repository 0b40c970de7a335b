import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gunzipSync, gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { inProject } from '../../../scripts/project';
import { quern, scratch } from '../../support/cli';
import { exported, readAs, rowsOf, workbookOf } from '../../support/formats';
import { run, sourceOf } from '../../support/run';

const clean = (name, content, options, context) =>
  run('clean', sourceOf(content, name), { fix: 'none', ...options }, context);
const PEOPLE = 'name,sex,age\nAnn,F,34\nBo,M,-1\nCy,male,51\nBo,M,-1\n';

describe.each(['xlsx', 'parquet', 'json', 'jsonl', 'arff'])('%s', (format) => {
  const cleaned = async (options) => {
    const [name, { bytes }] = [`a.${format}`, await exported(await readAs('a.csv', PEOPLE), format)];
    const result = await clean(name, bytes, options, { destination: 'editor' });
    const table = await readAs(name, result.bytes);
    const { rows = [], columns } = result.annotations.cells;
    const marks = Array.from(rows, (row, i) => `${row}:${columns[i]}`);
    return { ...result, marks, names: table.columns.map((column) => column.name), rows: rowsOf(table).map(String) };
  };

  test('has its cells patched', async () => {
    const { rows, warnings, marks } = await cleaned({ recode: 'sex:M=male,sex:F=female', valid: 'age=..40' });
    expect(rows).toEqual(['Ann,female,34', 'Bo,male,-1', 'Cy,male,', 'Bo,male,-1']);
    expect([warnings, marks]).toEqual([[], ['0:1', '1:1', '2:2', '3:1']]);
  });

  test('loses rows and columns', async () => {
    const { names, rows, marks } = await cleaned({
      where: 'name != Ann',
      dropDuplicates: true,
      dropColumns: 'sex',
      rename: 'age=years',
      set: '3:age=52',
    });
    expect([names, rows, marks]).toEqual([['name', 'years'], ['Bo,-1', 'Cy,52'], ['1:1']]);
  });

  test('takes a fraction or a word among whole numbers as it is', async () => {
    expect((await cleaned({ set: '1:age=34.5' })).rows[0]).toBe('Ann,F,34.5');
    expect((await cleaned({ recode: 'age:-1=refused' })).rows[1]).toBe('Bo,M,refused');
  });
});

test('ARFF declares a new label, and keeps its comments', async () => {
  const file = (labels, row) =>
    `% made up\n@relation r\n@attribute sex { ${labels} } % coded\n@attribute n integer\n@data\n${row}\nF,2\n`;
  const { text } = await clean('a.arff', file('F, M', 'M,1'), { recode: 'sex:M=not said', set: '1:n=' });
  expect(text).toBe(file("F, M,'not said'", "'not said',?"));
});

test('a Parquet column that allows no nulls gets one', async () => {
  const columnData = [
    { name: 'n', data: [1, 99, 3], type: 'INT32', nullable: false },
    { name: 'k', data: ['a', 'b', 'c'] },
  ];
  const { bytes, warnings } = await clean('a.parquet', parquetWriteBuffer({ columnData }), { valid: 'n=..9' });
  expect(rowsOf(await readAs('a.parquet', bytes)).map(String)).toEqual(['1,a', ',b', '3,c']);
  expect(warnings[0]).toMatch(/written anew/);
});

test('a formula is left, and is neither counted nor logged', async () => {
  const book = workbookOf({
    s: [
      ['a', 'b'],
      [1, { xml: '><f>A2*99</f><v>99</v>' }],
      [2, 99],
      [3, 4],
      [4, 5],
    ],
  });
  const { bytes, warnings, count, log } = await clean('a.xlsx', book, { recode: 'b:99=' });
  expect(rowsOf(await readAs('a.xlsx', bytes)).map(String)).toEqual(['1,99', '2,', '3,4', '4,5']);
  expect([count, log().rowCount]).toEqual([1, 1]);
  expect(warnings).toEqual(['1 cell of "b" could not be changed, since a formula is never overwritten.']);
});

describe('the log', () => {
  test('is written beside the result, in the format that its name says', () => {
    const at = scratch({ 'a.csv.gz': gzipSync(PEOPLE.replace('Ann', '=1+1')) });
    const given = ['clean', at('a.csv.gz'), '--fix', 'none', '--set', '1:name=Ann', '-o', at('b.csv.gz'), '--log'];
    expect([quern(...given, at('log.csv')).status, quern(...given, at('log.json')).status]).toEqual([0, 0]);
    expect(gunzipSync(readFileSync(at('b.csv.gz'))).toString()).toBe(PEOPLE);
    expect(readFileSync(at('log.csv'), 'utf8')).toBe(
      "row,column,old_value,new_value,change,reason\n1,name,'=1+1,Ann,replace,It was set by hand.\n",
    );
    expect(JSON.parse(readFileSync(at('log.json'), 'utf8'))).toMatchObject([{ row: 1, old_value: '=1+1' }]);
  });

  test('never takes the place of the source or the result, and is absent after a failure', () => {
    const at = scratch({ 'a.csv': PEOPLE });
    const failing = (...flags) => quern('clean', at('a.csv'), '-o', at('b.csv'), ...flags).stderr;
    expect(failing('--log', at('a.csv'))).toMatch(/is the input/);
    expect(failing('--log', at('b.csv'))).toMatch(/result and the log cannot both/);
    expect(failing('--log', at('log.png'))).toMatch(/does not write this result as .png/);
    expect(failing('--log', at('log.csv'), '--rename', 'age=sex')).toMatch(/two columns called "sex"/);
    expect([readdirSync(at()), readFileSync(at('a.csv'), 'utf8')]).toEqual([['a.csv'], PEOPLE]);
    expect(existsSync(at('log.csv'))).toBe(false);
  });

  test('comes with the result in the library, whose table the next step takes', async () => {
    const library = createRequire(import.meta.url)(inProject('dist', 'library.js'));
    const options = { fix: 'none', valid: 'age=0..', dropDuplicates: true, rename: ['age=years'] };
    const { table, log } = await library.clean({ name: 'a.csv', content: PEOPLE }, options);
    expect(log[0]).toMatchObject({ row: 2, column: 'age', old_value: '-1', new_value: null, change: 'blank' });
    const filled = await library.impute(table, { method: 'mean' });
    expect(filled.table.toRows().map(({ years }) => Math.floor(years))).toEqual([34, 42, 51]);
  });
});

test.each(['csv', 'jsonl', 'arff'])(
  'in %s, the marks lie on the new values when only rows are dropped',
  async (format) => {
    const { bytes } = await exported(await readAs('a.csv', `${PEOPLE}Di,M,7\n`), format);
    const options = { where: 'name != Ann', dropDuplicates: true, recode: 'sex:M=m,age:7=8' };
    const { text, annotations } = await clean(`a.${format}`, bytes, options, { destination: 'editor' });
    const { cells, spans } = annotations;
    const marks = Array.from(
      cells.rows,
      (row, i) => `${row}:${cells.columns[i]}=${text.slice(spans[2 * i], spans[2 * i + 1])}`,
    );
    expect([cells.rowCount, marks.join().replaceAll('"', '')]).toEqual([3, '0:1=m,2:1=m,2:2=8']);
  },
);
