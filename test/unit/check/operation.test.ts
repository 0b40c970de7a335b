import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { quern } from '../../support/cli';
import { dirtySurvey } from '../../support/dirty-tables';
import { madeTable } from '../../support/ordinary-tables';
import { rowsOf, textOfRows } from '../../support/plant-errors';
import { brief, check, withCells } from '../../support/problems';
import { run } from '../../support/run';

const folder = mkdtempSync(join(tmpdir(), 'quern-check-'));
afterAll(() => rmSync(folder, { recursive: true }));
const saved = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));

const clean = madeTable(100, 1, (index, { normal }) => ({
  side: index % 2 ? 'left' : 'right',
  size: normal(50, 5).toFixed(2),
}));
const [sure, likely] = [
  withCells(clean, [8, 'size', -999], [9, 'side', 'RIGHT']),
  withCells(clean, [8, 'size', '=1+1']),
];

test('--fail-on sets the exit code, and the list is written all the same', () => {
  const codesOf = (table) => {
    const path = saved('table.csv', textOfRows(table));
    return [[], ['--fail-on', 'sure'], ['--fail-on', 'any']].map(
      (flags) => quern('check', path, ...flags, '-o', join(folder, 'out.csv')).status,
    );
  };
  expect([clean, likely, sure].map(codesOf)).toEqual([
    [0, 0, 0],
    [0, 0, 3],
    [0, 3, 3],
  ]);
  expect(rowsOf(readFileSync(join(folder, 'out.csv'), 'utf8'))).toHaveLength(3);
});

test('the sure problems come first, and a cell is listed once', async () => {
  const problems = await check(withCells(rowsOf(dirtySurvey().text), [1, 'income', 'lots']));
  expect(problems.map(({ certainty }) => certainty).join(' ')).toMatch(/^(sure )+likely( likely)*$/);
  expect(new Set(problems.map(({ row, column }) => `${row} ${column}`)).size).toBe(problems.length);
});

test('ignoring goes by kind, column or value, and refuses an unknown kind', async () => {
  for (const entry of ['missing-code', 'missing-code:size', 'missing-code:size=-999'])
    expect(brief(await check(sure, { ignore: [entry] }))).toEqual(['9 side variant -> right']);
  expect(await check(sure, { ignore: ['missing-code:side'] })).toHaveLength(2);
  await expect(check(sure, { ignore: ['typo'] })).rejects.toThrow('--ignore knows no problem "typo"');
});

test('under a filter, rows keep their numbers', async () =>
  expect(brief(await check(sure, { where: 'side = left' }))).toEqual(['8 size missing-code']));

test("a cell's text cannot run as a formula", async () =>
  expect((await run('check', textOfRows(likely))).text).toContain("8,size,'=1+1,"));

test('the answer does not depend on the threads', () => {
  const path = saved('survey.csv', dirtySurvey(2, 6000).text);
  const [one, two] = [1, 2].map((threads) => quern('check', path, '--threads', threads).stdout);
  expect(rowsOf(one).length).toBeGreaterThan(150);
  expect(two).toBe(one);
});

test('in any table, each listed cell exists, is not blank and has a reason', async () => {
  const kinds = [
    fc.integer({ min: -3, max: 12 }),
    fc.double({ noNaN: true }),
    fc.constantFrom('', 0, -999, 99, 'unknown', 'NA', 5, 5, 5),
    fc.constantFrom('north', 'North', 'nroth', 'N', 'south', ''),
    fc.constantFrom('2024-01-01', '2024-01-02', '2024-01-03', '1900-01-01', ''),
  ];
  const tables = fc
    .array(fc.constantFrom(...kinds), { minLength: 2, maxLength: 5 })
    .chain((columns) => fc.array(fc.tuple(...columns), { minLength: 1, maxLength: 80, size: 'max' }));
  await fc.assert(
    fc.asyncProperty(tables, async (rows) => {
      const table = [
        ['id', ...rows[0].map((_, i) => `c${'abcde'[i]}`)],
        ...rows.map((cells, i) => [`r${i}`, ...cells]),
      ];
      for (const { row, column, value, reason } of await check(table, {
        header: 'yes',
        keepSummaryRows: true,
        footer: 0,
        skip: 0,
      })) {
        expect(reason).toMatch(/^(?!.*(NaN|undefined)).*\.$/);
        if (row && column)
          expect([value.replace(/^'/, ''), value === '']).toEqual([
            String(table[row][table[0].indexOf(column)]),
            false,
          ]);
      }
    }),
    { numRuns: 60, endOnFailure: true },
  );
});
