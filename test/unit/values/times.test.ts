import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { showDate } from '../../../src/core/values/write-date';
import { columnOf, expectRoundTrips, isValue, rewritten, written } from './support';

describe.each([
  ['8:30|17:45', ['08:30', '17:45']],
  ['08:30:15|00:00:00', ['08:30:15', '00:00']],
  ['24:00|01:00', ['24:00', '01:00']],
  ['8:30 AM|12:00 PM|12:05 AM', ['08:30', '12:00', '00:05']],
  ['8am|9pm', ['08:00', '21:00']],
  ['8h30|14h00', ['08:30', '14:00']],
  ['8.30 Uhr|14.00 Uhr', ['08:30', '14:00']],
  ['08:30 hrs|14:00 hrs', ['08:30', '14:00']],
  ['12:30+01:00|13:45+01:00', ['11:30', '12:45']],
  ['18.00.00|00.00.00', ['18:00', '00:00'], { name: 'Time' }],
  ['830|1745', ['08:30', '17:45'], { types: ['v=time'] }],
])('the times of day %s', (cells, shown, options = {}) => {
  test('are read', () => {
    const { values, style } = columnOf(cells, options);
    expect(style.isTimeOfDay).toBe(true);
    expect([...values].map((time) => showDate(time, style))).toEqual(shown);
  });
  test('are written the same', () => expect(rewritten(columnOf(cells, options)).join('|')).toBe(cells));
});

test("a day's round of dotted hours needs no name", () => {
  const hours = Array.from({ length: 24 }, (_, hour) => `${String(hour).padStart(2, '0')}.00.00`);
  expect(columnOf(hours).values[18]).toBe(18 * 3_600_000);
});

test.each(['en-US', 'en-GB', 'fi', 'da'])('times as Intl writes them in %s are read and written alike', (locale) => {
  const { format } = new Intl.DateTimeFormat(locale, { timeStyle: 'medium', timeZone: 'UTC' });
  const time = fc.integer({ min: 0, max: 86_399 }).map((seconds) => 1000 * seconds);
  expectRoundTrips(format, time, [30_600_000, 63_900_000], { name: 'arrival' });
});

describe.each([
  ['1:23:45|25:10:00', [5025, 90_600]],
  ['59:10|1:02:03', [3550, 3723]],
  ['1:23.456|1:24.001', [83.456, 84.001]],
  ['3:45|12:01', [225, 721], 'lap'],
  ['7:45|8:00', [27_900, 28_800], 'hours worked'],
  ['-0:30|1:15', [-1800, 4500], 'overtime'],
  ['3:45 min|4:10 min', [225, 250]],
  ['1:30 h|0:45 h', [5400, 2700]],
  ['1h 30m|45m|2h', [5400, 2700, 7200]],
  ['1 hour 30 minutes|2 hours 1 minute', [5400, 7260]],
  ['PT1H30M|PT20S|P2D', [5400, 20, 172_800]],
  ['0 days 01:00:00|2 days 03:04:05', [3600, 183_845]],
  ['1 day, 2:00:00|3:04:05|2 days, 0:00:01', [93_600, 11_045, 172_801]],
])('the durations %s', (cells, seconds, name = 'v') => {
  test('are seconds', () => {
    const { values, style } = columnOf(cells, { name });
    expect([[...values], style.duration !== undefined]).toEqual([seconds, true]);
  });
  test('are written the same', () => expect(rewritten(columnOf(cells, { name })).join('|')).toBe(cells));
});

const two = (number) => String(number).padStart(2, '0');
const spelt = (amounts, labels) => amounts.flatMap((amount, index) => (amount ? amount + labels[index] : []));

test.each([
  ['a clock', (h, m, s) => `${h}:${two(m)}:${two(s)}`],
  ['words', (...amounts) => spelt(amounts, ['h', 'min', 's']).join(' ')],
  ['ISO 8601', (...amounts) => `PT${spelt(amounts, 'HMS').join('')}`],
])('durations in %s are read, and a new one is written alike', (_, ofParts) => {
  const format = (seconds) => ofParts(Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60);
  const duration = fc.integer({ min: 1, max: 400_000 });
  expectRoundTrips(format, duration, [93_784, 3725]);
});

test('rounding a duration carries into the minutes and hours', () => {
  expect(written(columnOf('1:23:45|25:10:00'), 3599.6)).toBe('1:00:00');
});

test('a lap under a minute may drop its minutes', () => {
  expect([...columnOf('1:01.456|1:00.001|59.123').values]).toEqual([61.456, 60.001, 59.123]);
});

test('one unit throughout is a plain quantity', () => {
  expect([...columnOf('90 min|45 min').values]).toEqual([90, 45]);
});

test.each([
  ['scores', '2:1|0:0|3:2'],
  ['high scores', '25:21|19:25', 'result'],
  ['ratios', '16:9|4:3|16:10'],
  ['scales', '1:100|1:50|1:20'],
  ['opening hours', '9:00-12:00|8:00-11:00'],
  ['versions', '18.00.00|19.00.01|19.01.00'],
  ['terms in months', '6m|1w|3d'],
])('%s are neither times nor durations', (_, cells, name = 'v') => {
  expect(isValue(columnOf(cells, { name }))).toBe(false);
});
