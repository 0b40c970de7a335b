import { expect, test } from 'vitest';
import { run } from '../../support/run';
import { read, warningsOf } from '../../support/table';

/** The reading of these cells as the second column of a table. */
function column(cells, options = {}, delimiter = '\t') {
  const table = read(
    ['key', ...cells].map((cell, row) => `r${row}${delimiter}${row ? cell : 'value'}`).join('\n'),
    options,
  );
  return {
    ...table.columns[1],
    warnings: warningsOf(table)
      .filter((text) => !text.includes('header'))
      .join(' '),
  };
}

test.each([
  [
    ['1.5', '-.25', '+3', '1e3', '2.5E-2'],
    [1.5, -0.25, 3, 1000, 0.025],
  ],
  [
    ['1,5', '-0,25', '1.234,5', '1,234'],
    [1.5, -0.25, 1234.5, 1.234],
  ],
  [
    ['1,234.5', '12,345,678', '12,34,567'],
    [1234.5, 12345678, 1234567],
  ],
  [
    ['1 234,5', '1\u00a0000', "2'500"],
    [1234.5, 1000, 2500],
  ],
  [
    ['$5.50', '-$1,200', '($3.00)', '$-2'],
    [5.5, -1200, -3, -2],
  ],
  [
    ['5,5 €', '−2 €'],
    [5.5, -2],
  ],
  [
    ['12%', '0.5 %'],
    [12, 0.5],
  ],
  [
    ['1', 'Inf', '-inf', '１２'],
    [1, Infinity, -Infinity, 12],
  ],
  [
    ['0.1234567890123456789', '1700000000000'],
    [0.12345678901234568, 1700000000000],
  ],
])('%j are numbers', (cells, values) => {
  expect([...column(cells).values]).toEqual(values);
});

test.each([
  ['text', ['00123', '00124', '10125']],
  ['text', ['12345678901234567', '12345678901234568']],
  ['label', ['01', '02', '01', '12', '01', '02']],
  ['label', ['18.00.00', '19.00.00']],
  ['label', ['red', 'blue', 'red']],
  ['label', ['F', 'F']],
  ['boolean', ['TRUE', 'false']],
  ['boolean', ['yes', 'no', '']],
  ['date', ['2024-02-29', '2024-03-01T10:00:00Z']],
  ['text', ['The lid was broken.', 'Came two days late.', '']],
  ['text', [...'abcdefghij']],
  ['empty', ['', 'NA']],
])('%s: %j', (type, cells) => {
  expect(column(cells).type).toBe(type);
});

test.each([
  [
    ['13/02/2024', '01/03/2024'],
    ['2024-02-13', '2024-03-01'],
  ],
  [
    ['02/13/2024', '01/03/2024'],
    ['2024-02-13', '2024-01-03'],
  ],
  [
    ['1.3.2024', '5 Jan 2024', 'March 7, 2024', '09-Feb-24'],
    ['2024-03-01', '2024-01-05', '2024-03-07', '2024-02-09'],
  ],
  [
    ['2024-01-01 1:30 PM', '2024-01-01T10:00+02:00'],
    ['2024-01-01T13:30Z', '2024-01-01T08:00Z'],
  ],
])('%j are dates', (cells, expected) => {
  expect([...column(cells).values]).toEqual(expected.map(Date.parse));
  expect(column(cells).warnings).toBe('');
});

test('an ambiguous date or number names the choice, which can be overridden', () => {
  expect(column(['01/02/2024', '03/04/2024']).warnings).toContain('read day first, but could be month first');
  expect(column(['01/02/2024'], { dateOrder: 'mdy' }).values[0]).toBe(Date.parse('2024-01-02'));
  expect(column(['1,234', '2,345']).warnings).toContain(
    '"1,234" on line 2 could have decimals or thousands; it was read as 1234',
  );
  expect(column(['1,234', '2,345'], {}, ';').values[0]).toBe(1.234);
  expect(column(['1,234', '2,345'], { decimal: ',' }).values[0]).toBe(1.234);
});

test('each column keeps its own decimal mark', () => {
  expect(read('a;b\n1,5;0.25\n2,5;1.5\n3,5;7\n').columns.map(({ values }) => values[0])).toEqual([1.5, 0.25]);
});

test('every default marker is missing among numbers', () => {
  const markers = ['', 'NA', 'n/a', 'NaN', 'NULL', '?', '***', '-', '.', '#N/A', '#DIV/0!', '#value!', 'None', ' na '];
  expect(column(['1', ...markers, '2']).holes.length).toBe(markers.length);
});

test.each([
  [['DE', 'NA', 'FR', 'ZA'], 0],
  [['EU', 'NA', 'AS', 'OC'], 0],
  [['TX', 'NA', 'NY', 'FL'], 1],
  [['red', 'NA', 'blue', 'red'], 1],
  [['Some', 'None', 'Often'], 0],
  [['+', '-', '+'], 0],
  [['K', 'Na', 'Cl'], 0],
])('%j has %i holes', (cells, count) => {
  expect(column(cells).holes.length).toBe(count);
});

test('markers can be added and switched off', () => {
  expect([...column(['-200', '1,5', '-200,0', '-2e2'], { missing: ['-200'] }).holes]).toEqual([0, 2, 3]);
  expect([...column(['-200', '1,5', '0'], { missing: ['-200,0'] }).holes]).toEqual([0]);
  expect([...column(['-9', '1.5', '-99'], { missing: ['-9,-99'] }).holes]).toEqual([0, 2]);
  expect([...column(['DE', 'NA', 'Unknown'], { missing: ['na', 'unknown'] }).holes]).toEqual([1, 2]);
  expect(column(['red', '?', '', 'red'], { notMissing: ['?', 'empty'] }).levels).toEqual(['red', '?', '']);
});

test('a sentinel is suggested, not assumed', () => {
  const { holes, warnings } = column(['12', '-999', '15', '11']);
  expect(holes.length).toBe(0);
  expect(warnings).toContain('-999 in "value" looks like a code for missing');
  expect(column(['-100', '-50', '20', '90']).warnings).toBe('');
});

test('padding and Unicode form make no new label; case is pointed out', () => {
  const { levels, warnings } = column(['café', ' café ', 'cafe\u0301', '"café"', 'Café']);
  expect(levels).toEqual(['café', 'Café']);
  expect(warnings).toContain('"café" / "Café"');
});

test('a stray word is reported with its line, and is neither a hole nor overwritten', async () => {
  const { text, warnings } = await run('impute', 'k,x\na,1\na,2\nb,oops\nb,\nc,6\n', { method: 'mean' });
  expect(text).toBe('k,x\na,1\na,2\nb,oops\nb,3\nc,6\n');
  expect(warnings[0]).toContain('"oops" on line 4');
});

test('too many words retype a column, but not silently, and --types overrides', () => {
  const cells = ['1', '2', 'low', '3', 'low', '4', 'low', '5'];
  expect(column(cells)).toMatchObject({ type: 'label', warnings: expect.stringContaining('"low" on line 4') });
  expect(column(cells, { types: ['value=number'] }).type).toBe('number');
  expect(column(['1', '2'], { types: ['value=label'] }).levels).toEqual(['1', '2']);
  expect(() => column(cells, { types: ['other=number'] })).toThrow('no such column');
});

test('inspect says how the file was read', async () => {
  const { text } = await run('inspect', 'Title\nn;kind\n1,5;a\nNA;b\n3;a\n;a\n', { json: true });
  expect(JSON.parse(text)).toEqual({
    file: 'input.csv',
    rows: 4,
    missing: 2,
    encoding: 'utf-8',
    bom: false,
    delimiter: ';',
    quote: '"',
    decimal: ',',
    headerLines: [2],
    setAside: [{ kind: 'title', firstLine: 1, lastLine: 1 }],
    markers: [
      { marker: 'NA', count: 1 },
      { marker: '', count: 1 },
    ],
    warnings: [],
    structure: {
      across: null,
      conditions: [],
      findings: [],
      identities: [],
      lookups: [],
      time: null,
      units: null,
      blanks: [],
      nonRecords: [],
      inequalities: [],
      circles: [],
    },
    columns: [
      {
        name: 'n',
        type: 'number',
        missing: 2,
        distinct: 2,
        min: 1.5,
        max: 3,
        role: 'measure',
        mean: 2.25,
        sd: expect.closeTo(1.5 / Math.SQRT2, 10),
        q1: 1.875,
        median: 2.25,
        q3: 2.625,
      },
      {
        name: 'kind',
        role: 'label',
        type: 'label',
        missing: 0,
        distinct: 2,
        commonest: [
          { label: 'a', count: 3 },
          { label: 'b', count: 1 },
        ],
      },
    ],
  });
});
