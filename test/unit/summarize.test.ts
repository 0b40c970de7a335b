import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exported, readAs } from '../support/formats';
import { run, sourceOf } from '../support/run';

const summarize = (input, options) => run('summarize', input, options);
const linesOf = ({ text }) => text.trimEnd().split('\n');
const bodyOf = async (input, options) => linesOf(await summarize(input, options)).slice(1);
const csv = (header, rows) => `${[header, ...rows].join('\n')}\n`;
const dayAt = (day) => new Date(Date.UTC(2023, 10, 1 + day)).toISOString().slice(0, 10);
const SALES = csv(
  'order_id,date,shop,zip,region,sold',
  Array.from({ length: 300 }, (_, i) => [
    ...[1000 + i, dayAt(Math.floor(0.9 * i)), 1 + (i % 4), [10115, 80331, 50667][i % 3]],
    ...[i % 50 === 0 ? '' : ['north', 'south', 'east'][i % 3], i % 17 === 0 ? '' : (7 * i) % 23],
  ]),
);

describe('figures', () => {
  test('equal those of brute force', async () => {
    const row = fc.tuple(
      fc.constantFrom('ash', 'elm', 'oak', ''),
      fc.constantFrom(9, 10, 200),
      fc.option(fc.integer({ min: -99999, max: 99999 })),
    );
    const stats = ['count', 'sum', 'mean', 'median', 'min', 'max', 'sd'];
    const property = fc.asyncProperty(fc.array(row, { maxLength: 40 }), async (drawn) => {
      const rows = [['ash', 9, 150], ['ash', 9, null], ...drawn];
      const text = csv(
        'tree,size,v',
        rows.map(([tree, size, cents]) => [tree, size, cents === null ? '' : (cents / 100).toFixed(2)]),
      );
      const options = { by: 'tree,size', columns: 'v', stats, header: 'yes', footer: 0, keepSummaryRows: true };
      const got = (await bodyOf(text, options)).map((line) => line.split(','));
      const keys = ['ash', 'elm', 'oak', '']
        .flatMap((tree) => [9, 10, 200].map((size) => `${tree},${size}`))
        .filter((key) => rows.some(([tree, size]) => key === `${tree},${size}`));
      expect(got.map((cells) => cells.slice(0, 2).join())).toEqual(keys);
      for (const [tree, size, count, sum, mean, median, min, max, sd, missing] of got) {
        const all = rows.filter((own) => own[0] === tree && own[1] === Number(size)).map((own) => own[2]);
        const cents = all.filter((value) => value !== null).sort((a, b) => a - b);
        const [n, total] = [cents.length, cents.reduce((a, b) => a + b, 0)];
        const exact = [total, (cents[(n - 1) >> 1] + cents[n >> 1]) / 2, cents[0], cents[n - 1]];
        expect([count, missing]).toEqual([n, all.length - n].map(String));
        expect([sum, median, min, max]).toEqual(exact.map((value) => (n > 0 ? String(value / 100) : '')));
        if (n > 0) expect(Number(mean)).toBeCloseTo(total / n / 100, 6);
        const squares = cents.reduce((own, value) => own + (value - total / n) ** 2, 0);
        if (n > 1) expect(Number(sd)).toBeCloseTo(Math.sqrt(squares / (n - 1)) / 100, 6);
        expect([mean === '', sd === '']).toEqual([n === 0, n < 2]);
      }
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test.each([
    [['0.1', '0.2'], '0.3'],
    [['1000000000.01', '-1000000000', '0.02'], '0.03'],
    [['123456789012.34', '0.01'], '123456789012.35'],
    [['1e20', '1', '-1e20'], '1'],
    [['-1e-9', '-2e-9'], '-3e-9'],
  ])('the sum of %j is %s', async (values, sum) => {
    expect(await bodyOf(csv('v', values), { columns: 'v', stats: 'sum' })).toEqual([sum]);
  });

  test('leave out and count missing values and text', async () => {
    const text = csv('shop;v', [...Array(30).fill('a;1,5'), 'a;broken', 'b;', 'c;2']);
    const result = await summarize(text, { by: 'shop', stats: 'sum' });
    expect(linesOf(result)).toEqual(['shop,v_sum,v_missing', 'a,45,1', 'b,,1', 'c,2,0']);
    expect(result.warnings).toEqual([
      '"v" has 1 cell with no number, such as "broken" on line 32. Such a cell counts as missing.',
      'The figures of "v" leave out 2 missing values, in 2 of 3 groups. See "v_missing".',
    ]);
  });

  test('are of amounts only, unless others are named', async () => {
    expect(linesOf(await summarize(SALES))[0]).toBe('sold_count,sold_sum,sold_mean,sold_missing');
    expect((await summarize(SALES, { columns: 'zip' })).warnings.join()).toContain('"zip" has the role code');
    expect(linesOf(await summarize(SALES, { stats: 'count' }))).toEqual(['count', '300']);
    expect(await bodyOf(SALES, { columns: 'date', stats: 'min,max' })).toEqual(['2023-11-01,2024-07-27']);
  });

  test.each([
    [{ stats: 'total' }, '--stats has no statistic "total"'],
    [{ columns: 'region', stats: 'sum' }, '"region" is of type label, so it has no sum'],
    [{ by: 'town' }, 'has no column "town"'],
    [{ every: 'hour' }, 'name only the day, so --every cannot be hour'],
    [{ every: 'day', time: 'none' }, '--every needs dates'],
  ])('%j is refused', (options, message) => expect(summarize(SALES, options)).rejects.toThrow(message));
});

test.each([
  ['high low medium low', 'low,2 medium,1 high,1'],
  ['S10 b S2 A', 'A,1 b,1 S2,1 S10,1'],
  ['10 9.0 9 100', '9,2 10,1 100,1'],
  ['007 07 007 012', '007,2 07,1 012,1'],
  ['13/02/2024 01/03/2023', '2023-03-01,1 2024-02-13,1'],
  ['=1+1 x', "'=1+1,1 x,1"],
])('the keys %s give the groups %s', async (keys, groups) => {
  const text = csv(
    'k,v',
    keys.split(' ').map((key, i) => [key, i + 0.5]),
  );
  expect((await bodyOf(text, { by: 'k', stats: 'count' })).join(' ')).toBe(groups);
});

describe('periods', () => {
  const counts = (times, every, header = 't') =>
    summarize(
      csv(
        `${header},v`,
        times.map((time, i) => [time, (i % 7) + 0.5]),
      ),
      { every, stats: 'count' },
    );

  test.each([
    ['week', ['2020-W53,2', '2021-W01,1', '2025-W01,1']],
    ['month', ['2020-12,1', '2021-01,2', '2024-12,1']],
    ['quarter', ['2020-Q4,1', '2021-Q1,2', '2024-Q4,1']],
    ['year', ['2020,1', '2021,2', '2024,1']],
  ])('%ss are those of ISO 8601', async (every, rows) => {
    const result = await counts(['2024-12-30', '2021-01-03', '2020-12-31', '2021-01-04'], every);
    expect(linesOf(result)).toEqual([`${every},count`, ...rows]);
  });

  test('without a row are named, and rows without a time are kept', async () => {
    const result = await counts(['1969-11-01', '', '1970-02-28', '1969-11-30', '1970-02-01'], 'month');
    expect(linesOf(result).slice(1)).toEqual(['1969-11,2', '1970-02,2', ',1']);
    expect(result.warnings).toEqual([
      'The result leaves out 2 months without a row: 1969-12 and 1970-01.',
      '1 row without "month": grouped under an empty cell.',
    ]);
  });

  test('are incomplete only if a row is still to come', async () => {
    const days = (count) => Array.from({ length: count }, (_, day) => dayAt(day));
    expect((await counts(days(61), 'month')).warnings).toEqual([]);
    expect((await counts(days(60), 'month')).warnings).toEqual([
      'The last month, 2023-12, may be incomplete: the rows end on 2023-12-30.',
    ]);
    // December 2023 ends on a weekend.
    const weekdays = days(61).filter((day) => new Date(day).getUTCDay() % 6 > 0);
    expect((await counts(weekdays, 'month')).warnings).toEqual([]);
  });

  test('go by the clock of each cell', async () => {
    const berlin = ['2024-03-30T23:30:00+01:00', '2024-03-31T00:30:00+01:00', '2024-04-01T00:30:00+02:00'];
    expect(linesOf(await counts(berlin, 'day')).slice(1)).toEqual(['2024-03-30,1', '2024-03-31,1', '2024-04-01,1']);
    const mixed = await counts(
      ['2024-01-02T01:00:00+09:00', '2024-01-01T16:00:00Z', '2024-01-01T23:00:00-05:00'],
      'day',
    );
    expect(linesOf(mixed).slice(1)).toEqual(['2024-01-01,2', '2024-01-02,1']);
    expect(mixed.warnings.join()).toContain('several time zones');
  });

  test('come from a year and a month, a date among the keys, or the named time', async () => {
    const months = Array.from({ length: 12 }, (_, i) => [2023 + Math.floor((i + 6) / 12), 1 + ((i + 6) % 12)]);
    expect(linesOf(await counts(months, 'year', 'year,month')).slice(1)).toEqual(['2023,6', '2024,6']);
    const text = csv('ordered,paid', ['2024-01-05,2024-03-01', '2024-01-06,2024-03-09', '2024-02-01,2024-03-02']);
    for (const options of [{ by: 'paid' }, { time: 'paid' }])
      expect(await bodyOf(text, { every: 'month', ...options })).toEqual(['2024-03,3']);
  });
});

describe('the result', () => {
  test.each(['xlsx', 'parquet', 'json', 'arff'])('is the same from %s', async (format) => {
    const source = sourceOf((await exported(await readAs('a.csv', SALES), format)).bytes, `a.${format}`);
    const options = { by: 'region', every: 'quarter' };
    expect((await summarize(source, options)).text).toBe((await summarize(SALES, options)).text);
  });

  test.each([
    [{ by: 'region' }, { kind: 'bar', x: 'region' }],
    [{ by: 'shop' }, { kind: 'bar', x: 'shop' }],
    [{ by: 'region,shop' }, { kind: 'bar', x: 'region', colorBy: 'shop' }],
    [{ every: 'year' }, { kind: 'bar', x: 'year' }],
    [{ every: 'week' }, { kind: 'line', x: 'week' }],
    [
      { every: 'quarter', by: 'region' },
      { kind: 'line', x: 'quarter', colorBy: 'region' },
    ],
  ])('of %j is drawn as %j, from the table as from its file', async (options, drawn) => {
    const { table } = await run('summarize', SALES, options, { stream: () => undefined });
    const file = sourceOf((await summarize(SALES, options)).text, table.name);
    for (const given of [{}, { kind: drawn.kind }]) {
      const [chained, reread] = [await run('plot', table, given), await run('plot', file, given)];
      expect({ ...chained.chosen, ...given }).toMatchObject({ ...drawn, y: 'sold_sum' });
      expect(chained.view.plot).toEqual(reread.view.plot);
    }
  });
});
