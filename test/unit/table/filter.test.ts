import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../../src/core/formats/delimited/read-table';
import { openTable } from '../../../src/core/formats/open-table';
import { filterRows } from '../../../src/core/table/filter/filter-rows';
import { formatFilter, parseFilter } from '../../../src/core/table/filter/filter-text';
import { onLines } from '../../../src/core/table/filter/row-filter';
import { selectRows } from '../../../src/core/table/select-rows';
import { run, sourceOf } from '../../support/run';

const SHOP = `item;body mass;sold;at;note
Rye;1,5;31.01.2024 10:30;8:30;"say ""hi"" and go"
Oats;;01.02.2024 00:00;9:15;Köln
Rye;-2,25;29.02.2024 23:59;17:00;
Spelt;30,0;01.03.2024 08:00;17:45;KÖLN or Bonn
`;
const rowsWhere = (where, text = SHOP) => [...filterRows(readTable(sourceOf(text)), parseFilter(where))];

test.each([
  ['', [0, 1, 2, 3]],
  ['item = Rye, Spelt', [0, 2, 3]],
  ['ITEM != Rye', [1, 3]],
  ['body mass>=1.5', [0, 3]],
  ['body mass < 1.5 AND item == Rye', [2]],
  ['body mass != 30', [0, 2]],
  ['"body mass" is missing', [1]],
  ['note is not missing', [0, 1, 3]],
  ['sold = 2024-02', [1, 2]],
  ['sold <= 2024-02-29', [0, 1, 2]],
  ['sold > 2024-01-31 10:30', [1, 2, 3]],
  ['at >= 17:00', [2, 3]],
  ['note contains köln', [1, 3]],
  ['* contains """hi"" and"', [0]],
  ['* contains "1,5"', [0]],
  ['* contains ";"', []],
  ['@line = 2, 4-9', [0, 2, 3]],
  ['body mass > 2 or body mass is missing', [1, 3]],
  ['item = Oats OR item = Rye and body mass > 0', [0, 1]],
  ['item = Rye and body mass > 0 or item = Oats', [0, 1]],
  ['(item = Oats or item = Rye) and body mass > 0', [0]],
  ['body mass > 0 and ( "item" = Oats or (note is not missing and at > 17:00))', [3]],
  ['(* contains bonn or @line = 2) and (at < 09:00)', [0]],
])('%s', (where, rows) => expect(rowsWhere(where)).toEqual(rows));

test.each([
  ['item', /needs =, !=.* at its end/],
  ['item = Rye or Oats', /list them with commas/],
  ['item = Rye or', /needs a column at its end/],
  ['(item = Rye or item = Oats) note is missing', /needs "and" or "or" at "note is missing"/],
  [`${'('.repeat(99)}item = Rye${')'.repeat(99)}`, /fewer brackets/],
  ['item = "Rye', /needs a value/],
  ['colour = red', /has no column "colour"/],
  ['item > 3', /holds no numbers or dates/],
  ['body mass = heavy', /takes a number such as/],
  ['sold = 2024-02-30', /takes a date such as/],
  ['@line = a', /needs line numbers/],
])('%s is refused', (where, message) => expect(() => rowsWhere(where)).toThrow(message));

test.each([
  ['Temp (C) > 1', [1, 2]],
  ['(kg) mass = 5', [0]],
  ['kind = (none), a (b) and Temp (C) < 3', [0, 1]],
  ['kind = (or)', [2]],
  ['(kind = (none) or (kg) mass = 7) and Temp (C) > 0', [0, 2]],
])('brackets in names and values are text: %s', (where, rows) => {
  expect(rowsWhere(where, 'Temp (C),(kg) mass,kind\n1,5,(none)\n2,6,a (b)\n3,7,(or)\n')).toEqual(rows);
});

test('"and" and "or" keep the rows that JavaScript keeps', () => {
  const rows = Array.from({ length: 27 }, (_, i) => [i % 3, Math.floor(i / 3) % 3, Math.floor(i / 9)]);
  const text = `a,b,c\n${rows.join('\n')}\n`;
  const { expression } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 2 },
      fc.tuple(fc.constantFrom(...'abc'), fc.constantFrom('<', '>=', '!='), fc.nat(2)).map((parts) => parts.join(' ')),
      tie('expression').map((inner) => `(${inner})`),
    ),
    expression: fc
      .tuple(tie('term'), fc.array(fc.tuple(fc.constantFrom('and', 'or'), tie('term')), { maxLength: 3 }))
      .map((parts) => parts.flat(2).join(' ')),
  }));
  fc.assert(
    fc.property(expression, (where) => {
      const meets = new Function('a', 'b', 'c', `return ${where.replaceAll('and', '&&').replaceAll('or', '||')}`);
      const kept = [...rows.keys()].filter((row) => meets(...rows[row]));
      expect([rowsWhere(where, text), rowsWhere(formatFilter(parseFilter(where)), text)]).toEqual([kept, kept]);
    }),
  );
});

describe('rows that a filter drops for a missing value', () => {
  const PUPILS = 'name,age,town\nAnn,9,Ayr\nBo,,Ayr\nCy,,Rye\nDi,12,\nEd,7,\nFay,11,Ayr\n';
  const open = (where) => {
    const warnings = [];
    const { rowCount } = openTable(sourceOf(PUPILS), { where }, { warn: (text) => warnings.push(text) });
    return { rowCount, warnings };
  };

  test.each([
    ['age > 8', '2 rows only because "age" is', 'age > 8 or age is missing', 5],
    [
      'town != Rye and name != Ed',
      '1 row only because "town" is',
      '(town != Rye or town is missing) and name != Ed',
      4,
    ],
    [
      'age > 8 and town = Ayr',
      '2 rows only because one of "age" and "town" is',
      '(age > 8 or age is missing) and (town = Ayr or town is missing)',
      4,
    ],
    ['age < 8 or name = Bo', '1 row only because "age" is', 'age < 8 or age is missing or name = Bo', 3],
  ])('are counted for %s, with the filter that keeps them', (where, count, keeping, rowCount) => {
    const [warning] = open(where).warnings;
    expect([warning.includes(count), warning.split('write: ')[1]]).toEqual([true, keeping]);
    expect(open(keeping)).toEqual({ rowCount, warnings: [] });
  });

  test.each(['age is not missing', 'age > 8 and age is not missing', 'age > 8 and name = Ann, Fay', '* contains ayr'])(
    'are none for %s',
    (where) => expect(open(where).warnings).toEqual([]),
  );

  test('are named where no row is left', () => expect(() => open('age > 90')).toThrow(/No row.* 2 rows only because/));
});

test('every filter is read back from its text', () => {
  const text = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom('and', 'IS', 'not', 'missing', '*', '@line', '!', 'a b', 'or', '(', 'a)'),
  );
  const condition = fc.oneof(
    fc.record({ test: fc.constantFrom('=', '!='), column: text, values: fc.array(text, { minLength: 1 }) }),
    fc.record({ test: fc.constantFrom('<', '<=', '>', '>=', 'contains'), column: text, value: text }),
    fc.record({ test: fc.constant('contains'), value: text }),
    fc.record({ test: fc.constantFrom('missing', 'present'), column: text }),
    fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 }).map(onLines),
  );
  const either = fc
    .array(fc.array(condition, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 3 })
    .map((alternatives) => ({ test: 'any', alternatives }));
  fc.assert(
    fc.property(fc.array(fc.oneof(condition, either)), (filter) => {
      expect(parseFilter(formatFilter(filter))).toEqual(filter);
    }),
  );
});

test('a search finds what reading every cell finds', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abAB1é"(.,\n '), maxLength: 5 });
  const rows = fc.array(fc.tuple(word, word), { minLength: 1, maxLength: 40 });
  fc.assert(
    fc.property(rows, word, (cells, value) => {
      const line = (row) => row.map((cell) => `"x${cell.replaceAll('"', '""')}x"`).join(',');
      const options = { header: 'yes', delimiter: 'comma', quote: 'double', types: ['u=text'], footer: 0, skip: 0 };
      const table = readTable(sourceOf(`u,v\n${cells.map(line).join('\n')}\n`), options);
      const holds = (row) => row.some((cell) => `x${cell}x`.toLowerCase().includes(value.toLowerCase()));
      expect([...filterRows(table, [{ test: 'contains', value }])]).toEqual(
        [...cells.keys()].filter((i) => holds(cells[i])),
      );
    }),
  );
});

test('some rows of a table have the columns of a file with just those rows', () => {
  const lines = ['a,b', '1,x', '5,y', ',z', '9,', '3,y', '7,z'];
  const part = selectRows(readTable(sourceOf(lines.join('\n'))), Int32Array.of(2, 3, 4, 5));
  const alone = readTable(sourceOf([lines[0], ...lines.slice(3)].join('\n')));
  expect([part.columns, part.cells.line(0), part.cells.text(2, 1)]).toEqual([alone.columns, 4, 'y']);
});

test('a kept source is read again only for another reading', () => {
  const source = { ...sourceOf(SHOP), cacheKey: {} };
  const first = openTable(source, { title: 'a' });
  expect([
    openTable({ ...source }, { title: 'b' }) === first,
    openTable(source, { missing: ['30'] }) === first,
  ]).toEqual([true, false]);
});

describe('operations take the filter', () => {
  const options = { method: 'mean', where: 'g = a' };
  test.each([
    ['# note\r\ng,n\r\nb,100\r\na,1\r\nb,\r\na,\r\na,3\r\nb,7', '# note\r\ng,n\r\na,1\r\na,2\r\na,3\r\n'],
    ['g,n\na,1\na,\nb,8\na,3\nTotal,12\n', 'g,n\na,1\na,2\na,3\n'],
    [
      '| g | n |\n|---|---|\n| a | 1 |\n| b | 9 |\n| a |   |\n| a | 3 |\n',
      '| g | n |\n|---|---|\n| a | 1 |\n| a | 2 |\n| a | 3 |\n',
    ],
  ])('a fill learns from its rows, and writes no others', async (input, output) => {
    expect((await run('impute', input, options)).text).toBe(output);
    const wide = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    expect((await run('impute', wide(input), options)).bytes).toEqual(wide(output));
  });

  test('a plot keeps the lines of the file', async () => {
    const { view } = await run('plot', 'x,y\n1,2\n5,6\n3,1\n8,9\n', { kind: 'scatter', where: 'x > 3' });
    expect([...view.plot.marks[0].lines]).toEqual([3, 5]);
  });

  test('text and baskets come from those rows alone', async () => {
    const orders = 'order,item,shop\n1,rye,N\n1,oats,N\n2,rye,S\n2,salt,S\n3,rye,N\n3,oats,N\n';
    expect((await run('words', orders, { column: 'item', where: 'shop = S' })).text).toBe(
      'word,count,documents\nrye,1,1\nsalt,1,1\n',
    );
    expect((await run('baskets', orders, { where: 'shop = N' })).count).toBe(2);
  });

  test('it is never ignored', async () => {
    await expect(run('words', sourceOf('Rye bread.', 'a.txt'), { where: 'a = 1' })).rejects.toThrow(
      /no rows for --where/,
    );
    await expect(run('itemsets', '1 2 3\n2 3\n1 3 4 5\n', { where: 'a = 1' })).rejects.toThrow(
      /no columns for --where/,
    );
    await expect(run('inspect', SHOP, { where: 'item = Corn' })).rejects.toThrow(/No row of input.csv meets --where/);
  });
});
