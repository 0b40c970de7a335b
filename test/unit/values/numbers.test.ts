import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { columnOf, expectRoundTrips, isValue, rewritten, tableOf } from './support';

describe.each([
  ['brackets', '(1,200.50)|300.00|(45.00)', [-1200.5, 300, -45]],
  ['brackets after a currency', '$(1,200.50)|$300.00', [-1200.5, 300]],
  ['brackets around a currency', '(12,50 €)|3,00 €', [-12.5, 3]],
  ['a trailing minus', '12.50-|3.00|1,234.00-', [-12.5, 3, -1234]],
  ['trailing signs', '12+|30-|45+|120-', [12, -30, 45, -120]],
  ['spaced signs', '- 12.5|+ 3.1', [-12.5, 3.1]],
  ['a Unicode minus', '−12.5|3.1', [-12.5, 3.1]],
  ['debits and credits', '12.00 CR|3.50 DR', [12, -3.5]],
  ['credits on a bill', '12.00 CR|3.50|4.00', [-12, 3.5, 4]],
  ['a unit', '12 kg|15.5 kg|7 kg', [12, 15.5, 7]],
  ['degrees', '-3 °C|12 °C', [-3, 12]],
  ['a unit and a decimal comma', '1 234,5 km/h|12,0 km/h', [1234.5, 12]],
  ['a unit with a plural', '1 year|1 year|10 years', [1, 1, 10]],
  ['metres, not millions', '5m|12m|7m', [5, 12, 7]],
  ['thousands and millions', '1.2k|3.4M|950|12k', [1200, 3_400_000, 950, 12_000]],
  ['scaled money', '$1.2M|$300K|$2.5B', [1_200_000, 300_000, 2_500_000_000]],
  ['billions', '1.5B|0.7B', [1_500_000_000, 700_000_000]],
])('%s', (_, cells, values) => {
  test('is read', () => expect([...columnOf(cells).values]).toEqual(values));
  test('is written the same', () => expect(rewritten(columnOf(cells)).join('|')).toBe(cells));
});

const intl = (locale, options) =>
  new Intl.NumberFormat(locale, { minimumFractionDigits: 2, maximumFractionDigits: 2, ...options }).format;
const money = (locale, currency) => intl(locale, { style: 'currency', currency, currencySign: 'accounting' });

test.each([
  ['US accounts', money('en-US', 'USD')],
  ['French accounts', money('fr-FR', 'EUR')],
  ['German prices', money('de-DE', 'EUR')],
  ['Dutch accounts', money('nl-NL', 'EUR')],
  ['Swedish prices', money('sv-SE', 'SEK')],
  ['signed changes', intl('en-US', { signDisplay: 'always' })],
  ['kilograms', intl('en-GB', { style: 'unit', unit: 'kilogram' })],
  ['speeds', intl('de-DE', { style: 'unit', unit: 'kilometer-per-hour' })],
  ['a ledger', (value) => intl('de-DE')(Math.abs(value)) + (value < 0 ? '-' : '')],
])('%s, as Intl writes them, are read, and a new value is written alike', (_, format) => {
  const amount = fc.integer({ min: -1e9, max: 1e9 }).map((cents) => cents / 100);
  expectRoundTrips(format, amount, [-12_345.67, 76_543.21]);
});

test('compact numbers, as Intl writes them, are read and written alike', () => {
  const { format } = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 });
  const count = fc
    .tuple(fc.integer({ min: 10, max: 9999 }), fc.constantFrom(1e2, 1e5, 1e8))
    .map(([digits, scale]) => digits * scale);
  expectRoundTrips(format, count, [1200, 3_400_000, 5_000_000_000]);
});

test.each([
  ['flats', '12A|12B|14A|7C'],
  ['seats of one letter', '12A|14A|7A'],
  ['sizes', '32B|34B|36B'],
  ['screens', '4K|8K|4K'],
  ['resolutions', '720p|1080p|480p'],
  ['networks', '3G|4G|5G'],
  ['ages and sexes', '25M|32F|41M'],
  ['ranks', '1st|2nd|3rd'],
  ['decades', '1990s|2000s|1980s'],
  ['versions', '1.2.3|1.10.0|2.0.1'],
  ['grades', '2+|2-|1-|3+'],
  ['footnotes', '(1)|(2)|(1)'],
  ['open spans of years', '1990-|2004-'],
  ['age groups', '<18|18-25|26-40|65+'],
  ['classes of income', '<=50K|>50K|<=50K'],
  ['mixed units', '12 kg|500 g|7 lb'],
  ['coded answers', '1 Yes|2 No|1 Yes'],
  ['phone numbers', '+4915112345678|+1 555 123 456'],
  ['longitudes', '122.5W|121.2W', 'lon'],
  ['addresses', '12 Oak|14 Oak|20 Oak', 'address'],
])('%s are no quantities', (_, cells, name = 'v') => {
  expect(isValue(columnOf(cells, { name }))).toBe(false);
});

test('the name tells kelvin from thousands, and a forced type takes any one unit', () => {
  expect(columnOf('293.1K|295.4K', { name: 'temp' }).values[0]).toBe(293.1);
  expect(columnOf('293.1K|295.4K', { name: 'followers' }).values[0]).toBe(293_100);
  expect(rewritten(columnOf('12A|14A', { types: ['v=number'] }))).toEqual(['12A', '14A']);
});

test('a cell in another unit is of another type, and is named', () => {
  const { values, warnings } = columnOf('12 kg|500 g|7 kg|3 kg|4 kg');
  expect([...values]).toEqual([12, NaN, 7, 3, 4]);
  expect(warnings).toContain('"500 g" on line 3');
});

test("the dash of Excel's Accounting format is zero", () => {
  expect([...columnOf('$(5.00)|$ -|$2.50').values]).toEqual([-5, 0, 2.5]);
});

test.each([
  ['<0.05|0.12|>100|0.3', [0, 2]],
  ['<0.05|<0.05|≤ 0.01|0.3', [0, 1, 2]],
  ['5 mg/L|<0.5 mg/L|7 mg/L', [1]],
  ['<LOD|0.12|BDL|ND|0.3', [0, 2, 3]],
])('the limits in %s are neither holes nor values', (cells, rows) => {
  const { limits, holes, values, warnings } = columnOf(cells);
  expect([...limits]).toEqual(rows);
  expect(holes.length).toBe(0);
  expect([...values.keys()].filter((row) => Number.isNaN(values[row]))).toEqual(rows);
  expect(warnings).toContain('are not missing');
});

test.each(['12.5 p|13.1|14.2 be', '12.5*|13.1|14.2**', '12.5E|13.1|14.2(r)'])(
  'the flags in %s are dropped',
  (cells) => {
    const column = columnOf(cells);
    expect(rewritten(column)).toEqual(['12.5', '13.1', '14.2']);
    expect(column.warnings).toContain('without the flag');
  },
);

test("agencies' markers are missing among numbers, but a colon is a label among labels", () => {
  expect([...columnOf('1.5|:|: c|..|...|…|[x]|2').holes]).toEqual([1, 2, 3, 4, 5, 6]);
  expect(columnOf(':|;|:|!').holes.length).toBe(0);
});

test('a lone short token is suggested as missing, however often it stands there', () => {
  const { type, holes, doubts } = columnOf('12.5|x|13.1|x|x|14.0');
  expect([type, holes.length]).toEqual(['number', 0]);
  expect(doubts).toMatchObject([{ columns: ['v'], remedy: { options: { missing: ['x'] } } }]);
  expect(columnOf('2|K|3|K|10').type).toBe('label');
});

test('a numeric marker is missing with a unit too', () => {
  expect([...columnOf('12 kg|-999 kg|14 kg', { missing: ['-999'] }).holes]).toEqual([1]);
});

test.each(['1,2,3|2|2,4', '1;3|2|2;4', '1, 3|2|4', '1,2|1,3|1,4|2,3|2,4|3,4|4'])('%s lists choices', (cells) => {
  expect(columnOf(cells).type).toBe('label');
});

test("1,3 follows the file's other decimals, and is uncertain without them", () => {
  const lists = ['1,3', '2', '2,4'];
  expect(tableOf({ lists, size: ['1.5', '2.25', '3'] }).columns[1].type).toBe('label');
  expect(tableOf({ lists, size: ['7,25', '2,1', '30,5'] }).columns[1].values[0]).toBe(1.3);
  expect(columnOf(lists).warnings).toContain('lists of choices');
});

test.each(['1,5|2,5|3', '1,0|1,3|1,7|2,3|2,7', '1,2|1,3|1,4|1,5|1,6|1,7|1,8|1,9'])('%s are decimals', (cells) => {
  expect(columnOf(cells).type).toBe('number');
});
