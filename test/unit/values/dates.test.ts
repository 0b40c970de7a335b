import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DAY, isoWeekOf, mondayOf } from '../../../src/core/values/calendar';
import { MONTHS, WEEKDAYS } from '../../../src/core/values/calendar-names';
import { columnOf, expectRoundTrips, instants, isValue, rewritten, tableOf, written } from './support';

describe.each([
  ['quarter', '2024Q1|2023Q4', '2024-01-01|2023-10-01'],
  ['quarter', 'Q2 2024|Q3 2024', '2024-04-01|2024-07-01'],
  ['quarter', 'Q1-24|Q2-24', '2024-01-01|2024-04-01'],
  ['week', '2024-W05|2020-W53|2025-W01', '2024-01-29|2020-12-28|2024-12-30'],
  ['week', 'KW 05/2024|KW 06/2024', '2024-01-29|2024-02-05'],
  ['month', '2024M01|2024M12', '2024-01-01|2024-12-01'],
  ['month', 'Jan-24|Feb-24', '2024-01-01|2024-02-01'],
  ['month', 'janv.-24|févr.-24|mars-24', '2024-01-01|2024-02-01|2024-03-01'],
  ['month', '2005-06|2005-07', '2005-06-01|2005-07-01'],
  ['month', '01.2024|02.2024|12.2023', '2024-01-01|2024-02-01|2023-12-01'],
  ['month', '202401|202312', '2024-01-01|2023-12-01', 'month'],
  ['day', '20240131|20240201', '2024-01-31|2024-02-01', 'date'],
  ['day', '31012024|01022024', '2024-01-31|2024-02-01', 'date'],
  ['day', '240131|240201', '2024-01-31|2024-02-01', 'date'],
  ['day', '310124|010224', '2024-01-31|2024-02-01', 'date'],
  ['day', '01.03.24|15.03.24', '2024-03-01|2024-03-15', 'start'],
  ['day', '45123|45124', '2023-07-16|2023-07-17', 'order date'],
  ['day', '15JAN2024|16FEB2024', '2024-01-15|2024-02-16'],
  ['day', 'March 1st, 2024|April 22nd, 2024', '2024-03-01|2024-04-22'],
  ['minute', '2024-01-15 10:00 CET|2024-07-15 10:00 CEST', '2024-01-15T09:00|2024-07-15T08:00'],
  ['minute', '2024-01-15 10:00 Europe/Paris|2024-07-15 10:00 Europe/Paris', '2024-01-15T09:00|2024-07-15T08:00'],
  ['minute', '2024-01-15T10:00-05:00|2024-07-15T10:00-04:00', '2024-01-15T15:00|2024-07-15T14:00'],
  ['second', 'Mon Jan 15 10:00:00 EST 2024', '2024-01-15T15:00'],
  ['second', '15/Jan/2024:10:00:00 +0530', '2024-01-15T04:30'],
  ['second', '1700000000|1700000060', '2023-11-14T22:13:20|2023-11-14T22:14:20', 'timestamp'],
  ['second', '1700000000', '2023-11-14T22:13:20', 'order_time'],
  ['millisecond', '1700000000123', '2023-11-14T22:13:20.123', 'created_at'],
])('by the %s: %s', (unit, cells, expected, name = 'v') => {
  test('is read', () => {
    const { values, style } = columnOf(cells, { name });
    expect([[...values], style.unit]).toEqual([instants(expected), unit]);
  });
  test('is written the same', () => expect(rewritten(columnOf(cells, { name })).join('|')).toBe(cells));
});

const day = fc.integer({ min: -20_000, max: 30_000 }).map((days) => days * DAY);
/** A day of each month, with one digit and with two. */
const YEAR = Array.from({ length: 12 }, (_, month) => Date.UTC(2023, month, 2 + 2 * month));

describe.each('en-US en-GB de fr es it pt nl sv da nb fi pl cs hu ro tr ru uk el'.split(' '))('in %s', (locale) => {
  const { format } = new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeZone: 'UTC' });
  test('dates as Intl writes them are read, and a new one is written alike', () => expectRoundTrips(format, day, YEAR));
  test('the months have their numbers', () => {
    const names = YEAR.map(new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' }).format);
    expect(names.map((name) => MONTHS.indexOf(name))).toEqual([...YEAR.keys()]);
  });
});

test.each([
  ['ISO 8601', (time) => new Date(time).toISOString()],
  ['HTTP', (time) => new Date(time).toUTCString()],
  ['US', (time) => new Date(time).toLocaleString('en-US', { timeZone: 'UTC' })],
  ['British', (time) => new Date(time).toLocaleString('en-GB', { timeZone: 'UTC' })],
])('%s moments are read, and a new one is written alike', (_, format) => {
  expectRoundTrips(
    format,
    fc.integer({ min: 0, max: 2e9 }).map((seconds) => 1000 * seconds),
    YEAR,
  );
});

test('a month that the column lacks is written in its language and case', () => {
  const december = Date.UTC(2024, 11, 1);
  expect(written(columnOf('Mär 2024|Okt 2024'), december)).toBe('Dez 2024');
  expect(written(columnOf('ENE-2024|ABR-2024'), december)).toBe('DIC-2024');
  expect(written(columnOf('3 février 2024|15 août 2024'), december)).toBe('1 décembre 2024');
});

test('weekdays count from Monday, and other words are none', () => {
  expect(['Mon', 'MITTWOCH', 'sábado', 'month'].map((name) => WEEKDAYS.indexOf(name))).toEqual([0, 2, 5, -1]);
});

test('each day lies in the week that is named for it', () => {
  fc.assert(
    fc.property(day, (time) => {
      const { year, week } = isoWeekOf(time);
      expect((time - mondayOf(year, week)) / DAY).toBe((new Date(time).getUTCDay() + 6) % 7);
    }),
  );
  expect(mondayOf(2021, 53)).toBeNaN();
});

test.each([
  ['ids', '20240131|20240201|20240202', 'customer_id'],
  ['order numbers', '20240101|20240102|20240103', 'order'],
  ['a year with a serial number', '20240130|20240131|20240132', 'v'],
  ['six digits without a name', '202401|202402|202312', 'v'],
  ['large numbers without a name', '1700000000|1700000060', 'v'],
  ['balances', '1200000000|1300000060', 'end_balance'],
  ['sums up to a date', '45123|45124', 'sold to date'],
  ['rates', '45123|45124', 'steps per day'],
  ['days of the month', '12|31', 'day'],
])('%s stay numbers', (_, cells, name) => {
  expect(columnOf(cells, { name }).type).toBe('number');
});

test.each([
  ['seasons', '2005-06|2006-07|2007-08'],
  ['seasons around a century', '1999/00|2000/01'],
  ['versions', '10.11.12|10.12.13', 'version'],
  ['genes', 'SEPT10|SEPT11|MARCH10|MARCH11'],
  ['days without a year', 'Jan-24|Jan-25|Jan-26|Feb-01'],
  ['part numbers', '4512-03-11|7730-01-02'],
  ['sort codes', '12-34-56|20-11-03|40-47-84'],
  ['unknown zones', '2024-01-15 10:00 XYZ|2024-01-16 10:00 XYZ'],
  ['appointments', '15/01/2024 09:00-10:00|16/01/2024 10:00-11:00'],
])('%s are no dates', (_, cells, name = 'v') => {
  expect(isValue(columnOf(cells, { name }))).toBe(false);
});

test('a forced type reads Unix times and spreadsheet serials', () => {
  expect([...columnOf('86400|1700000000', { types: ['v=unix'] }).values]).toEqual([DAY, 1.7e12]);
  const serials = columnOf('45123|45124', { types: ['v=date'] });
  expect([...serials.values]).toEqual(instants('2023-07-16|2023-07-17'));
  expect(rewritten(serials)).toEqual(['45123', '45124']);
});

test("a day that does not exist is of another type, and MySQL's zero date a hole", () => {
  const { mistyped, holes } = columnOf('2024-01-31|2023-02-29|0000-00-00|2024-03-01|2024-03-02');
  expect([[...mistyped], [...holes]]).toEqual([[1], [2]]);
});

test.each([
  ['3/14/45|7/22/68|1/2/99', {}, [1945, 1968, 1999], true],
  ['3/14/24|7/22/25|1/2/99', {}, [2024, 2025, 1999], false],
  ['3/14/24|7/22/26', { name: 'born' }, [2024, 1926], false],
  ['3/14/24|7/22/25|1/2/26', {}, [2024, 2025, 2026], true],
  ['3/14/28|7/22/40', { name: 'expiry' }, [2028, 2040], true],
  ['3/14/45|7/22/68', { latestYear: 2050 }, [2045, 1968], false],
])('the years of %s with %j are %j', (cells, options, years, isClose) => {
  const { values, warnings } = columnOf(cells, options);
  expect([...values].map((time) => new Date(time).getUTCFullYear())).toEqual(years);
  expect(warnings.includes('century')).toBe(isClose);
});

test('date columns settle day against month together, unless they disagree', () => {
  const [open, monthFirst, dayFirst] = [['01/02/2024'], ['01/13/2024'], ['13/01/2024']];
  const agreed = tableOf({ open, monthFirst });
  expect([agreed.columns[1].values[0], agreed.reading.doubts]).toEqual([Date.UTC(2024, 0, 2), []]);
  const { columns, reading } = tableOf({ open, monthFirst, dayFirst });
  expect(columns.slice(1).map(({ values }) => values[0])).toEqual(instants('2024-02-01|2024-01-13|2024-01-13'));
  expect(reading.doubts).toMatchObject([{ columns: ['open'] }]);
});

test('the usual offset is kept, and an abbreviation of several zones is pointed out', () => {
  const { style, warnings } = columnOf('2024-01-15 10:00 IST');
  expect(style.offsetMinutes).toBe(330);
  expect(warnings).toContain('India Standard Time');
  expect(columnOf('2024-01-15 10:00').style.offsetMinutes).toBeUndefined();
});
