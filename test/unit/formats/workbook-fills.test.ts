import { expect, test } from 'vitest';
import { referencesOf } from '../../../src/core/formats/xlsx/references';
import { rangeName } from '../../../src/core/formats/xlsx/sheet-cells';
import { caseSource, links, partsOf, readAs, readCase, rowsOf, workbookOf } from '../../support/formats';
import { run, sourceOf } from '../../support/run';

const SHEET = 'xl/worksheets/sheet1.xml';
const cellsIn = (xml) =>
  Object.fromEntries(Array.from(xml.matchAll(/<c r="(\w+)"(?:[^>]*\/>|.*?<\/c>)/g), ([cell, place]) => [place, cell]));
const formula = (text, value) => ({ xml: `><f>${text}</f><v>${value}</v>` });

/** `changed` are the places of the cells of a sheet that differ from the source's. */
async function fill(source, options, sheet = SHEET) {
  const result = await run('impute', source, options);
  const parts = partsOf(result.bytes);
  const [before, after] = [partsOf(source.read())[sheet], parts[sheet]].map(cellsIn);
  return {
    ...result,
    parts,
    cells: after,
    changed: Object.keys(after).filter((place) => after[place] !== before[place]),
  };
}
const fillBook = (sheets, extras, options) =>
  fill(sourceOf(workbookOf(sheets, extras), 'b.xlsx'), { method: 'mean', ...options }, 'xl/s0.xml');

test.each(['auto', 'mode'])(
  'a formula that gives "" is blank, and nothing is written into its column: %s',
  async (method) => {
    expect((await readCase('blank-formulas.xlsx')).columns[3].levels).toEqual(['dear']);
    expect((await fill(caseSource('blank-formulas.xlsx'), { method })).changed).toEqual([]);
  },
);

test('formulas that were dragged past the data make no rows', async () => {
  expect((await readCase('template.xlsx')).rowCount).toBe(30);
  const { count, changed } = await fill(caseSource('template.xlsx'), { method: 'mean' });
  expect([count, changed.filter((place) => Number(place.slice(1)) > 31)]).toEqual([2, []]);
});

test('the results that read a fill are dropped, and the others stay', async () => {
  const { changed, cells, warnings } = await fill(caseSource('calc.xlsx'), { method: 'mean' });
  const rows = changed.filter((place) => place[0] === 'B').map((place) => place.slice(1));
  expect(changed).toEqual(rows.flatMap((row) => [`B${row}`, `D${row}`]));
  expect(cells[`D${rows[0]}`]).toMatch(/^<c r="D\d+" s="0"><f[^>]*>B\d+\*C\d+<\/f><\/c>$/);
  expect(warnings.join()).toContain('The results of 2 formulas in "total"');
});

test('results are followed through other sheets, names and other formulas', async () => {
  const data = [
    ['a', 'b'],
    [1, 1],
    [null, 2],
    [3, 3],
  ];
  const outdated = ['B1*2', "SUM('my data'!A:A)", 'SUM(first)', 'INDIRECT("x")'];
  const current = ["SUM('my data'!B2:B4)", "'my data'!A2", 'LOG10(A3)&amp;"B1"', 'SUM(second)'];
  const settings = `<definedNames><definedName name="First">'my data'!$A$2:$A$4</definedName><definedName name="second">'my data'!$B:$B</definedName></definedNames>`;
  const sums = [outdated, current].map((texts) => texts.map((text) => formula(text, 4)));
  const { parts } = await fillBook({ 'my data': data, sums }, { settings });
  const kept = Object.entries(cellsIn(parts['xl/s1.xml'])).filter(([, cell]) => cell.includes('<v>'));
  expect(kept.map(([place]) => place)).toEqual(['A2', 'B2', 'C2', 'D2']);
});

test.each([
  ['A1+$A1+A$1', 'B3:B3 A3:A3 B1:B1'],
  ["'It''s'!$A:$B+Other!$2:$3", "It's!A1:B1048576 Other!A2:XFD3"],
  ['SUM(Sales[count])+Sales[[#This Row],[price]]', 's!D5:D9 s!C3:C3'],
  ['ROWS(sales)+1E5+ATAN2(1,2)', 's!C5:D9'],
  ['SUM(Jan:Mar!A1)', undefined],
  ['OFFSET(A1,1,1)', undefined],
])('the cells that %s reads, when it is shared from A1 to B3', (text, expected) => {
  const sales = { sheet: 's', top: 5, bottom: 9, left: 2, right: 3, columnNames: ['price', 'count'], hasTotals: false };
  const references = referencesOf({ text, row: 1, column: 0 }, 3, 1, {
    defined: new Map(),
    tables: new Map([['sales', sales]]),
  });
  expect(references?.map((own) => (own.sheet ? `${own.sheet}!` : '') + rangeName(own)).join(' ')).toBe(expected);
});

test('a picture in a cell is no hole, and neither it nor a formula is copied into one', async () => {
  expect((await readCase('picture-in-cell.xlsx')).columns[0].holes).toHaveLength(0);
  const { changed } = await fill(caseSource('picture-in-cell.xlsx'), { method: 'mode' });
  expect(changed.map((place) => place[0])).toEqual(['B', 'B']);
  for (const xml of [' t="e" vm="1"><v>#VALUE!</v>', ' t="e"><f>Z9</f><v>#N/A</v>']) {
    const rows = [
      ['n', 'kind'],
      [1, 'rye'],
      [2, { xml }],
      [3, null],
      [4, { xml }],
    ];
    const { count, warnings } = await fillBook({ a: rows }, {}, { method: 'mode' });
    expect([count, warnings.join()]).toEqual([0, expect.stringContaining('a picture or a formula')]);
  }
});

test('the hidden cells of a merged range are never written', async () => {
  const { changed, warnings } = await fill(caseSource('merged.xlsx'), { method: 'mean' });
  expect(changed).toEqual(['C14']);
  expect(warnings).toContain(
    '3 missing values stay in "count", since a merged range hides all its cells but the first.',
  );
});

test('a marked table and its filter take in the added columns', async () => {
  const { parts } = await fill(caseSource('table.xlsx'), { method: 'mean', mark: true });
  expect(parts['xl/tables/table1.xml']).toMatch(
    /<table [^>]*ref="A1:D31".*<autoFilter ref="A1:D31".*<tableColumns count="4">.*<tableColumn id="4" name="price_filled"\/><\/tableColumns>/,
  );
});

test("a sheet's own filter grows, and a table with a neighbour says that it could not", async () => {
  const rows = [
    ['a', 'b'],
    [1, 1],
    [null, 2],
    [3, 3],
  ];
  const settings = '<definedNames><definedName name="_xlnm._FilterDatabase">a!$A$1:$B$4</definedName></definedNames>';
  const { parts } = await fillBook({ a: rows }, { settings, after: '<autoFilter ref="A1:B4"/>' }, { mark: true });
  expect([parts['xl/s0.xml'], parts['xl/workbook.xml']].join()).toMatch(/ref="A1:C4".*a!\$A\$1:\$C\$4/);

  const marked = {
    'xl/_rels/s0.xml.rels': links(['table', 't.xml']),
    'xl/t.xml': '<table displayName="T" ref="A1:B4"></table>',
  };
  const beside = await fillBook({ a: rows.with(1, [1, 1, 'note']) }, { parts: marked }, { mark: true });
  expect(beside.changed).toEqual(['D1', 'D2', 'A3', 'D3', 'D4']);
  expect(beside.warnings.join()).toContain('could not become part of the table "T"');
});

test('added columns avoid merged ranges, and the dimension covers all cells', async () => {
  const { parts, cells } = await fill(caseSource('dimension.xlsx'), { method: 'mean', mark: true });
  expect([/<dimension ref="(.*?)"/.exec(parts[SHEET])[1], cells.D3, cells.G1]).toEqual([
    'A1:H31',
    undefined,
    expect.stringContaining('price_filled'),
  ]);
});

test('an added column keeps its name under a header of several rows', async () => {
  const after = '<mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="B1:C1"/></mergeCells>';
  const rows = [
    ['farm', 'mass'],
    [null, 'rye', 'oats'],
    ['east', 1, 2],
    ['west', null, 4],
    ['north', 3, 7],
  ];
  const table = await readAs('b.xlsx', (await fillBook({ a: rows }, { after }, { mark: true })).bytes);
  expect(table.columns.map(({ name }) => name)).toEqual(['farm', 'mass rye', 'mass oats', 'mass rye_filled']);
  expect(rowsOf(table)[1]).toEqual(['west', '2', '4', '1']);
});
