import fc from 'fast-check';
import { unzipSync } from 'fflate/browser';
import { expect, test } from 'vitest';
import { withoutStaleResults } from '../../../src/core/impute/stale-results';
import { openedFileOf, recognize } from '../../../src/core/formats/registry';
import { readSheet } from '../../../src/core/formats/xlsx/read-sheet';
import { readWorkbookParts } from '../../../src/core/formats/xlsx/workbook';
import { links, outline, partsOf, readAs, rowsOf, workbookOf } from '../../support/formats';
import { run, sourceOf } from '../../support/run';

const styled = (style, value) => ({ xml: ` s="${style}"><v>${value}</v>` });
const read = (sheets, extras, options) => readAs('book.xlsx', workbookOf(sheets, extras), options);
const CROPS = [
  ['crop', 'mass'],
  ['rye', 1],
  ['oats', null],
  ['spelt', 4],
];

test('strings are shared, rich or inline, and only the standard entities are expanded', async () => {
  const strings =
    '<si><r><t>a &amp;</t></r><r><t> b</t></r><rPh><t>hint</t></rPh></si><si><t>&big;_x000A_&#233;</t></si>';
  const rows = [
    ['name', 'n'],
    [{ xml: ' t="s"><v>0</v>' }, 1],
    [{ xml: ' t="s"><v>1</v>' }, 2],
    ['&lt;c', { xml: ' t="e"><v>#DIV/0!</v>' }],
  ];
  const table = await read({ a: rows }, { strings });
  expect(rowsOf(table).map(([name]) => name)).toEqual(['a & b', '&big;\né', '<c']);
  expect(outline(table)[1]).toBe('n number 1');
});

// The serials are those of Microsoft's article on the two date systems.
test.each([
  ['', 40729, '2011-07-05'],
  ['<workbookPr date1904="1"/>', 39267, '2011-07-05'],
  ['', 59, '1900-02-28'],
  ['', 61.5, '1900-03-01 12:00:00'],
])('a number is what its format makes it: %s %d', async (settings, serial, date) => {
  const rows = [
    ['day', 'at', 'zip', 'x'],
    [styled(1, serial), styled(2, 0.75), styled(4, 501), { xml: '><v>39.100000000000001</v>' }],
  ];
  expect(rowsOf(await read({ a: rows }, { settings }))).toEqual([[date, '18:00:00', '00501', '39.1']]);
});

test('a cover is passed over, and a sheet can be named or numbered', async () => {
  const sheets = { Cover: [['Harvest'], ['by the mill']], Crops: CROPS, More: [['a'], [1]] };
  expect((await read(sheets)).origin.sheet).toBe('Crops');
  expect(openedFileOf(await recognize(sourceOf(workbookOf(sheets)))).sheets()).toEqual(['Crops', 'Cover', 'More']);
  for (const sheet of ['more', '3']) expect(rowsOf(await read(sheets, {}, { sheet }))).toEqual([['1']]);
  await expect(read(sheets, {}, { sheet: 'x' })).rejects.toThrow('are "Cover", "Crops" and "More"');
});

test.each([
  ['Total', 'SUM(B2:B4)', 3],
  ['Mean', 'ROUND(AVERAGE($B$2:$B$4),1)', 3],
  ['Total', 'SUBTOTAL(109,B2:B4)', 3],
  ['Max', 'SUM(B2:B4)', 4],
  ['Total', 'SUM(C5:D5)', 4],
  ['barley', 'SUM(B2:B4)', 4],
])('with a last row of %s and an uncomputed %s, there are %i rows', async (label, formula, rowCount) => {
  expect((await read({ a: [...CROPS, [label, { xml: `><f>${formula}</f>` }]] })).rowCount).toBe(rowCount);
});

test('titles and totals are set aside, and a range that is formatted as a table is taken as it is', async () => {
  const table = await read({ a: [['Harvest'], [], ...CROPS, ['Total', 5]] });
  expect([table.rowCount, table.cells.line(0)]).toEqual([3, 4]);
  const parts = { 'xl/_rels/s0.xml.rels': links(['table', 't.xml']), 'xl/t.xml': '<table ref="A2:B5"></table>' };
  const marked = await read({ a: [['some', 'notes', 'above'], ...CROPS, ['and', 'below']] }, { parts });
  expect([marked.rowCount, outline(marked)[1]]).toEqual([3, 'mass number 1']);
});

test('a label that is merged down holds for each of its rows', async () => {
  const rows = [
    ['farm', 'n'],
    ['east', 1],
    [null, 2],
    ['west', 3],
  ];
  const table = await read({ a: rows }, { after: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>' });
  expect(rowsOf(table).map(([farm]) => farm)).toEqual(['east', 'east', 'west']);
});

test('a fill changes only the holes, in the format of their column, and never a formula', async () => {
  const formula = (type, value) => ({ xml: `${type}><f>X1</f><v>${value}</v>` });
  const values = [
    styled(3, 1),
    null,
    formula(' t="e"', '#N/A'),
    formula('', -9),
    ...Array(40)
      .fill([styled(3, 2), styled(3, 3)])
      .flat(),
  ];
  const book = workbookOf({ a: [['id', 'mass'], ...values.map((value, i) => [i + 1, value])], b: CROPS });
  const { bytes } = await run('impute', sourceOf(book, 'book.xlsx'), { method: 'median', missing: ['-9'] });
  const [before, after] = [partsOf(book), partsOf(bytes)];
  expect(after).toEqual({
    ...before,
    'xl/s0.xml': before['xl/s0.xml'].replace('<c r="A3"><v>2</v></c>', '$&<c r="B3" s="3"><v>2</v></c>'),
    'xl/workbook.xml': before['xl/workbook.xml'].replace('</sheets>', '$&<calcPr fullCalcOnLoad="1"/>'),
  });
});

test.each([
  ['its own', (row) => `<f>A${row}*B${row}</f>`],
  ['shared', (row) => (row === 2 ? '<f t="shared" ref="C2:C41" si="0">A2*$B2</f>' : '<f t="shared" si="0"/>')],
  ['over a range', (row) => `<f>PRODUCT(A${row}:B${row})</f>`],
  ['by names', () => '<f>T[[#This Row],[price]]*T[[#This Row],[count]]</f>'],
  ['through another', (row) => `<f>D${row}/2</f>`],
])('a formula that took a hole for 0 does not make its fill 0: %s', async (_, formulaAt) => {
  const rows = Array.from({ length: 40 }, (_, i) => {
    const [price, count] = [i === 9 ? null : 20 + ((i * 7) % 11), 1 + ((i * 5) % 7)];
    const twice = { xml: `><f>2*A${i + 2}*B${i + 2}</f><v>${2 * price * count}</v>` };
    return [price, count, { xml: `>${formulaAt(i + 2)}<v>${price * count}</v>` }, twice];
  });
  const parts = {
    'xl/_rels/s0.xml.rels': links(['table', 't.xml']),
    'xl/t.xml': '<table displayName="T" ref="A1:D41"/>',
  };
  const book = workbookOf({ a: [['price', 'count', 'amount', 'twice'], ...rows] }, { parts });
  const { bytes } = await run('impute', sourceOf(book, 'book.xlsx'));
  const [price, , amount] = rowsOf(await readAs('book.xlsx', bytes))[9];
  expect([price >= 20 && price <= 30, amount]).toEqual([true, '']);
});

test('a formula keeps its result if it reads no hole of its row', async () => {
  const texts = ['Other!B2', "'a b'!A2:B2", 'A2&amp;"B2"', 'SUM(B$2:B$3)', 'B3', 'LOG10(A2)'];
  const header = ['a', 'b', ...texts.map((_, i) => `f${i}`)];
  const rows = [[1, null, ...texts.map((text) => ({ xml: `><f>${text}</f><v>5</v>` }))], header.map(() => 2)];
  const table = await read({ a: [header, ...rows] });
  expect(withoutStaleResults(table)).toBe(table);
});

test("an error in LibreOffice's form is a hole, unless Excel's chain may name it", async () => {
  const rows = [...CROPS, ['barley', { xml: ' t="e"><f aca="false">#N/A</f><v>#N/A</v>' }], ['emmer', 2]];
  expect(outline(await read({ a: rows }))[1]).toBe('mass number 2');
  expect(outline(await read({ a: rows }, { parts: { 'xl/calcChain.xml': '<calcChain/>' } }))[1]).toBe('mass number 1');
});

test('added columns follow the last one, and a constant stays text', async () => {
  const rows = [
    ['kind', 'n'],
    ['a', 1],
    [null, 2],
    ['a', 3],
    ['b', 4],
  ];
  const { bytes } = await run('impute', sourceOf(workbookOf({ a: rows }), 'b.xlsx'), {
    method: 'constant',
    value: '=1+1',
    mark: true,
  });
  expect(rowsOf(await readAs('b.xlsx', bytes))[1]).toEqual(['=1+1', '2', '1']);
  expect(partsOf(bytes)['xl/s0.xml']).not.toContain('<f>');
});

test('a cell reads alike in its usual form and in any other', () => {
  const number = fc.oneof(
    fc.integer(),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.constantFrom('2.0', '0.5'),
  );
  const value = fc.oneof(
    fc.tuple(
      fc.constantFrom('', ' s="1"', ' s="3"', ' s="4"', ' t="n"', ' s="5" t="n"'),
      number.map((n) => `<v>${n}</v>`),
    ),
    fc.tuple(fc.constantFrom(' t="s"', ' s="5" t="s"'), fc.constantFrom('<v>0</v>', '<v>1</v>')),
    fc.constantFrom(
      [' s="3"', ''],
      ['', '<f>A1&amp;"é"</f><v></v>'],
      [' t="str"', '<f>A1</f><v>row</v>'],
      [' t="inlineStr"', '<is><t xml:space="preserve">é &lt;_x000A_</t></is>'],
      [' t="inlineStr"', '<is><t><![CDATA[<c r="A1">]]></t></is>'],
    ),
  );
  const strings = '<si><t>rye</t></si><si><t>épeautre</t></si>';
  const textsOf = (rows, gap) => {
    const cell = ([attributes, content], place) =>
      `<c${gap}r="${place}"${attributes}${content ? `>${content}</c>` : '/>'}`;
    const row = (cells, i) => `<row>${cells.map((own, j) => cell(own, 'ACZ'[j] + (i + 1))).join('')}</row>`;
    const parts = { 'xl/s0.xml': `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>` };
    const workbook = readWorkbookParts(sourceOf(workbookOf({ a: [] }, { strings, parts })));
    const { texts, ...rest } = readSheet(workbook, workbook.sheets[0]);
    return [rest, rows.map((_, i) => [0, 2, 25].map((column) => texts.at(i + 1, column)))];
  };
  fc.assert(
    fc.property(fc.array(fc.array(value, { maxLength: 3 })), (rows) => {
      expect(textsOf(rows, ' ')).toEqual(textsOf(rows, '\n'));
    }),
  );
});

test.each([
  ['<c r="B2"><v>1</v></c>', '<c r="B2"><v>1</v>', 'sheet "a" has no end to cell B2'],
  ['<c r="A2"', '<c r="A2"><v>1</v><c r="A2"', 'sheet "a" has no end to cell A2'],
  ['</row><row r="3">', '<row r="3">', 'sheet "a" has no end to row 2'],
  ['</row></sheetData>', '</sheetData>', 'sheet "a" is cut short after row 3'],
  [/<row r="4".*/, '', 'sheet "a" is cut short after row 3'],
  ['r="B2"', 'r="XFE2"', 'sheet "a" has a cell outside its columns after A2'],
  ['<c r="B2"><v>1', '<c r="B2" t="s"><v>-1', 'cell B2 of sheet "a" names a text that is not there'],
])('damage is placed by sheet and cell: %s to %s', async (sound, altered, message) => {
  const parts = { 'xl/s0.xml': partsOf(workbookOf({ a: CROPS }))['xl/s0.xml'].replace(sound, altered) };
  await expect(read({ a: CROPS }, { parts, strings: '<si><t>rye</t></si>' })).rejects.toThrow(message);
});

test('a filled .xlsm keeps its macros byte for byte', async () => {
  const macros = Buffer.from(Array.from({ length: 3000 }, (_, i) => (i * i) % 256));
  const types = '<Types><Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/></Types>';
  const book = workbookOf({ a: CROPS }, { parts: { 'xl/vbaProject.bin': macros, '[Content_Types].xml': types } });
  const { bytes } = await run('impute', sourceOf(book, 'book.xlsm'), { method: 'median' });
  expect(Buffer.from(unzipSync(bytes)['xl/vbaProject.bin'])).toEqual(macros);
  expect(partsOf(bytes)['[Content_Types].xml']).toBe(types);
  expect(outline(await readAs('book.xlsm', bytes))[1]).toBe('mass number 0');
});

test('damage, encryption and sizes beyond the limit are named', async () => {
  const book = workbookOf({ a: CROPS });
  const entry = book.lastIndexOf('PK\x01\x02');
  const altered = (offset, value) => {
    const copy = Buffer.from(book);
    copy.writeUInt32LE(value, entry + offset);
    return readAs('b.xlsx', copy);
  };
  await expect(readAs('b.xlsx', book.subarray(0, 400))).rejects.toThrow('is damaged');
  await expect(altered(16, 1)).rejects.toThrow('sheet "a" cannot be unpacked');
  await expect(altered(24, 3e9)).rejects.toThrow('more than 2,000 MB');
  const old = Buffer.from('d0cf11e0a1b11ae1', 'hex');
  await expect(readAs('b.xlsx', old)).rejects.toThrow('encrypted');
  await expect(readAs('b.xls', old)).rejects.toThrow('Excel 97-2003');
  await expect(readAs('b.dta', '<stata_dta><header>')).rejects.toThrow('Stata');
});
