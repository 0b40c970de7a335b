import { expect, test } from 'vitest';
import { run } from '../../support/run';
import { grid, names, read, warningsOf } from '../../support/table';

const ROWS = [
  ['Ann', '1', '2.5'],
  ['Bo', '3', '4.5'],
  ['Cy', '5', '6.5'],
  ['Di', '7', '8.5'],
];
const BODY = ROWS.map((row) => `${row}\n`).join('');
const PLAIN = `name,a,b\n${BODY}`;

test.each([
  ['semicolons', PLAIN.replaceAll(',', ';')],
  ['tabs', PLAIN.replaceAll(',', '\t')],
  ['pipes', PLAIN.replaceAll(',', '|')],
  ['runs of spaces', PLAIN.replaceAll(',', '   ').replace(/^/gm, ' ').trimEnd()],
  ['a space after each comma', PLAIN.replaceAll(',', ', ')],
  ["Excel's sep line", `sep=:\n${PLAIN.replaceAll(',', ':')}`],
  ['CRLF', PLAIN.replaceAll('\n', '\r\n')],
  ['CR', PLAIN.replaceAll('\n', '\r')],
  ['mixed line ends', PLAIN.replace('\n', '\r\n').replace('2.5\n', '2.5\r')],
  ['trailing delimiters', PLAIN.replaceAll('\n', ',,\n')],
  ['trailing delimiters on the rows only', `name,a,b\n${BODY.replaceAll('\n', ',\n')}`],
  ['quotes around everything', PLAIN.replace(/[^,\n]+/g, '"$&"')],
  ['single quotes', PLAIN.replace(/[^,\n]+/g, "'$&'")],
  ['a title', `Sales report\n\n${PLAIN}`],
  ['a padded title', `Sales report,,\n,,\n${PLAIN}`],
  ['a title with a comma', `Sales, spring\n${PLAIN}`],
  ['export details', `Exported by,the shop\nRows,4\n\n${PLAIN}`],
  ['padded export details', `Exported by,the shop,\nRows,4,\n${PLAIN}`],
  ['comments', `# made by a script\n# a,"b\n#\n${PLAIN}`],
  ['a comment among the rows', PLAIN.replace('Cy', '# checked\nCy')],
  ['a header as a comment', `# ${PLAIN}`],
  ['a units row', `name,a,b\n,kg,m/s\n${BODY}`],
  ['empty rows', PLAIN.replace('Bo', '\n,,\nBo') + '\n,,\n'],
  ['a repeated header', PLAIN.replace('Cy', 'name,a,b\nCy')],
  ['a totals row', `${PLAIN}Total,16,22\n`],
  ['totals and footnotes', `${PLAIN}Total,16,22\n\nSource: our books, 2024\n* provisional,,\n`],
  ['a code fence', `\`\`\`csv\n${PLAIN}\`\`\`\n`],
])('%s: the same table, written back unchanged', async (_, text) => {
  const table = read(text);
  expect([names(table), grid(table)]).toEqual([['name', 'a', 'b'], ROWS]);
  expect((await run('impute', text, { method: 'simple' })).text).toBe(text);
});

test('lines that are set aside are reported, and stay out of the statistics', async () => {
  const text = 'Report\n\nx,y\n(cm),(kg)\n1,10\n2,\n3,20\nTotal,30\n';
  const { text: filled, notes } = await run('impute', text, { method: 'mean' });
  expect(filled).toBe(text.replace('2,\n', '2,15\n'));
  expect(notes[0]).toContain(
    'header on line 3). Set aside: title: line 1; empty: line 2; units: line 4; totals: line 8.',
  );
});

test.each([
  ['no header', BODY, ['column 1', 'column 2', 'column 3'], 4],
  ['no header, a hole in the first row', '1,,3\n4,5,6\n7,8,1\n', ['column 1', 'column 2', 'column 3'], 3],
  [
    'no header, only labels',
    'red,big\nblue,small\nred,small\nred,big\nblue,big\nred,big\n',
    ['column 1', 'column 2'],
    6,
  ],
  ['years', 'country,2019,2020\nChad,1.5,2\nPeru,3,4\n', ['country', '2019', '2020'], 2],
  ['only years', '2018,2019,2020\n5,9,2\n3,4,1\n', ['2018', '2019', '2020'], 2],
  ["pandas's numbered columns", ',0,1,2\n0,5.5,1,9\n1,2.5,7,3\n', ['column 1', '0', '1', '2'], 2],
  [
    'two rows',
    ',left,,right,\nid,x,y,x,y\n1,2,3,4,5\n2,3,4,5,7\n',
    ['id', 'left x', 'left y', 'right x', 'right y'],
    2,
  ],
  ["R's write.csv", '"","a"\n"1",5\n"2",7\n', ['column 1', 'a'], 2],
  ["R's write.table", '"a" "b"\n"r1" 5 6\n"r2" 7 8\n', ['column 1', 'a', 'b'], 2],
  ['repeated names', 'a,a,a (2),b\n1,2,3,4\n', ['a', 'a (3)', 'a (2)', 'b'], 1],
  ['a column called #', '#,name\n1,Ann\n2,Bo\n', ['#', 'name'], 2],
  ['one column of decimal commas', 'weight\n1,5\n2,25\n3\n', ['weight'], 3],
  ['one column of names', 'name\nLee, Ann\nDoe, Bo\nRay, Cy\n', ['name'], 3],
  ['one column of times', 'when\n2024-01-01 10:00\n2024-01-02 11:00\n', ['when'], 2],
  ['one column with a hole', 'x\n1\n\n3\n\n', ['x'], 3],
  ['a last row that is mostly holes', 'name,a,b\nAnn,1,2\nBo,3,4\nCy Young,,\n', ['name', 'a', 'b'], 3],
  ['a first row that is mostly holes', 'name,a,b\nAnn,,\nBo,3,4\nCy,5,6\n', ['name', 'a', 'b'], 3],
  ['a first row with a stray word', 'name,a\nAnn,unknown\nBo,3\nCy,5\nDi,6\n', ['name', 'a'], 4],
  ['"Total" as a label', 'sex,n\nF,1\nTotal,3\nF,2\nTotal,5\n', ['sex', 'n'], 4],
  ['colours', 'hex,n\n#ff0000,1\n#00ff00,2\n', ['hex', 'n'], 2],
])('%s', (_, text, expectedNames, rowCount) => {
  const table = read(text);
  expect([names(table), table.rowCount]).toEqual([expectedNames, rowCount]);
});

test('quotes hold delimiters and line breaks; an inch mark is a character', () => {
  const table = read('item,size\n"a, ""b""\nc",5\npipe 3" long,7\n');
  expect(grid(table)).toEqual([
    ['a, "b"\nc', '5'],
    ['pipe 3" long', '7'],
  ]);
  expect(table.cells.line(1)).toBe(4);
});

test('short rows are reported, and filling makes them whole', async () => {
  const { text, warnings } = await run('impute', 'a,b,c\n1,2,3\n4\n7,8,9\n5,6\n', { method: 'mean', columns: ['c'] });
  expect(text).toBe('a,b,c\n1,2,3\n4,,6\n7,8,9\n5,6,6\n');
  expect(warnings[0]).toContain('2 rows have fewer than 3 cells (lines 3 and 5)');
});

test.each([
  ['a,b\n1,2\n3,"open\n5,6\n', 3, 'quote (") that opens on line 3'],
  ['a,b\n1,"open\n3,"x"\n', 2, 'quote (") that opens on line 2'],
  ['a,b\n1,2\n3,4,5\n6,7\n', 3, 'Line 3 of input.csv has 3 cells, but the header has 2'],
  ['a,b\n1,5,2,5\n3,5,4,5\n', 2, 'Line 2 of input.csv has 4 cells, but the header has 2'],
])('%j is refused with its line', (text, line, message) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(message), details: expect.objectContaining({ line }) }),
  );
});

test('a doubtful guess is named', () => {
  expect(warningsOf(read('a;b|c\n1;2|3\n4;5|6\n')).join()).toContain(
    'could be semicolon or pipe; it was read as semicolon',
  );
  expect(warningsOf(read('Ann,Rome\nBo,Oslo\n')).join()).toContain('Line 1 was read as the header, but could be data');
});

test('each guess can be overridden', () => {
  expect(names(read('a;b,c\n1;2,3\n', { delimiter: 'comma' }))).toEqual(['a;b', 'c']);
  expect(read(PLAIN, { header: 'none' }).rowCount).toBe(5);
  expect(names(read(BODY, { header: 'yes' }))).toEqual(ROWS[0]);
  expect(names(read(`x,"y\n${PLAIN}`, { header: '2' }))).toEqual(['name', 'a', 'b']);
  expect(read(`name,a,b\n,kg,m/s\n${BODY}`, { headerRows: 1 }).rowCount).toBe(5);
  expect(read(PLAIN, { headerRows: 2 }).rowCount).toBe(3);
  expect(read(`${PLAIN}Total,16,22\n`, { footer: 0 }).rowCount).toBe(5);
  expect(read(PLAIN, { footer: 1 }).rowCount).toBe(3);
  expect(read(`Eve,,\n${BODY}`, { skip: 0, header: 'none' }).rowCount).toBe(5);
  expect(read(PLAIN.replace('Bo', ',,\nBo'), { keepEmptyRows: true }).rowCount).toBe(5);
  expect(grid(read('a,b\n"x,1\n', { quote: 'none' }))).toEqual([['"x', '1']]);
});

test('100,000 columns are read', () => {
  const line = (cell) => Array.from({ length: 100_000 }, (_, column) => cell(column)).join(',');
  const table = read([line((c) => `c${c}`), line((c) => c % 7), line((c) => (c % 10 ? c % 3 : ''))].join('\n'));
  expect([table.rowCount, table.columns.length, table.columns[99_990].holes.length]).toEqual([2, 100_000, 1]);
});

test('dashes right below the header are units, unless the data use them too', () => {
  expect(read(`name,a,b\n,-,-\n${BODY}`).reading.setAside).toEqual([{ kind: 'units', firstLine: 2, lastLine: 2 }]);
  expect(read(`name,a,b\n,-,-\n${BODY}last,-,4\n`).reading.setAside).toEqual([]);
});
