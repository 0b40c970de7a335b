import { expect, test } from 'vitest';
import { readAs } from '../../support/formats';
import { run } from '../../support/run';
import { grid, names, read, types } from '../../support/table';

test.each([
  ['bare', 'sku,qty\n="007",="3"\n="008",=""\n="009",="5"\n'],
  ['in quotes', 'sku,qty\n"=""007""","=""3"""\n"=""008""","="""""\n"=""009""","=""5"""\n'],
  ['in the header too', '="sku";="qty"\r\n="007";="3"\r\n="008";\r\n="009";="5"\r\n'],
])('a cell written as ="..." is its text: %s', (_, text) => {
  const table = read(text);
  expect([names(table), types(table), grid(table).join(' ')]).toEqual([
    ['sku', 'qty'],
    ['text', 'number'],
    '007,3 008, 009,5',
  ]);
});

test('such a cell is filled whole, and a label is copied with its wrapper', async () => {
  const text = 'zip,qty\n="01",="3"\n="",="NA"\n="01",="3"\n="01",="5"\n';
  expect((await run('impute', text, { method: 'mode' })).text).toBe(text.replace('="",="NA"', '="01",3'));
});

test('a formula keeps its text, and so does a string in a format that needs no wrapper', async () => {
  expect(grid(read('a;n\n="x"&"y";1\n=A1;2\n=";3\n')).map(([cell]) => cell)).toEqual(['="x"&"y"', '=A1', '="']);
  expect(grid(await readAs('a.json', JSON.stringify([{ a: '="12"' }, { a: '="13"' }])))[0]).toEqual(['="12"']);
});

test('such a cell may hold the delimiter', () => {
  expect(grid(read('kg,who\n="1,200",="Ash, Bo"\n="3",Cy\n="5",Di\n'))[0]).toEqual(['1,200', 'Ash, Bo']);
});
