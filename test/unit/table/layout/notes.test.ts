import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAs, workbookOf } from '../../../support/formats';
import { names, read, warningsOf } from '../../../support/table';

const HEADER = 'farm,crop,area,mass,sown\n';
const NAMES = HEADER.trim().split(',');
const ROWS = Array.from(
  { length: 12 },
  (_, i) => `Farm ${'ABCDEFGHIJKL'[i]},${['rye', 'oats'][i % 2]},${10 + ((i * 7) % 9)},${i * i}.5,2024-03-${10 + i}\n`,
).join('');
const ABOVE = 'Harvest,,,,\nasked by the mill,,,,draft\nsee,the,,other,sheet\nor,ask,,,Ann\n';
const BELOW = 'Thanks,,,,\n,to all who helped out,,,\n,,more to,"come,",\n,,,,soon!\n';

test.each([
  ['rows of several cells', ABOVE, ''],
  ['one row with a remark at the far end', 'Harvest of the year,,,,checked by the mill\n', ''],
  ['one row that is nearly full', 'Harvest,north,,Checked by:,Ann\n', ''],
  ['notes with a date', 'Harvest,,Printed,,2024-05-01\n,mill,,north,\n', ''],
  ['notes that start in other columns', ',,draft,,north\n,mill,,east,\n', ''],
  ['notes below', '', BELOW],
  ['a remark under a column of numbers', '', ',,,weighed when it was wet,\n'],
  ['notes on both sides', ABOVE, BELOW],
])('%s are set aside, in CSV and in a sheet', async (_, above, below) => {
  const text = above + HEADER + ROWS + below;
  const cells = text.split('\n').map((line) =>
    line
      .replace('"come,"', 'come')
      .split(',')
      .map((cell) => cell || null),
  );
  for (const table of [read(text), await readAs('a.xlsx', workbookOf({ a: cells }))]) {
    expect([names(table), table.rowCount]).toEqual([NAMES, 12]);
    expect(table.columns.map(({ holes, mistyped = [] }) => holes.length + mistyped.length)).toEqual([0, 0, 0, 0, 0]);
  }
});

test('each guess is told, and its remedy undoes it', () => {
  const text = ABOVE + HEADER + ROWS + BELOW;
  const table = read(text);
  expect(warningsOf(table)).toEqual([
    expect.stringContaining('Line 5 was read as the header'),
    expect.stringContaining('from line 18 on'),
  ]);
  const [above, below] = table.reading.doubts.map(({ remedy }) => read(text, remedy.options));
  expect([above.reading.headerLines[0], below.rowCount]).toEqual([3, 16]);
});

test('notes above groups, and above a table of words', () => {
  const grouped = read(ABOVE + ',wet,,dry,\nfarm,low,high,low,high\n' + 'Oak,1,2,3,4\nAsh,5,7,6,9\n'.repeat(6));
  expect(names(grouped)).toEqual(['farm', 'wet low', 'wet high', 'dry low', 'dry high']);
  const words = read(ABOVE + HEADER + 'Oak,rye,big,light,early\nAsh,oats,small,heavy,late\n'.repeat(6));
  expect([names(words), words.rowCount]).toEqual([NAMES, 12]);
});

test.each([
  ['groups', 'Where,,What was found,,\n', ['Where farm', 'Where crop', 'What was found area']],
  ['two rows of groups', ',,Harvest,,\nPlace,,Size,,Day\n', ['Place farm', 'Place crop', 'Harvest Size area']],
])('%s stay in the header', (_, above, expected) => {
  const table = read(above + HEADER + ROWS, { headerRows: above.split('\n').length });
  expect(names(table).slice(0, 3)).toEqual(expected);
  expect(warningsOf(read(above + HEADER + ROWS)).join()).not.toContain('scattered');
});

test.each(['Farm M,,,,\n', 'Farm M,rye,,,\n', ',rye,,,\n', 'Farm M,,unknown,,\n', ',,,7.5,\n'])(
  'a last row of data with holes stays: %s',
  (row) => expect(read(HEADER + ROWS + row).rowCount).toBe(13),
);

test('holes anywhere in the data make no notes', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(59), { maxLength: 25 }), (holes) => {
      const rows = ROWS.trim().split('\n');
      const holed = rows.map((row, i) => row.split(',').map((cell, j) => (holes.includes(5 * i + j) ? '' : cell)));
      expect(warningsOf(read(HEADER + holed.join('\n'))).join()).not.toContain('scattered');
    }),
  );
});
