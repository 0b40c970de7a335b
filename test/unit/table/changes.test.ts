// A changed table is held against the same changes made to plain arrays, in memory and after saving.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { saveTable } from '../../../src/core/formats/save-table';
import { MemoryWriter } from '../../../src/core/io/byte-writer';
import { structureOf } from '../../../src/core/structure/structure';
import { changeTable } from '../../../src/core/table/change-table';
import { selectRows } from '../../../src/core/table/select-rows';
import { withStructure } from '../../../src/core/table/structure-options';
import { exported, outline, readAs, rowsOf, workbookOf } from '../../support/formats';
import { names, read } from '../../support/table';

async function saved(table, target) {
  const [output, warnings] = [new MemoryWriter(), []];
  await saveTable(table, target, output, { warn: (text) => warnings.push(text) });
  const bytes = output.take();
  return { bytes, text: bytes.toString(), warnings };
}

const edit = (column, cells) => ({
  column,
  rows: Int32Array.from(Object.keys(cells)),
  cellAt: (index) => Object.values(cells)[index],
});

describe('any changes, in any format', () => {
  const WORDS = ['oat', 'rye', 'spelt, old', 'said "no"', 'mühle'];
  const START = {
    header: ['id', 'crop', 'tonnes', 'note'],
    rows: Array.from({ length: 8 }, (_, r) => [`k${r}`, WORDS[r % 3], r === 2 ? '' : `${r}.5`, WORDS[r % 5]]),
  };
  const cellFor = (name, n) => (name.startsWith('tonnes') ? `${n % 90}.25` : WORDS[n % WORDS.length]);
  const anyStep = fc.tuple(fc.nat(7), fc.nat(999), fc.nat(999));

  /** The same step for the table and for the arrays. The first column stays, so that no row is all blank. */
  function apply(table, { header, rows }, [kind, a, b], turn) {
    const [row, column] = [a % rows.length, 1 + (b % (header.length - 1))];
    const withCell = (text) => ({ header, rows: rows.with(row, rows[row].with(column, text)) });
    const cell = cellFor(header[column], a + b);
    if (kind === 0) return [changeTable(table, { edits: [edit(column, { [row]: cell })] }), withCell(cell)];
    if (kind === 1) {
      const copyOf = b % rows.length;
      if (rows[copyOf][column] === '') return [table, { header, rows }];
      return [changeTable(table, { edits: [edit(column, { [row]: { copyOf } })] }), withCell(rows[copyOf][column])];
    }
    if (kind === 2) {
      const name = `${header[column]}_${turn}`;
      return [changeTable(table, { renamed: new Map([[column, name]]) }), { header: header.with(column, name), rows }];
    }
    if (kind === 3 && header.length > 2) {
      const without = (cells) => cells.toSpliced(column, 1);
      return [changeTable(table, { droppedColumns: [column] }), { header: without(header), rows: rows.map(without) }];
    }
    if (kind === 4 && rows.length > 4)
      return [changeTable(table, { droppedRows: Int32Array.of(row) }), { header, rows: rows.toSpliced(row, 1) }];
    if (kind === 5) {
      const [before, cells] = [a % (rows.length + 1), header.map((name, at) => cellFor(name, a + at))];
      return [
        changeTable(table, { addedRows: [{ before, cells }] }),
        { header, rows: rows.toSpliced(before, 0, cells) },
      ];
    }
    if (kind === 6 && rows.length > 4) {
      const kept = Int32Array.from(rows.keys()).filter((own) => own !== row);
      return [selectRows(table, kept), { header, rows: rows.toSpliced(row, 1) }];
    }
    const name = `${a % 2 ? 'tonnes' : 'word'} ${turn}`;
    const added = [{ name, textAt: (own) => cellFor(name, own), holdsNumbers: a % 2 === 1 }];
    return [
      changeTable(table, { added }),
      { header: [...header, name], rows: rows.map((cells, own) => [...cells, cellFor(name, own)]) },
    ];
  }

  test.each(['csv', 'tsv', 'xlsx', 'parquet', 'json', 'jsonl', 'arff'])('%s', async (format) => {
    const quote = (cell) => `"${cell.replaceAll('"', '""')}"`;
    const csv = [START.header, ...START.rows].map((cells) => cells.map(quote).join()).join('\n');
    const name = `crops.${format}`;
    const first = await readAs(name, (await exported(read(csv), format)).bytes);
    const plain = (table) => ({
      header: names(table),
      rows: rowsOf(table).map((cells, row) =>
        cells.map((cell, at) => (table.columns[at].holes.includes(row) ? '' : cell)),
      ),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(anyStep, { minLength: 1, maxLength: 6 }), async (steps) => {
        let [table, expected] = [first, START];
        for (const [turn, step] of steps.entries()) [table, expected] = apply(table, expected, step, turn);
        expect(plain(table)).toEqual(expected);
        const again = await readAs(name, (await saved(table)).bytes, { header: 'yes' });
        expect(plain(again)).toEqual(expected);
        const valuesOf = ({ columns }) => columns.map(({ type, values }) => type === 'number' && [...values]);
        expect(valuesOf(table)).toEqual(valuesOf(again));
      }),
      { numRuns: 120 },
    );
    expect(plain(first)).toEqual(START);
  });
});

describe('delimited text keeps every byte that was not touched', () => {
  const FILE = ['Mill returns', '', 'crop; "kg" ;note', '"oat";1,50;dry', 'rye; 2,00;', 'spelt;NA;"wet; late"', ''];
  const table = read(FILE.join('\r\n'));

  test.each([
    ['a cell', { edits: [edit(1, { 2: '3,25' })] }, FILE.with(5, 'spelt;3,25;"wet; late"')],
    ['a name', { renamed: new Map([[1, 'mass']]) }, FILE.with(2, 'crop; "mass" ;note')],
    ['a dropped row', { droppedRows: Int32Array.of(1) }, FILE.toSpliced(4, 1)],
    ['an added row', { addedRows: [{ before: 3, cells: ['a;b', '4,00'] }] }, FILE.toSpliced(6, 0, '"a;b";4,00;')],
    [
      'a dropped column',
      { droppedColumns: [1] },
      ['Mill returns', '', 'crop;note', '"oat";dry', 'rye;', 'spelt;"wet; late"', ''],
    ],
  ])('%s', async (_, changes, lines) => {
    expect(await saved(changeTable(table, changes))).toMatchObject({ text: lines.join('\r\n'), warnings: [] });
  });

  test('totals that a dropped row outdates are pointed out', async () => {
    const summed = read('crop,kg\noat,1\nrye,2\nspelt,4\nTotal,7\n');
    const { text, warnings } = await saved(changeTable(summed, { droppedRows: Int32Array.of(0) }));
    expect(text).toBe('crop,kg\nrye,2\nspelt,4\nTotal,7\n');
    expect(warnings).toEqual([expect.stringContaining('totals were kept as they are')]);
  });
});

test('JSON loses a record and nothing else', async () => {
  const records = ['{"a": 1.50, "b": {"c": 2}}', '{"a":2,  "b": {"c": 3}}', '{"a": 3e0, "b": {"c": 4}}'];
  const fileOf = (kept) => `{"made": "2024", "rows": [\n  ${kept.join(',\n  ')}\n]}\n`;
  const table = await readAs('a.json', fileOf(records));
  for (const row of records.keys()) {
    const { text } = await saved(changeTable(table, { droppedRows: Int32Array.of(row) }));
    expect(text).toBe(fileOf(records.toSpliced(row, 1)));
  }
});

test('what cannot be patched is written anew, and says what it lost', async () => {
  const rows = [['crop', 'kg'], ...['oat', 'rye', 'spelt'].map((crop, kg) => [crop, kg])];
  const table = await readAs('mill.xlsx', workbookOf({ Crops: rows, Other: [['x'], [1]] }));
  expect((await saved(changeTable(table, { edits: [edit(1, { 0: '7' })] }))).warnings).toEqual([]);
  const { warnings } = await saved(changeTable(table, { droppedRows: Int32Array.of(0) }));
  expect(warnings).toEqual([expect.stringMatching(/mill\.xlsx.*written anew, without .*other sheets/)]);
});

describe('a changed table', () => {
  const table = read('a,b,c\n1,x,5\n2,y,\n3,x,7\n');

  test('shares the columns that were not touched, and leaves its parent as it was', () => {
    const changed = changeTable(table, { edits: [edit(2, { 1: '6' })] });
    expect(changed.columns[0]).toBe(table.columns[0]);
    expect([...changed.columns[2].values]).toEqual([5, 6, 7]);
    expect(outline(table)).toEqual(['a number 0', 'b label 0', 'c number 1']);
  });

  test('keeps what was said of a column under its new name, and drops it with the column', () => {
    const told = withStructure(table, { roles: ['a=identifier', 'c=count'] });
    const changed = changeTable(told, { renamed: new Map([[0, 'n']]), droppedColumns: [2] });
    expect(changed.structureOptions).toEqual({ roles: ['n=identifier'] });
    expect(structureOf(changed).roleOf(changed.columns[0])).toBe('identifier');
  });

  test.each([
    [{ renamed: new Map([[0, 'b']]) }, 'two columns called "b"'],
    [{ renamed: new Map([[0, '']]) }, 'would have no name'],
    [{ droppedColumns: [0, 1, 2] }, 'no column left'],
  ])('refuses names that cannot be (%#)', (changes, message) => {
    expect(() => changeTable(table, changes)).toThrow(message);
  });
});
