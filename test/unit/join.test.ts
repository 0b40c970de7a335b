import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exported, readAs, rowsOf } from '../support/formats';
import { run, sourceOf } from '../support/run';

const join = (left, right, options) => run('join', left, { with: sourceOf(right, 'shops.csv'), ...options });
const csv = (header, rows) => `${[header, ...rows].join('\n')}\n`;
const lastCells = ({ text }) =>
  text
    .split('\n')
    .slice(1, -1)
    .map((line) => line.split(',').at(-1));
/** For each key on the left, the number of its row on the right. */
async function matches(left, right) {
  const numbered = (header, keys) =>
    csv(
      header,
      keys.map((key, i) => [key, i + 1]),
    );
  const result = await join(numbered('key,n', left), numbered('key,found', right), { on: 'key' });
  return { ...result, found: lastCells(result).join() };
}

test('equals a search through all rows', async () => {
  const key = [fc.constantFrom('ash', 'elm', 'oak', ''), fc.constantFrom('1', '2', '2.0', '')];
  const rows = fc.array(fc.tuple(...key, fc.constantFrom('red', 'blue')), { maxLength: 14 });
  const property = fc.asyncProperty(rows, rows, async (...drawn) => {
    const [left, right] = drawn.map((own) => [['fir', '5', 'red'], ['yew', '6', 'blue'], ...own]);
    const expected = left.map((row) => {
      const [tree, size] = row;
      const hits = right.filter((other) => tree && size && other[0] === tree && Number(other[1]) === Number(size));
      return [...row, new Set(hits.map((hit) => hit[2])).size === 1 ? hits[0][2] : ''];
    });
    const { text } = await join(csv('tree,size,own', left), csv('tree,size,other', right), { on: 'tree,size' });
    expect(text).toBe(csv('tree,size,own,other', expected));
  });
  await fc.assert(property, { numRuns: 80 });
});

test("keeps the first file's bytes, and writes in its dialect", async () => {
  const left = '\ufeffSales\r\n\r\nshop;sold\r\n"North"; 1,50\r\nSouth;2,25\r\nWest;3,00\r\n';
  const right = 'shop,area,opened,note\nSouth,2.50,03/25/2020,a;b\nNorth,"1,234.5",01/02/2020,=1+1\n';
  const { text, guesses } = await join(left, right, { delimiter: 'semicolon', decimal: 'comma', dateOrder: 'dmy' });
  expect(text).toBe(
    '\ufeffSales\r\n\r\nshop;sold;area;opened;note\r\n"North"; 1,50;1234,5;2020-01-02;\'=1+1\r\n' +
      'South;2,25;2,50;2020-03-25;"a;b"\r\nWest;3,00;;;\r\n',
  );
  expect(guesses.on).toEqual(['shop']);
});

test.each([
  [['7', '8.0', '9'], ['8', '7.0'], '2,1,'],
  [['7', 'A1', '8'], ['8.0', '7'], '2,,1'],
  [['7', '8', '012'], ['007', '8', '012'], ',2,3'],
  [['1.1', '1.10', 'A'], ['1.10', 'B', 'C'], ',1,'],
  [['7 kg', '8 kg'], ['7 g', '8 g'], ','],
  [['12345678901234567891', '5'], ['12345678901234567892', '5'], ',2'],
  [['13/02/2024', '01/03/2024'], ['2024-03-01', '2024-02-13'], '2,1'],
  [['2024-01-01T01:00:00+01:00'], ['2024-01-01T01:00:00Z', '2024-01-01T00:00:00Z'], '2'],
  [['ash', '', 'NA'], ['', 'ash', 'elm'], '2,,'],
])('the keys %j find in %j the rows %s', async (left, right, found) => {
  expect((await matches(left, right)).found).toBe(found);
});

test('a month is not taken for its first day', async () => {
  const joined = matches(['2024-03-01', '2024-03-02'], ['2024-03', '2024-04', '2024-05']);
  await expect(joined).rejects.toThrow('Summarize that by month first');
});

test('a repeated key fills only the columns in which its rows agree', async () => {
  const right = 'shop,area,floors\nNorth,1.5,2\nNorth,1.50,3\nSouth,4,1\nSouth,4,1\n';
  const { text, warnings } = await join('shop,sold\nNorth,1\nSouth,2\nNorth,3\n', right);
  expect(text).toBe('shop,sold,area,floors\nNorth,1,1.5,\nSouth,2,4,1\nNorth,3,1.5,\n');
  expect(warnings).toEqual([
    'shops.csv repeats 1 key with different values: "North". Where they differ, in "floors", the cells of 2 rows were left empty.',
  ]);
});

describe('near matches', () => {
  const recodeIn = ({ warnings }) => /--recode (.*)/.exec(warnings.join('\n'))?.[1];

  test('are not joined until their recode has mended them', async () => {
    const left = csv('shop,n', ['north,1', 'Suoth,2', 'Old  Mill,3', '"ely, cambs",4', '7,5']);
    const right = csv('shop,found', ['North,1', 'South,2', 'Old Mill,3', '"Ely, Cambs",4', '007,5']);
    const first = await join(left, right);
    expect(first.count).toBe(0);
    const { table } = await run('clean', left, { fix: 'none', recode: recodeIn(first) });
    expect(lastCells(await join(table, right))).toEqual(['1', '2', '3', '4', '5']);
  });

  test.each(['Lisbno', 'Lisbn', 'Lisbona', 'Lisbin'])('%s is found among thousands of keys', async (key) => {
    const others = Array.from({ length: 3000 }, (_, i) => `Town ${i}`);
    expect(recodeIn(await matches([key, 'Town 7'], [...others, 'Lisbon']))).toBe(`key:${key}=Lisbon`);
  });

  test.each([
    ['Shop A', ['Shop B', 'Mill']],
    ['C1001', ['C1002', 'Mill']],
    ['1001', ['1002', '5']],
    ['Bolton', ['Boston', 'Bilton']],
    ['UK', ['US', 'FR']],
  ])('%s has none among %j', async (key, others) => {
    const result = await matches([key, others[1]], others);
    expect(result.warnings.join()).toContain(`lacks 1 key, of 1 row: "${key}"`);
    expect(recodeIn(result)).toBeUndefined();
  });
});

describe('the keys', () => {
  test.each([
    ['Shop,sold\nash,1\nelm,2\n', 'shop,area\nash,5\nelm,7\n', ['Shop=shop']],
    ['store,sold\nash,1\nelm,2\n', 'branch,area\nash,5\nelm,7\n', ['store=branch']],
    ['shop,name,sold\nash,rye,1\nelm,oats,2\n', 'shop,name,area\nash,Ann,5\nelm,Bo,7\n', ['shop']],
    ['shop,year,sold\nash,2023,1\nash,2024,2\n', 'shop,year,goal\nash,2024,5\nelm,2024,7\n', ['shop', 'year']],
    ['shop,price\nash,5\nelm,2\n', 'shop,price\nash,5\nelm,7\n', ['shop']],
  ])('of %j and %j are %j', async (left, right, on) => {
    expect((await join(left, right)).guesses.on).toEqual(on);
  });

  test.each([
    [{}, 'It is not clear what joins input.csv and shops.csv'],
    [{ on: 'sold' }, 'shops.csv has no column "sold"'],
    [{ on: 'sold=area', columns: 'town' }, 'shops.csv has no column "town"'],
    [{ with: undefined }, 'Set --with'],
  ])('%j is refused', async (options, message) => {
    await expect(join('sold,price\n1,2\n3,4\n', 'area,floors\n1,2\n3,4\n', options)).rejects.toThrow(message);
  });
});

test('a name that is taken gets that of its file', async () => {
  const { text, warnings } = await join('shop,v,v_shops\nash,1,2\n', 'shop,v\nash,3\n', { on: 'shop' });
  expect(text).toBe('shop,v,v_shops,v_shops_2\nash,1,2,3\n');
  expect(warnings.join()).toContain('was added as "v_shops_2"');
});

describe.each(['csv', 'xlsx', 'parquet', 'json', 'jsonl', 'arff'])('%s', (format) => {
  const inFormat = async (name, text) =>
    sourceOf((await exported(await readAs('a.csv', text), format)).bytes, `${name}.${format}`);
  const [LEFT, RIGHT] = ['shop,sold\nash,1\nfir,2\nelm,4\nash,8\n', 'shop,area,region\nelm,2.5,north\nash,7,south\n'];

  test.each(['area', 'area,region'])('takes %s, and a next step sees what the file has', async (columns) => {
    const right = await inFormat('shops', RIGHT);
    const other = await readAs(right.name, right.read());
    const { table, bytes } = await run('join', await inFormat('sales', LEFT), { with: other, columns });
    const width = 2 + columns.split(',').length;
    const expected = ['ash,1,7,south', 'fir,2,,', 'elm,4,2.5,north', 'ash,8,7,south'];
    const file = await readAs(`sales.${format}`, bytes);
    expect(rowsOf(file)).toEqual(expected.map((row) => row.split(',').slice(0, width)));
    const options = { by: columns, columns: 'sold,area', stats: 'sum' };
    expect((await run('summarize', table, options)).text).toBe((await run('summarize', file, options)).text);
  });
});
