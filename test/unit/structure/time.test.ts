import { expect, test } from 'vitest';
import { between, dayAt, findings, hourAt, monthAt, pick, shuffled, tableOf } from '../../support/structure';

const wave = (period) => (r, random) => (10 * Math.sin((2 * Math.PI * r) / period) + random.normal()).toFixed(2);
const noise = between(0, 9, 2);

test.each([
  [
    'Monthly, 2001 to 2010, with a yearly cycle (by "when").',
    tableOf(120, { when: monthAt, v: (r, random) => (r + Number(wave(12)(r, random))).toFixed(2) }),
  ],
  ['Quarterly, 2001 to 2010 (by "when").', tableOf(40, { when: (r) => monthAt(3 * r), v: noise })],
  ['Daily, 2021-01-04 to 2021-03-14, with a weekly cycle (by "when").', tableOf(70, { when: dayAt, v: wave(7) })],
  ['Weekly, 2021-01-04 to 2021-05-17 (by "when").', tableOf(20, { when: (r) => dayAt(7 * r), v: noise })],
  [
    'On weekdays, 2021-01-04 to 2021-02-26 (by "when").',
    tableOf(40, { when: (r) => dayAt(r + 2 * Math.floor(r / 5)), v: noise }),
  ],
  [
    'Hourly, 2021-01-04 to 2021-02-14, with a daily and a weekly cycle (by "when").',
    tableOf(1008, { when: hourAt, v: (r, random) => (+wave(24)(r, random) + 15 * (r % 168 >= 120)).toFixed(2) }),
  ],
  ['Hourly, 2021-01-04 00:00:00 to 2021-01-04 08:00:00 (by "when").', tableOf(9, { when: hourAt, v: noise })],
  [
    'Hourly, 2021-01-04 to 2021-01-08, with a daily cycle (by "day" and "hour").',
    tableOf(120, { day: (r) => dayAt(Math.floor(r / 24)), hour: (r) => r % 24, v: wave(24) }),
  ],
  [
    'Monthly, 1990 to 1994 (by "Jahr" and "Monat").',
    tableOf(60, { Jahr: (r) => 1990 + Math.floor(r / 12), Monat: (r) => 1 + (r % 12), v: noise }),
  ],
  ['Yearly, 1990 to 2019 (by "a").', tableOf(30, { a: (r) => 1990 + r, v: noise })],
  ['In steps of 1, 0 to 199, with a cycle of 9 steps (by "t").', tableOf(200, { t: (r) => r, v: wave(9) })],
  ['At uneven intervals, 2021-01-04 to 2022-02-08 (by "when").', tableOf(21, { when: (r) => dayAt(r * r), v: noise })],
  [
    'Dated rows, several to a time, 2021-01-04 to 2021-01-13 (by "when").',
    tableOf(100, { when: (r) => dayAt(r % 10), v: noise }),
  ],
])('%s, in any order of the rows', (finding, text) => {
  expect([findings(text), findings(shuffled(text))]).toEqual([[finding], [finding]]);
});

test('a length of time, and a date of birth, are no axis', () => {
  const text = tableOf(80, {
    'response time': between(0, 9, 3),
    time: between(0, 90, 2),
    born: (_, random) => dayAt(-random.below(20_000)),
  });
  expect(findings(text)).toEqual([]);
});

test.each([
  ['names', (unit) => `town ${unit}`],
  ['numbers', (unit) => 3 * unit + 2],
])('units that are %s are found, however the rows are sorted', (_, nameOf) => {
  const text = tableOf(96, { year: (r) => 2010 + (r % 8), who: (r) => nameOf(r >> 3), v: noise });
  for (const variant of [text, shuffled(text)])
    expect(findings(variant)).toEqual(['Yearly, 2010 to 2017 (by "year").', '12 series, one for each "who".']);
});

test('a unit may take two columns', () => {
  const text = tableOf(120, {
    when: (r) => dayAt(r % 10),
    shop: (r) => 'ABCD'[Math.floor(r / 10) % 4] + 'x',
    item: (r) => ['tea', 'jam', 'oat'][Math.floor(r / 40)],
    v: noise,
  });
  expect(findings(text)[1]).toBe('12 series, one for each "shop" and "item".');
});

test('sensors that report in turn are told apart by their levels; a label that is dealt at random is no unit', () => {
  const text = (level) =>
    tableOf(300, {
      when: hourAt,
      sensor: pick(['roof', 'cellar', 'hall']),
      v: (r, random, { sensor }) => (level(sensor) + Math.sin(r / 40) + random.normal() / 5).toFixed(2),
    });
  expect(findings(text((sensor) => 10 * sensor.length + sensor.charCodeAt(0)))[1]).toBe(
    '3 series, one for each "sensor".',
  );
  expect(findings(text(() => 0))).toHaveLength(1);
});

test('the products of a few orders are no units', () => {
  const text = tableOf(16, {
    when: (r) => dayAt(r >> 1),
    item: (r) => ['tea', 'jam', 'oat', 'rye'][((r >> 1) + (r % 2) * (1 + (r % 3))) % 4],
    v: between(1, 3),
  });
  expect(findings(text).join()).not.toContain('series');
});

test.each([
  [['1990', '1995', '2000'], 'Years across the header, 1990 to 2000: each row is a series.'],
  [['pop_1990', 'pop_1991', 'pop_1992'], 'Years across the header, pop_1990 to pop_1992: each row is a series.'],
  [['Nov', 'Dec', 'Jan', 'Feb'], 'Months across the header, Nov to Feb: each row is a series.'],
  [['week 1', 'week 2', 'week 4'], 'Times across the header, week 1 to week 4: each row is a series.'],
  [['q1', 'q2', 'q3'], undefined],
])('the header %s', (names, finding) => {
  const columns = Object.fromEntries(names.map((name) => [` ${name}`, noise]));
  expect(findings(tableOf(12, { place: (r) => `Place ${r}`, ...columns }))[0]).toBe(finding);
});
