import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { unpackText } from '../../../src/core/base/packed-texts';
import { run } from '../../support/run';

const clean = (input, options, context) => run('clean', input, { fix: 'none', ...options }, context);
const csv = (header, rows) => `${header}\n${rows.map((row) => `${row}\n`).join('')}`;
const upTo = (length) => Array.from({ length }, (_, i) => i);
const two = (number) => String(number).padStart(2, '0');

describe('repeated rows', () => {
  test('are those that a set of lines would drop', async () => {
    const row = fc.tuple(
      fc.constantFrom('a', 'b', ''),
      fc.constantFrom('1', '2', '', 'x'),
      fc.constantFrom('-0.5', '7'),
    );
    const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 40 }), async (rows) => {
      const lines = rows.map((cells) => cells.join());
      const options = { dropDuplicates: true, header: 'yes', skip: 0, footer: 0, keepSummaryRows: true };
      expect((await clean(csv('k,n,x', lines), options)).text).toBe(csv('k,n,x', [...new Set(lines)]));
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test('are judged once mended, and not by how a number or a missing value is written', async () => {
    const source = csv('sex,n', ['M,1', 'male,1.0', 'F,NA', 'F,', 'F,2']);
    const { text } = await clean(source, { dropDuplicates: true, recode: 'sex:M=male' });
    expect(text).toBe(csv('sex,n', ['male,1', 'F,NA', 'F,2']));
  });

  test('stay if the user has told them apart, or if only a dropped column does', async () => {
    const source = csv('id,n', ['a,1', 'a,1', 'b,1']);
    expect((await clean(source, { dropDuplicates: true, set: '2:id=c' })).text).toBe(
      csv('id,n', ['a,1', 'c,1', 'b,1']),
    );
    const { text, warnings } = await clean(source, { dropDuplicates: true, dropColumns: 'id' });
    expect(text).toBe('n\n1\n1\n');
    expect(warnings[0]).toMatch(/^Kept 1 row that only --drop-columns makes the same/);
  });
});

describe('absent times', () => {
  /** Takes some lines out, and expects them back with only their first cells. */
  async function expectRestored(header, lines, gone, known, options) {
    const source = csv(
      header,
      lines.filter((_, row) => !gone.includes(row)),
    );
    const blanked = (line) =>
      line
        .split(',')
        .map((cell, column) => (column < known ? cell : ''))
        .join();
    const { text, warnings } = await clean(source, { addMissingTimes: true, ...options });
    expect(text).toBe(
      csv(
        header,
        lines.map((line, row) => (gone.includes(row) ? blanked(line) : line)),
      ),
    );
    expect(warnings).toEqual([]);
  }
  const level = (i) => (20 + 3 * Math.sin(i)).toFixed(2);
  const hourly = upTo(60).map((i) => `${two(13 + Math.floor(i / 24))}/03/2024 ${two(i % 24)}:00,${level(i)}`);
  const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

  test("get rows in the file's date style and order", async () => {
    await expectRestored('time,level', hourly, [5, 23, 24, 25], 1);
    await expectRestored('time,level', hourly.toReversed(), [5, 34, 35, 36], 1);
  });

  test.each([
    ['ends of months', 'day', (i) => new Date(Date.UTC(2020, i + 1, 0)).toISOString().slice(0, 10)],
    ['weekdays', 'day', (i) => new Date(Date.UTC(2024, 0, 1 + i + 2 * Math.floor(i / 5))).toISOString().slice(0, 10)],
    ['years', 'year', (i) => 1960 + i],
    ['Unix times', 'timestamp', (i) => 1_700_000_000 + 600 * i],
    ['tenths', 'time', (i) => (i / 10).toFixed(1)],
    ['a date and a clock', 'date,time', (i) => `${13 + Math.floor(i / 24)}.03.2024,${two(i % 24)}:30`],
    ['a year and a week', 'year,week', (i) => `${2021 + Math.floor((i + 42) / 52)},${1 + ((i + 42) % 52)}`],
    [
      'hours into summer time',
      'time',
      (i) => {
        const offset = i < 15 ? 1 : 2;
        return `${new Date(Date.UTC(2024, 2, 30, 10 + i + offset)).toISOString().slice(0, 19)}+0${offset}:00`;
      },
    ],
    [
      'days into summer time',
      'time',
      (i) => `${new Date(Date.UTC(2024, 2, 17 + i)).toISOString().slice(0, 19)}+0${i < 15 ? 1 : 2}:00`,
    ],
    ['a year and a named month', 'year,month', (i) => `${2019 + Math.floor(i / 12)},${MONTHS[i % 12]}`],
    ['a year and a quarter', 'year,quarter', (i) => `${2001 + Math.floor(i / 4)},Q${1 + (i % 4)}`],
    ['hours from 1 to 24', 'date,hour', (i) => `2024-03-0${1 + Math.floor(i / 24)},${1 + (i % 24)}`],
  ])('follow %s', async (_, header, timeAt) => {
    const lines = upTo(60).map((i) => `${timeAt(i)},${level(i)}`);
    await expectRestored(`${header},level`, lines, [1, 9, 10, 23, 24], header.split(',').length);
  });

  test('are added to each series of a panel, with its key and what that determines', async () => {
    const line = (site, day) =>
      `2024-05-${two(day + 1)},${['north,410', 'south,95', 'west,230'][site]},${level(day + 7 * site)},0`;
    const header = 'day,site,altitude,level,rain';
    await expectRestored(
      header,
      upTo(60).map((i) => line(Math.floor(i / 20), i % 20)),
      [3, 4, 23, 58],
      3,
    );
    await expectRestored(
      header,
      upTo(60).map((i) => line(i % 3, Math.floor(i / 3))),
      [3, 7, 9, 10, 11, 14],
      3,
    );
  });

  test('are not guessed where a row without a time may be one, nor without a series', async () => {
    const source = csv('time,level', hourly.with(7, ',19.5').toSpliced(8, 1));
    const { text, warnings } = await clean(source, { addMissingTimes: true });
    expect([text, warnings]).toEqual([source, ['Left 1 gap in "time", where a row without a time may belong.']]);
    expect((await clean('k,n\na,1\nb,5\n', { addMissingTimes: true })).warnings[0]).toMatch(/no column says when/);
  });

  test('are refused where one wrong date would add years of them', async () => {
    const source = csv('time,level', [...hourly, '15/03/2042 12:00,20']);
    await expect(clean(source, { addMissingTimes: true })).rejects.toThrow(/longest gap follows "15\/03\/2024 11:00"/);
  });
});

describe('all at once', () => {
  const days = [1, 2, 2, 3, 5, 6, 7, 8, 9, 10];
  const source = csv(
    'note,day,level',
    days.map((day) => `n${day},2024-05-${two(day)},${day % 3 === 0 ? -1 : day}`),
  );
  const options = {
    valid: 'level=0..',
    dropDuplicates: true,
    addMissingTimes: true,
    dropColumns: 'note',
    rename: 'level=depth',
  };

  test('the marks are on the changed cells of the result', async () => {
    const { text, annotations, summary } = await clean(
      source,
      { ...options, set: '10:level=4' },
      { destination: 'editor' },
    );
    expect(summary).toBe(
      'Changed 4 cells (3 to missing), dropped 1 repeated row, added 1 row, dropped 1 column and renamed 1 column.',
    );
    const { cells, spans, texts, textIndexes } = annotations;
    const marks = Array.from(cells.rows, (row, i) => [
      row,
      cells.columns[i],
      text.slice(spans[2 * i], spans[2 * i + 1]),
      unpackText(texts, textIndexes[i]),
    ]);
    const invalid = 'depth: The cell was "-1". "-1" is not among the valid values: from 0.';
    const added = 'Added. There was no row for 2024-05-04.';
    expect(cells.rowCount).toBe(10);
    expect(marks.map(([row, column, written]) => [row, column, written])).toEqual([
      [2, 1, ''],
      [3, 0, '2024-05-04'],
      [3, 1, ''],
      [5, 1, ''],
      [8, 1, ''],
      [9, 1, '4'],
    ]);
    expect(marks.map((mark) => mark[3])).toEqual([
      invalid,
      added,
      added,
      invalid,
      invalid,
      'depth: The cell was "10". It was set by hand.',
    ]);
  });

  test('the log has each change with its old value', async () => {
    const log = (await clean(source, { ...options, where: 'day < 2024-05-09' })).log();
    const lines = upTo(log.rowCount).map((row) =>
      upTo(5)
        .map((column) => log.cells.text(row, column))
        .join('|'),
    );
    expect(lines).toEqual([
      '3||n2, 2024-05-02, 2||drop row',
      '4|level|-1||blank',
      '6|level|-1||blank',
      '9||n9, 2024-05-09, -1||drop row',
      '10||n10, 2024-05-10, 10||drop row',
      '|||, 2024-05-04, |add row',
      '|note|||drop column',
      '|level|level|depth|rename',
    ]);
  });
});
