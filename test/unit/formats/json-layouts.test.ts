import { expect, test } from 'vitest';
import { outline, readAs, rowsOf } from '../../support/formats';
import { run, sourceOf } from '../../support/run';

const namesOf = ({ columns }) => columns.map(({ name }) => name);

// What pandas 3.0 writes with to_json(orient=...), and json.dumps of to_dict("list").
const ORIENTS = {
  columns: '{"town":{"0":"a","1":"b","2":"c"},"height":{"0":1.5,"1":null,"2":2.5}}',
  index: '{"0":{"town":"a","height":1.5},"1":{"town":"b","height":null},"2":{"town":"c","height":2.5}}',
  split: '{"columns":["town","height"],"index":[0,1,2],"data":[["a",1.5],["b",null],["c",2.5]]}',
  records: '[{"town":"a","height":1.5},{"town":"b","height":null},{"town":"c","height":2.5}]',
  table:
    '{"schema":{"fields":[{"name":"town","type":"string"},{"name":"height","type":"number"}],"pandas_version":"1.4.0"},' +
    '"data":[{"town":"a","height":1.5},{"town":"b","height":null},{"town":"c","height":2.5}]}',
  list: '{"town": ["a", "b", "c"], "height": [1.5, null, 2.5]}',
  'names first': '[["town","height"],\n["a",1.5],\n["b",null],\n["c",2.5]]',
  'names first, wrapped': '{"range":"A1:B4","values":[["town","height"],["a",1.5],["b",null],["c",2.5]]}',
};

test.each(Object.entries(ORIENTS))('a table is read, filled in place and marked: %s', async (_, json) => {
  expect(outline(await readAs('x.json', json))).toEqual(['town label 0', 'height number 1']);
  expect((await run('impute', sourceOf(json, 'x.json'), { method: 'mean' })).text).toBe(json.replace('null', '2.0'));
  const marked = await run('impute', sourceOf(json, 'x.json'), { method: 'mean', mark: true });
  const table = await readAs('x.json', JSON.stringify(JSON.parse(marked.text)));
  expect([namesOf(table), ...rowsOf(table)].join(' ')).toBe('town,height,height_filled a,1.5,0 b,2,1 c,2.5,0');
});

test("a marked copy lists its new columns in pandas' schema", async () => {
  const { text } = await run('impute', sourceOf(ORIENTS.table, 'x.json'), { method: 'mean', mark: true });
  expect(JSON.parse(text).schema.fields.at(-1)).toEqual({ name: 'height_filled', type: 'number' });
});

test.each([
  ['{"n":{"x":1,"y":null,"z":3},"m":{"x":4,"y":5,"z":6}}', 'x'],
  ['{"x":{"n":1,"m":4},"y":{"n":null,"m":5},"z":{"n":3,"m":6}}', 'x'],
  ['{"columns":["n","m"],"index":["x","y","z"],"data":[[1,4],[null,5],[3,6]]}', 'x'],
  ['{"n":{"7":1,"2":null,"5":3},"m":{"7":4,"2":5,"5":6}}', '7'],
])('an index that does not count from 0 is a column: %s', async (json, key) => {
  const table = await readAs('x.json', json);
  expect([namesOf(table), rowsOf(table)[0]]).toEqual([
    ['index', 'n', 'm'],
    [key, '1', '4'],
  ]);
  expect((await run('impute', sourceOf(json, 'x.json'), { method: 'mean' })).text).toBe(json.replace('null', '2'));
});

test.each([
  ['[["NAME","POP","state"],["Ashby","120","01"],["Birchmoor",null,"02"]]', ['NAME', 'POP', 'state']],
  ['[["a",1.5],["b",null],["c",2.5]]', ['column 1', 'column 2']],
  ['[[1,1,0],[0,1,0],[4,4,2]]', ['column 1', 'column 2', 'column 3']],
  ['[["size","hue"],["big","red"],["small","red"],["big","blue"],["big","red"],["small","blue"]]', ['size', 'hue']],
  ['[["tea","jam"],["milk","rye"],["oats","milk"]]', ['items']],
  ['[["milk","rye",null],["milk","oats","tea"],["rye",null,null]]', ['items']],
  ['[[1,2,3],[2,3,4],[1,3,5]]', ['items']],
  ['[["1","2"],["2","3"],["4","3"]]', ['items']],
  ['[["milk","7up"],["12","rye"],["milk"]]', ['items']],
])('arrays are a table only where their cells go by place: %s', async (json, names) => {
  expect(namesOf(await readAs('x.json', json))).toEqual(names);
});

test('a header can be asked for, and numbers in quotes are filled in quotes', async () => {
  expect(namesOf(await readAs('x.json', '[["tea","jam"],["milk","rye"]]', { header: 'yes' }))).toEqual(['tea', 'jam']);
  const json = '["town","pop"]\n["a","10"]\n["b",null]\n["c","30"]\n';
  expect((await run('impute', sourceOf(json, 'x.jsonl'), { method: 'mean' })).text).toBe(json.replace('null', '"20"'));
});

test('the marks of a table that is stored by column come by row', async () => {
  const json = '{"a":[1,3,null],"b":[null,2,4]}';
  const { annotations } = await run('impute', sourceOf(json, 'x.json'), { method: 'mean' }, { destination: 'editor' });
  expect([[...annotations.cells.rows], [...annotations.cells.columns]]).toEqual([
    [0, 2],
    [1, 0],
  ]);
});

test('settings are no table', async () => {
  await expect(readAs('x.json', '{"editor":{"size":1},"files":{"eol":"lf"}}')).rejects.toThrow('one object');
});
