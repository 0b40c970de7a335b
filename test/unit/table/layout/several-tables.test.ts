import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAs, workbookOf } from '../../../support/formats';
import { run } from '../../../support/run';
import { names, read, warningsOf } from '../../../support/table';

const CROPS = 'crop,tonnes,price\nrye,12,200\noat,,180\npea,9,310\nflax,3,450\n';
const STAFF = 'team,hours,heads\nnorth,1600,9\nsouth,,12\neast,1850,7\n';
const rowsOf = (count) => Array.from({ length: count }, (_, i) => `t${i},${100 + ((i * 7) % 13)},${i % 5}\n`).join('');

test.each([
  ['as many columns, below a title', `${CROPS}\nStaff\n${STAFF}`, ['team', 'hours', 'heads']],
  ['as many columns and no title', `${CROPS},,\n${STAFF}`, ['team', 'hours', 'heads']],
  ['a title and no empty line', `${CROPS}Staff,,\n${STAFF}`, ['team', 'hours', 'heads']],
  ['more rows', `${CROPS}\n\nteam,hours,heads\n${rowsOf(9)}`, ['team', 'hours', 'heads']],
  ['more columns', `${CROPS}\nMois,Pluie,Neige,Vent\nmai,40,0,12\njuin,55,0,9\n`, ['Mois', 'Pluie', 'Neige', 'Vent']],
  ['fewer columns', `${CROPS}\nLager\n\nOrt,Säcke\nNord,40\nSüd,55\n`, ['Ort', 'Säcke']],
  ['years as names', `${CROPS}\nStaff\nteam,2021,2022\nnorth,16,9\nsouth,21,12\n`, ['team', '2021', '2022']],
  ['only words', `${CROPS}\nContacts\nname,town,job\nAnn,Ayr,cook\nBo,Rye,smith\n`, ['name', 'town', 'job']],
  ['one row', `${CROPS}\nStaff\nteam,hours,heads\nnorth,1600,9\n`, ['team', 'hours', 'heads']],
  ['a third below it', `${CROPS}\n${STAFF}\nmonth,rain,snow\nMay,40,0\nJune,55,0\n`, ['team', 'hours', 'heads']],
])('a second table with %s is left out, and the remedy reads it', (_, text, next) => {
  const table = read(text);
  expect([names(table), table.rowCount]).toEqual([['crop', 'tonnes', 'price'], 4]);
  expect(warningsOf(table)).toEqual([expect.stringMatching(/^Another table starts on line [678]/)]);
  expect(names(read(text, table.reading.doubts[0].remedy.options))).toEqual(next);
});

test('the first table keeps its title, total and footnote', () => {
  const table = read(`Harvest\n\n${CROPS}Total,24,1140\nSource: the mill\n\nStaff\n${STAFF}`);
  expect([table.rowCount, table.reading.setAside.map(({ kind }) => kind)]).toEqual([
    4,
    ['title', 'empty', 'totals', 'footnote', 'empty', 'other table'],
  ]);
});

test('a sheet is parted as its CSV is', async () => {
  const cellsOf = (line) => line.split(',').map((cell) => Number(cell) || cell || null);
  const workbook = workbookOf({ Farm: `${CROPS}\nStaff\n${STAFF}`.split('\n').map(cellsOf) });
  const table = await readAs('farm.xlsx', workbook);
  expect([table.rowCount, warningsOf(table)]).toEqual([4, [expect.stringMatching(/^Another table starts on row 7/)]]);
  expect(names(await readAs('farm.xlsx', workbook, table.reading.doubts[0].remedy.options))[0]).toBe('team');
});

test('the other table gives nothing to a fill, gets none, and is written back', async () => {
  const text = `${CROPS}\nStaff\n${STAFF}`;
  expect((await run('impute', text, { method: 'mean' })).text).toBe(text.replace('oat,,', 'oat,8,'));
  expect(read(text, { footer: 0 }).rowCount).toBe(9);
});

test('a small table above a long one is passed over with a warning', () => {
  const text = `${CROPS}\nteam,hours,heads\n${rowsOf(50)}`;
  const table = read(text);
  expect([table.rowCount, warningsOf(table)]).toEqual([50, [expect.stringMatching(/^Another table .* line 1, above/)]]);
  expect(read(text, table.reading.doubts[0].remedy.options).rowCount).toBe(4);
});

test('a first table of two columns is no list of details', () => {
  const table = read(`crop,tonnes\nrye,12\noat,15\npea,9\nflax,3\n\n${STAFF}`);
  expect([names(table), table.rowCount]).toEqual([['crop', 'tonnes'], 4]);
});

test('a heading among words costs no row, though the last column is empty below it', () => {
  expect(
    read('name,town,note\nAnn,Ayr,\nBo,Rye,left\nCy,Ayr,\n\nGuests\nDi,Hull,\nEd,Bath,\nFay,York,\n').rowCount,
  ).toBe(7);
});

test('words below words may be another table, which a warning says', () => {
  const text = 'name,town\nAnn,Ayr\nBo,Rye\nCy,Ayr\n\nPets\nkind,food\ncat,fish\ndog,meat\n';
  const doubt = read(text).reading.doubts.find(({ text }) => text.includes('could be another table'));
  expect(read(text, doubt.remedy.options).rowCount).toBe(3);
});

test.each([
  ['an empty line', `${CROPS}\nbean,5,90\nhemp,6,70\n`],
  ['a heading', `${CROPS}\nWinter crops\nbean,5,90\nhemp,6,70\n`],
  ['a heading and the same header', `${CROPS}\n2022\ncrop,tonnes,price\nbean,5,90\nhemp,6,70\n`],
  ['a row with codes for numbers', `${CROPS}\nsoy,(D),(Z)\nbean,5,90\nhemp,6,70\n`],
  ['a row with one word twice', `${CROPS}\nsoy,failed,failed\nbean,5,90\nhemp,6,70\n`],
  ['a row with no numbers', `${CROPS}\nsoy,,\nbean,5,90\nhemp,6,70\n`],
  ['a row with only a name', `${CROPS}soy,,\nlupin,lost,\nbean,5,90\nhemp,6,70\n`],
  ['an amount like a year', 'flat,rent\nA,700\nB,850\nC,900\n\nD,1950\nE,800\nF,650\n'],
  [
    'prose',
    `${CROPS}\nYields were low, the mill says, in a dry, hot year\nand prices rose, as they do, in May.\nAsk, if in doubt\n`,
  ],
  ['notes', `${CROPS}\nSource:,the mill\nNote:,prices in euros\n`],
  ['export details', `Station,Mill\nHeight,112\nOwner,Ann\nInterval,10\n\n${CROPS}`],
  ['words alone', 'name,town\nAnn,Ayr\nBo,Rye\nCy,Ayr\n\nDi,Hull\nEd,Rye\nFay,Ayr\n'],
])('a gap with %s starts no table', (_, text) => {
  expect(warningsOf(read(text)).join()).not.toMatch(/another table/i);
});

test('empty lines anywhere in a table with holes lose no row', () => {
  const row = fc.tuple(fc.constantFrom('rye', 'oat', 'pea', 'flax'), fc.option(fc.nat(3000)), fc.nat(50), fc.boolean());
  fc.assert(
    fc.property(fc.array(row, { minLength: 4, maxLength: 25 }), (rows) => {
      const lines = rows.map(([crop, kg, n, hasGap]) => `${hasGap ? '\n' : ''}${crop},${kg ?? ''},${n}\n`);
      expect(read(`crop,kg,n\n${lines.join('')}`).rowCount).toBe(rows.length);
    }),
  );
});
