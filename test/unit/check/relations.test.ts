import { describe, expect, test } from 'vitest';
import { dayOf, madeTable } from '../../support/ordinary-tables';
import { brief, check, withCells } from '../../support/problems';

describe('dependencies', () => {
  const pupils = madeTable(600, 1, (index, { normal }) => {
    const school = index % 30;
    return {
      school: `S${100 + school}`,
      sector: school % 2 ? 'Catholic' : 'Public',
      fee: 500 + 37 * school,
      mark: normal(60, 9).toFixed(2),
    };
  });

  test('a cell that its key contradicts gets the value of the others, with their count', async () =>
    expect(await check(withCells(pupils, [2, 'sector', 'Public']))).toMatchObject([
      {
        row: '2',
        column: 'sector',
        problem: 'dependency',
        suggestion: 'Catholic',
        default_fix: 'replace',
        reason: '19 other rows with school S101 say "Catholic".',
      },
    ]));

  test('a wrong key is blamed, and not all that it determines', async () =>
    expect(brief(await check(withCells(pupils, [2, 'school', 'S104'])))).toEqual(['2 school dependency -> S101']));

  test('a key that really has two values is left', async () => {
    const rows = Array.from({ length: 8 }, (_, i) => 2 + 30 * (i + 12));
    expect(await check(withCells(pupils, ...rows.map((row) => [row, 'sector', 'Public'])))).toEqual([]);
  });

  test('none switches them off', async () => {
    const problems = await check(withCells(pupils, [2, 'sector', 'Public']), { lookups: ['none'] });
    expect(problems.filter(({ problem }) => problem === 'dependency')).toEqual([]);
  });

  test('sources that disagree about one thing are outvoted', async () => {
    const wrong = [];
    const reports = madeTable(400, 2, (index, { chance, below }) => {
      const [book, isWrong] = [Math.floor(index / 10), index % 10 < 4 && chance(0.7)];
      if (isWrong) wrong.push(`${index + 1} pages repeated-key -> ${100 + 13 * book}`);
      return {
        book: `Book ${book}`,
        shop: `Shop ${'ABCDEFGHJK'[index % 10]}`,
        pages: 100 + 13 * book + (isWrong ? 1 + below(9) : 0),
        author: `Author ${book}`,
      };
    });
    expect(brief(await check(reports))).toEqual(wrong);
  });
});

describe('formulas', () => {
  const swapped = (text) => text[1] + text[0] + text.slice(2);
  const invoices = madeTable(300, 3, (_, { below }) => {
    const [count, price] = [12 + below(80), (1200 + below(8000)) / 100];
    return { count, price: price.toFixed(2), total: (count * price).toFixed(2) };
  });

  test.each(['count', 'price', 'total'])('swapped digits in %s are traced to it', async (name) => {
    const column = invoices[0].indexOf(name);
    const row = invoices.findIndex(
      (cells, at) => at > 0 && cells[column][0] !== cells[column][1] && cells[column][1] !== '0',
    );
    expect(brief(await check(withCells(invoices, [row, name, swapped])))).toEqual([
      `${row} ${name} formula -> ${invoices[row][column]}`,
    ]);
  });

  test('a long sum is found though one cell in a hundred is wrong', async () => {
    const table = madeTable(400, 4, (_, { logNormal }) => {
      const parts = Array.from({ length: 7 }, () => Math.round(logNormal(900, 0.4)));
      return {
        ...Object.fromEntries(parts.map((part, i) => ['abcdefg'[i], part])),
        total: parts.reduce((a, b) => a + b),
      };
    });
    const cells = Array.from({ length: 32 }, (_, i) => [1 + 12 * i, table[0][i % 8], (text) => `${text}0`]);
    expect(brief(await check(withCells(table, ...cells)))).toEqual(
      cells.map(([row, name], i) => `${row} ${name} formula -> ${table[row][i % 8]}`),
    );
  });

  test('where any term may be the wrong one, the row is listed and no cell is changed', async () => {
    const table = madeTable(200, 5, (_, { below }) => {
      const [a, b, c] = [0, 1, 2].map(() => 1000 + below(8000));
      return { a, b, c, total: a + b + c };
    });
    expect(await check(withCells(table, [9, 'b', (text) => Number(text) + 137]))).toMatchObject([
      { row: '9', column: '', problem: 'formula', default_fix: 'leave' },
    ]);
  });

  test('an end before its start is listed, and left', async () => {
    const stays = madeTable(200, 6, (_, { below }) => {
      const start = below(600);
      return { start: dayOf(start), end: dayOf(start + 1 + below(30)), room: below(10 ** 6) / 100 };
    });
    const row = stays.findIndex(([start], at) => at > 0 && start > dayOf(300));
    expect(await check(withCells(stays, [row, 'end', dayOf(200)]))).toMatchObject([
      { row: String(row), column: 'end', problem: 'formula', default_fix: 'leave' },
    ]);
  });
});

describe('rows', () => {
  const word = (below) =>
    Array.from({ length: 8 }, () => 'abcdefghiklmnoprstu'[below(19)])
      .join('')
      .replace(/^./, (first) => first.toUpperCase());
  const customers = madeTable(150, 7, (index, { below, logNormal }) => ({
    customer_id: 5000 + 3 * index,
    name: `${word(below)} ${word(below)}`,
    balance: logNormal(300, 1).toFixed(2),
  }));

  test('a copy names its original', async () =>
    expect(await check([...customers, customers[12]])).toMatchObject([
      {
        row: '151',
        column: '',
        problem: 'repeated-row',
        certainty: 'sure',
        reason: 'It repeats row 12 in 3 columns.',
        default_fix: 'leave',
      },
    ]));

  test('an id that stands twice with other values is listed, and left', async () =>
    expect(await check(withCells(customers, [90, 'customer_id', customers[12][0]]))).toMatchObject([
      { row: '90', column: 'customer_id', problem: 'repeated-key', default_fix: 'leave' },
    ]));

  test('a name that nearly repeats another is listed', async () =>
    expect(brief(await check(withCells(customers, [90, 'name', `${customers[12][1]}e`])))).toEqual([
      '90 name near-duplicate',
    ]));

  test('the wrong cell of a copy is listed too', async () => {
    const dirty = withCells(customers, [12, 'balance', -999]);
    expect(brief(await check([...dirty, dirty[12]])).sort()).toEqual([
      '12 balance missing-code',
      '151  repeated-row',
      '151 balance missing-code',
    ]);
  });
});
