import { describe, expect, test } from 'vitest';
import { GROUPED, lostAtRandom, OPTIONAL, statement } from '../../support/blank-tables';
import { run } from '../../support/run';
import { between, dayAt, findings, pick, structureIn, tableOf } from '../../support/structure';

const SEEDS = [1, 2, 3, 4, 5];

/** By column name: the treatment, where it is for all of the column's blanks. */
function treatmentsIn(text, options) {
  const found = [...structureIn(text, options).blanks().columns];
  return Object.fromEntries(
    found.map(([{ name, holes }, { treatment, rows }]) => [name, rows.length === holes.length ? treatment : 'some']),
  );
}
const all = (names, treatment) => Object.fromEntries(names.map((name) => [name, treatment]));

function nonRecordsIn(text) {
  const structure = structureIn(text);
  const lines = (rows) => Array.from(rows, (row) => structure.table.cells.line(row));
  return Object.fromEntries(structure.blanks().nonRecords.map(({ kind, rows }) => [kind, lines(rows)]));
}

describe('columns', () => {
  test.each(Object.entries(OPTIONAL))('%s: the blanks are left', (_, [make, names]) => {
    for (const seed of SEEDS)
      for (const rows of [40, 150]) expect(treatmentsIn(make(seed, rows))).toEqual(all(names, 'leave'));
  });

  test.each(Object.entries(GROUPED))('%s: the blanks are the same as above', (_, [make, names]) => {
    for (const seed of SEEDS)
      for (const rows of [32, 150]) expect(treatmentsIn(make(seed, rows))).toEqual(all(names, 'above'));
  });

  test.each([0.05, 0.2, 0.4])('values that are lost at random, each with the chance %d, are missing', (share) => {
    for (let seed = 1; seed <= 20; seed++) {
      const { columns, nonRecords } = structureIn(lostAtRandom(seed, 100, share)).blanks();
      expect([[...columns.keys()].map(({ name }) => name), nonRecords]).toEqual([[], []]);
    }
  });

  test.each([
    ['labels that take turns', { sex: (r) => (r % 31 === 7 ? '' : ['male', 'female'][r % 2]), kg: between(3, 6, 1) }],
    ['a sorted label', { site: (r) => (r % 5 === 3 ? '' : 'ABCD'[r >> 5]), kg: between(3, 6, 1) }],
    ['dates of a series', { day: (r) => (r % 3 === 1 || r % 7 === 2 ? '' : dayAt(r)), kg: between(3, 6, 1) }],
    ['row numbers', { id: (r) => (r % 5 > 2 ? '' : r + 1), kg: between(3, 6, 1) }],
    ['a column with several markers', { a: (r) => ({ 4: '-', 9: 'NA', 20: '?' })[r] ?? r * r, kg: between(3, 6, 1) }],
    ['a constant', { kg: between(3, 6, 1), country: (r) => (r % 20 === 3 ? '' : 'Peru') }],
    [
      'a weekly reading in a daily log',
      { day: dayAt, kg: (r) => (r % 7 ? '' : (80 - r / 9).toFixed(1)), km: between(1, 9, 1) },
    ],
    [
      'a column mostly marked NA',
      { a: between(1, 9, 2), b: (r, random) => (r % 4 ? 'NA' : between(1, 9, 2)(r, random)) },
    ],
    [
      'a price that its product decides',
      { item: (r) => `P${r % 5}`, price: (r) => (r % 4 ? '' : 1.25 + (((r % 5) * 7) % 4)), n: between(1, 9) },
    ],
  ])('%s with lost values is not mistaken', (_, columns) => {
    expect(treatmentsIn(tableOf(120, columns))).toEqual({});
  });

  test('a follow-up question is missing only where it applies, though somebody answered it by mistake', () => {
    const text = tableOf(120, {
      pet: (r) => (r % 2 ? 'no' : 'yes'),
      name: (r, random) => ((r % 2 && r !== 7) || r % 20 === 4 ? '' : pick(['cat', 'dog', 'fish'])(r, random)),
      age: between(18, 80),
    });
    const [{ rows, evidence }] = structureIn(text).blanks().columns.values();
    expect([rows.length, rows.every((row) => row % 2 === 1), evidence]).toEqual([
      59,
      true,
      'it does not apply where "pet" is "no"',
    ]);
  });

  const square = (isBlank) => {
    const names = ['Ely', 'Rye', 'Wem', 'Par', 'Ash'];
    const rows = names.map((name, r) => [
      name,
      ...names.map((_, c) => (isBlank(r, c) ? '' : 11 + ((r * 7 + c * 13) % 17))),
    ]);
    return `${[['from', ...names], ...rows].join('\n')}\n`;
  };

  test.each([
    ['a diagonal', (r, c) => r === c, 5],
    ['a triangle', (r, c) => r < c, 4],
    ['the triangle of cohorts', (r, c) => r + c > 4, 4],
  ])('%s is left', (_, isBlank, count) => {
    expect(Object.values(treatmentsIn(square(isBlank)))).toEqual(Array(count).fill('leave'));
  });

  test('beside a mark for what is unknown, a dash is left', () => {
    const text = tableOf(30, { a: (r) => ({ 4: '–', 9: '..' })[r] ?? r * r, b: between(1, 99) });
    expect([...structureIn(text).blanks().columns.values()].map(({ rows }) => [...rows])).toEqual([[4]]);
  });

  test("an order's total is not copied down with its number", () => {
    const text = tableOf(30, {
      order: (r) => (r % 3 ? '' : 500 + r / 3),
      total: (r, random) => (r % 3 ? '' : between(20, 90, 2)(r, random)),
      item: pick(['tea', 'jam', 'oats', 'rye']),
    });
    expect(treatmentsIn(text)).toEqual({ order: 'above', total: 'leave' });
  });

  test.each([
    [
      'on the right',
      'month,sold,,rate,percent\n1,5,,low,7\n2,6,,high,19\n3,,,,\n4,9,,,\n5,7,,,\n6,8,,,\n',
      ['column 3', 'rate', 'percent'],
    ],
    [
      'on the left',
      'rate,percent,,month,sold\nlow,7,,1,5\nhigh,19,,2,6\n,,,3,\n,,,4,9\n,,,5,7\n,,,6,8\n',
      ['rate', 'percent', 'column 3'],
    ],
    [
      'as lists of unequal length',
      'a,b,c\n5.1,6.2,4.4\n4.8,6.9,4.1\n5.5,6.0,3.9\n5.0,6.4,4.6\n4.9,6.6,\n5.3,6.1,\n5.2,,\n4.7,,\n5.4,,\n',
      ['b', 'c'],
    ],
  ])('the space below a shorter table %s is left', (_, text, names) => {
    expect(treatmentsIn(text)).toEqual(all(names, 'leave'));
  });
});

describe('rows', () => {
  const figures = (names) => names.map((name, i) => `${name},${40 + ((i * 7) % 11)},${9 + ((i * 5) % 7)}\n`).join('');
  const [north, south] = [figures(['Kiel', 'Lübeck', 'Husum']), figures(['Ulm', 'Passau', 'Lindau', 'Kempten'])];

  test.each([
    ['in capitals', `Ort,a,b\nNORD,,\n${north}SÜD,,\n${south}`, [2, 6]],
    [
      'that are years among months',
      `month,a,b\n2021,,\n${figures([9, 10, 11, 12])}2022,,\n${figures([1, 2, 3])}`,
      [2, 7],
    ],
    ['that stand over the figures', `Ort,a,b\n${north},Anzahl,Anteil\n${south}`, [5]],
    ['with a colon', `Ort,a,b\n${north}Im Süden:,,\n${south}`, [5]],
    [
      'above indented rows',
      `Ort,a,b\nNord,,\n${north.replace(/^(?=.)/gm, '  ')}Süd,,\n${south.replace(/^(?=.)/gm, '  ')}`,
      [2, 6],
    ],
    ['after an empty line', `Ort,a,b\n${north}\nSüden,,\n${south}`, [6]],
    ['of which the first opens the table', `Ort,a,b\nNorden,,\n${north}Süden,,\n${south}`, [2, 6]],
    [
      'among dates',
      `day,a,b\n${figures([0, 1, 2, 3, 4].map(dayAt))}Second week,,\n${figures([7, 8, 9, 10, 11].map(dayAt))}`,
      [7],
    ],
  ])('section headings %s', (_, text, lines) => {
    expect(nonRecordsIn(text)).toEqual({ heading: lines });
  });

  test.each([
    ['one who says no and skips the rest', `owns,a,b\n${'no,,\nyes,4,7\nyes,5,2\n'.repeat(6)}`],
    ['a known place with a remark for its figures', `Ort,a,b\n${north}Kiel,geschlossen,\n${south}`],
    ['a place below a cell of two lines', `Ort,a,b\n${north}"Bad\nTölz",4,5\nBremen,,\n${south}`],
    ['a place with a long name', `Ort,a,b\n${north}Neustadt in Holstein,,\n${south}`],
    ['a place with no figures', `Ort,a,b\n${north}Bremen,,\n${south}`],
    ['a place whose figures are marked as missing', `Ort,a,b\n${north}SÜD,NA,NA\n${south}`],
    [
      'the last days of a series',
      `day,a,b\n${figures([0, 1, 2, 3, 4, 5, 6, 7, 8].map(dayAt))}${[9, 10, 11].map((day) => `${dayAt(day)},,\n`).join('')}`,
    ],
    ['one last respondent', `id,a,b\n${figures(Array.from({ length: 30 }, (_, i) => i + 1))}31,,\n`],
  ])('%s is a record', (_, text) => {
    expect(nonRecordsIn(text)).toEqual({});
  });

  const form = (unused) =>
    tableOf(30, {
      no: (r) => r + 1,
      price: (r, random) => (r < 20 ? between(1, 9, 2)(r, random) : ''),
      count: (r, random) => (r < 20 ? between(1, 9)(r, random) : ''),
      amount: (_, __, { price, count }) => (price ? (price * count).toFixed(2) : unused),
    });

  test.each(['0.00', '#DIV/0!', ''])('the unused rows of a form that show "%s" are padding', (unused) => {
    expect(nonRecordsIn(form(unused))).toEqual({ padding: [22, 23, 24, 25, 26, 27, 28, 29, 30, 31] });
  });
});

test('Inspect gives each finding in words and as data', async () => {
  const text = statement(1, 20);
  expect(findings(text)).toContain(
    '20 blanks in "Soll" and "Haben" are the other one of a set: no row has both "Soll" and "Haben".',
  );
  const { blanks } = JSON.parse((await run('inspect', text, { json: true, blanks: ['Soll=zero'] })).text).structure;
  expect(blanks.map(({ column, meaning, treatment }) => [column, meaning, treatment])).toEqual([
    ['Soll', 'other-of-set', 'zero'],
    ['Haben', 'other-of-set', 'leave'],
  ]);
});
