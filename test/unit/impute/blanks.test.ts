import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/base/errors';
import { METHODS } from '../../../src/core/impute/methods';
import { GROUPED, OPTIONAL, statement } from '../../support/blank-tables';
import { withHoles } from '../../support/fills';
import { workbookOf } from '../../support/formats';
import { run, sourceOf } from '../../support/run';
import { between, dayAt, pick, tableOf } from '../../support/structure';
import { cellsOf } from '../../support/table';

const columnOf = (text, name) => cellsOf(text).map((row) => row[text.split('\n')[0].split(',').indexOf(name)]);
const STATEMENT = statement(3, 40);

test.each(Object.entries(OPTIONAL))('%s: Auto changes no byte, and names each column', async (_, [make, names]) => {
  const text = make(7, 60);
  const { text: filled, warnings, summary, count } = await run('impute', text);
  expect([filled, count]).toEqual([text, 0]);
  expect(summary).toMatch(/^Filled nothing: none of the \d+ blanks is taken for a missing value\.$/);
  for (const name of names) expect(warnings.join()).toContain(`"${name}"`);
});

test('the missing values beside them are filled', async () => {
  const text = withHoles(STATEMENT, (r, name) => name === 'Saldo' && r % 13 === 5);
  const { text: filled, summary } = await run('impute', text);
  expect(['Soll', 'Haben'].map((name) => columnOf(filled, name))).toEqual(
    ['Soll', 'Haben'].map((name) => columnOf(text, name)),
  );
  expect([columnOf(filled, 'Saldo').includes(''), summary]).toEqual([
    false,
    'Filled 3 missing values by auto. Left 40 other blanks.',
  ]);
});

describe('the same as above', () => {
  const copiedDown = (cells) => cells.map((_, row) => cells.slice(0, row + 1).findLast(Boolean));

  test.each(Object.entries(GROUPED))('%s are copied down', async (_, [make, names]) => {
    const text = make(2, 48);
    const { text: filled } = await run('impute', text);
    for (const name of names) expect(columnOf(filled, name)).toEqual(copiedDown(columnOf(text, name)));
  });

  const PANEL = tableOf(60, {
    town: (r) => (r % 10 ? '' : ['Ely', 'Rye', 'Wem', 'Par', 'Ash', 'Diss'][r / 10]),
    year: (r) => 2010 + (r % 10),
    people: (r) => (r === 25 ? '' : [900, 5200, 130, 7700, 2400, 40][Math.floor(r / 10)] + 3 * (r % 10)),
  });

  test('the copies tell the series of a panel apart', async () => {
    const [town, , people] = cellsOf((await run('impute', PANEL)).text)[25];
    expect([town, Math.abs(people - 145) < 5]).toEqual(['Wem', true]);
  });

  test('they make the groups of a named method, and "previous" is not warned of', async () => {
    expect(cellsOf((await run('impute', PANEL, { method: 'median', by: 'town' })).text)[25]).toEqual([
      'Wem',
      '2015',
      '142',
    ]);
    expect((await run('impute', PANEL, { method: 'previous' })).warnings).toEqual([]);
  });

  test('a filter that hides the first row of a group does not give its rows to the group before', async () => {
    const { text } = await run('impute', PANEL, { where: '@line = 2-3, 14-15' });
    expect(columnOf(text, 'town')).toEqual(['Ely', 'Ely', 'Rye', 'Rye']);
  });

  test.each([
    ['holidays', (r) => ({ 0: 'New Year', 2: 'Fair', 31: 'Carnival', 33: 'Market', 34: 'Race' })[r] ?? ''],
    ['cheque numbers', (r) => ({ 0: 1041, 3: 1042, 7: 1043, 8: 1044, 15: 1045, 30: 1046 })[r] ?? ''],
  ])('%s in a first column are not copied down', async (_, first) => {
    const text = tableOf(40, { first, day: (r) => dayAt((r * r) % 53), n: between(1, 99) });
    expect((await run('impute', text)).text).toBe(text);
  });

  test('those who did not finish a race do not share the last place', async () => {
    const ranked = (cell) => (r) => (r < 26 ? cell(r) : '');
    const text = tableOf(30, {
      place: ranked((r) => r + 1),
      bib: between(1, 99),
      time: ranked((r) => `38:${10 + r + (r % 2)}`),
      status: (r) => (r < 26 ? 'finished' : 'out'),
    });
    expect(columnOf((await run('impute', text)).text, 'place').slice(26)).toEqual(['', '', '', '']);
  });

  test('where the groups are in doubt, copying down is offered', async () => {
    const text = tableOf(40, {
      firm: (r) => ({ 0: 'Ames', 1: 'Bole', 19: 'Cray', 21: 'Dunn' })[r] ?? '',
      n: between(1, 99),
    });
    const { remedies, count } = await run('impute', text);
    expect([count, remedies]).toEqual([0, [{ label: 'Copy Down in firm', options: { blanks: ['firm=above'] } }]]);
  });

  test('in an outline the name comes from its heading, which stays as it is', async () => {
    const text = 'region,shop,sold\nNorth,,\n,a,5\n,b,7\n,c,6\nSouth,,\n,d,9\n,e,4\n,f,8\n';
    expect((await run('impute', text)).text).toBe(
      'region,shop,sold\nNorth,,\nNorth,a,5\nNorth,b,7\nNorth,c,6\nSouth,,\nSouth,d,9\nSouth,e,4\nSouth,f,8\n',
    );
  });
});

describe('overriding the finding', () => {
  test('each treatment does what it says', async () => {
    const text = 'a,b,c,d,e\n1.5,1.5,1.5,x,Yes\n,,,,\n2.5,2.5,2.5,y,\n';
    const blanks = ['a=missing', 'b=leave', 'c=zero', 'd=above', 'e=zero'];
    const { text: filled } = await run('impute', text, { blanks, method: 'mean', keepEmptyRows: true });
    expect(filled).toBe('a,b,c,d,e\n1.5,1.5,1.5,x,Yes\n2.0,,0.0,x,No\n2.5,2.5,2.5,y,No\n');
  });

  test.each([[{ blanks: ['Soll=missing'] }], [{ columns: ['Soll'] }], [{ value: ['Soll=0'] }]])(
    '%o fills that column, and no other',
    async (options) => {
      const { text } = await run('impute', STATEMENT, options);
      expect([columnOf(text, 'Soll').includes(''), columnOf(text, 'Haben')]).toEqual([
        false,
        columnOf(STATEMENT, 'Haben'),
      ]);
    },
  );

  test('a follow-up question can be filled too', async () => {
    const text = tableOf(80, {
      owns: pick(['yes', 'no']),
      age: (r, random, { owns }) => (owns === 'no' ? '' : between(1, 20)(r, random)),
    });
    expect(columnOf((await run('impute', text, { blanks: ['age=missing'] })).text, 'age')).not.toContain('');
  });

  test('a named method fills as it is told, warns, and offers the way back', async () => {
    const { text, warnings, remedies } = await run('impute', STATEMENT, { method: 'median' });
    expect([cellsOf(text).flat().includes(''), warnings]).toEqual([
      false,
      [expect.stringMatching(/"Soll" and "Haben" are the other one of a set.*may be invented/)],
    ]);
    expect((await run('impute', STATEMENT, { method: 'median', ...remedies[0].options })).text).toBe(STATEMENT);
  });

  test('Auto offers to write 0 for the other one of a set', async () => {
    const { remedies } = await run('impute', STATEMENT);
    const { text } = await run('impute', STATEMENT, remedies[0].options);
    expect(columnOf(text, 'Haben').map(Number)).toEqual(columnOf(STATEMENT, 'Haben').map(Number));
    expect(cellsOf(text).flat()).not.toContain('');
  });

  test.each([
    ['Soll=maybe', '--blanks has no "maybe". It has missing, leave, zero and above.'],
    ['Soll', '--blanks takes COLUMN=missing|leave|zero|above, not "Soll".'],
    ['Buchungstag=zero', '--blanks cannot write 0 into "Buchungstag", which holds dates.'],
    ['Sol=leave', 'has no column "Sol"'],
  ])('%s is refused', async (entry, message) => {
    await expect(run('impute', STATEMENT, { blanks: [entry] })).rejects.toThrow(message);
  });
});

describe('rows that are no records', () => {
  const REPORT = [
    'place,crop,tonnes,hectares',
    'UPLANDS,,,',
    ...['Ely,rye,12,4', 'Rye,oats,,6', 'Wem,rye,25,8', 'Par,,9,3'],
    'LOWLANDS,,,',
    ...['Ash,oats,31,10', 'Diss,rye,16,5', 'Eye,rye,22,7', 'Hay,oats,6,2', 'Ware,rye,27,9'],
    '',
  ].join('\n');

  test.each([...Object.keys(METHODS), 'constant'])(
    '%s fills the records, and writes into no heading',
    async (method) => {
      const value = method === 'constant' ? ['0'] : undefined;
      const { text, warnings } = await run('impute', REPORT, { method, value, columns: ['crop', 'tonnes'] });
      const rows = cellsOf(text);
      expect([rows[0], rows[5], rows[2][2] === '', warnings[0]]).toEqual([
        ['UPLANDS', '', '', ''],
        ['LOWLANDS', '', '', ''],
        false,
        'Lines 2 and 7 are section headings or notes. Nothing is written there, unless --blanks is none.',
      ]);
      expect(method === 'constant' ? ['0'] : ['rye', 'oats']).toContain(rows[4][1]);
    },
  );

  test('a filter that keeps only headings fills nothing', async () => {
    expect((await run('impute', REPORT, { where: 'crop is missing and tonnes is missing' })).count).toBe(0);
  });

  test('unless the finding is switched off', async () => {
    expect(cellsOf((await run('impute', REPORT, { method: 'mean', blanks: ['none'] })).text).flat()).not.toContain('');
  });

  test('the zeros of unused rows are not learnt from', async () => {
    const text = `n,price,amount\n2,5,10\n4,5,20\n6,5,\n3,10,30\n${',,0\n'.repeat(6)}`;
    expect((await run('impute', text, { method: 'mean' })).text).toBe(text.replace('6,5,', '6,5,20'));
  });

  test('no method writes below a table that stands beside another', async () => {
    const text = 'x,y,,key,rate\n1,5,,low,7\n2,6,,high,19\n3,,,,\n4,9,,,\n5,7,,,\n6,8,,,\n';
    expect((await run('impute', text, { method: 'mean' })).text).toBe(text.replace('3,,', '3,7,'));
    expect((await run('impute', text, { method: 'constant', value: ['0'] })).text).toBe(text.replace('3,,', '3,0,'));
    expect(cellsOf((await run('impute', text, { value: ['0'] })).text).map((row) => row[2])).toEqual(Array(6).fill(''));
  });
});

test("a table to learn from says what a new row's blanks mean", async () => {
  const row = 'Buchungstag,Verwendung,Soll,Haben,Saldo\n2021-03-01,Miete,12.50,,\n';
  const [cells] = cellsOf((await run('impute', row, { fitOn: sourceOf(STATEMENT) })).text);
  expect([cells[3], cells[4] === '']).toEqual(['', false]);
});

test('a table to learn from also keeps a set apart whose columns a condition explains', async () => {
  const text = tableOf(40, {
    kind: (r) => (r % 4 ? 'card' : r % 8 ? 'wage' : 'refund'),
    out: (r, random) => (r % 4 ? between(1, 99, 2)(r, random) : ''),
    in: (r, random) => (r % 4 ? '' : between(1, 99, 2)(r, random)),
  });
  expect((await run('impute', 'kind,out,in\ncash,5.25,\n', { fitOn: sourceOf(text) })).count).toBe(0);
});

test("a workbook's own sums show that its blanks are nothing", async () => {
  const rows = Array.from({ length: 12 }, (_, r) => {
    const costs = [r % 2 ? null : 80 + ((r * 7) % 11), r % 3 ? 20 + r : null, 7 + ((r * 5) % 9)];
    return [...costs, { xml: `><f>SUM(A${r + 2}:C${r + 2})</f><v>${costs.reduce((a, b) => a + b)}</v>` }];
  });
  const book = sourceOf(workbookOf({ Costs: [['hotel', 'meals', 'taxi', 'all'], ...rows] }), 'costs.xlsx');
  const { count, warnings } = await run('impute', book);
  expect([count, warnings]).toEqual([0, [expect.stringContaining('"all" adds up without them')]]);
});

test("Auto does not give a row another's name", async () => {
  const text = 'name,a,b\nAda,1,2\nBo,2,4\n,3,6\nCy,4,8\nDi,5,10\nEd,6,12\n';
  const { text: filled, warnings } = await run('impute', text);
  expect([filled, warnings]).toEqual([text, [expect.stringContaining('"name" (identifiers)')]]);
});

test('the fills of a code are not said to lie beyond its values', async () => {
  const text = tableOf(90, {
    zip: (r) => (r % 3 ? pick([10115, 20095, 80331])(r, { below: (n) => ((r * 7) % 5) % n }) : ''),
    rent: between(400, 900),
  });
  const { notes, count } = await run('impute', text);
  expect([count, notes.join()]).toEqual([30, expect.not.stringContaining('beyond')]);
});

test('whatever the blanks and options, no known cell changes, and what is counted was filled', async () => {
  const cell = fc.constantFrom('', '', '', 'x', 'North', 'TOTAL:', '1', '2', '0', '3.5', '2021', '2024-01-05', '-');
  const column = fc.array(cell, { minLength: 1, maxLength: 3 });
  const options = fc.constantFrom(
    {},
    { method: 'median' },
    { method: 'previous' },
    { draw: true },
    { blanks: ['a=above'] },
    { by: 'a' },
    { maxGap: 1 },
    { where: 'b is missing' },
  );
  let filled = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(column, { minLength: 4, maxLength: 4 }),
      fc.nat(),
      options,
      async (columns, seed, given) => {
        const cells = Object.fromEntries(columns.map((values, i) => ['abcd'[i], pick(values)]));
        const text = tableOf(12, cells, seed + 1);
        const result = await run('impute', text, { ...given, header: '1' }, { destination: 'editor' }).catch(
          (error) => error,
        );
        if (result instanceof Error) return void expect(result).toBeInstanceOf(InputError);
        if (given.where) return;
        const [before, after] = [text, result.text].map((csv) => csv.split(/[,\n]/));
        const changed = before.filter((was, i) => was !== after[i]);
        expect([changed.filter((was) => was !== '' && was !== '-'), changed.length]).toEqual([[], result.count]);
        filled += result.count;
      },
    ),
    { numRuns: 400 },
  );
  expect(filled).toBeGreaterThan(200);
});
