import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../../support/run';
import { columnOf } from './support';

async function fill(cells, options, name = 'v') {
  const input = [name, ...cells.split('|')].map((cell, row) => `r${row}\t${cell}\n`).join('');
  const { text } = await run('impute', input, { header: '1', ...options });
  return text
    .split('\n')
    .slice(1, -1)
    .map((line) => line.split('\t')[1])
    .join('|');
}

test.each([
  ['$(1,200.50)|_|$(1,000.50)', '$(1,100.50)'],
  ['1.200,50-|_|200,50', '500,00-'],
  ['−12.5|_|2.5', '−5.0'],
  ['- 12.5|_|+ 2.5', '- 5.0'],
  ['12 kg|_|15 kg', '13.5 kg'],
  ['1.2k|_|3.4k', '2.3k'],
  ['12.5 p|_|13.5 e|13.0', '13.0'],
  ['<0.05|0.10|_|0.30', '0.20'],
  ['1:00:00|_|26:00:00', '13:30:00'],
  ['1h 30m|_|2h 40m', '2h 5m'],
  ['PT1H|_|PT30M', 'PT45M'],
])('the hole in %s gets %s, and nothing else changes', async (cells, mean) => {
  expect(await fill(cells.replace('_', ''), { method: 'mean' })).toBe(cells.replace('_', mean));
});

test.each([
  ['12|-200|15|-200|11', 'v', (column) => column.holes.length, 2],
  ['12.5|x|13.1|14.0', 'v', (column) => column.holes.length, 1],
  ['1,234|2,345', 'v', (column) => column.values[0], 1.234],
  ['1,3|2|2,4', 'v', (column) => column.type, 'label'],
  ['12-|30|45-', 'v', (column) => column.type, 'label'],
  ['01/02/2024|03/04/2024', 'v', (column) => column.values[0], Date.UTC(2024, 0, 2)],
  ['240110|240111', 'date', (column) => column.values[0], Date.UTC(2010, 0, 24)],
  ['3/14/45|7/22/46', 'v', (column) => column.values[0], Date.UTC(2045, 2, 14)],
  ['20240131|20240201|20240202', 'v', (column) => column.values[0], 20_240_131],
  ['1700000000|1700000060', 'time', (column) => column.values[0], 1_700_000_000],
  ['45123|45124', 'shipped', (column) => column.values[0], Date.UTC(2023, 6, 16)],
  ['3:46|4:11', 'v', (column) => column.style.isTimeOfDay, true],
  ['3:46|4:11', 'duration', (column) => column.values[0], 3 * 3600 + 46 * 60],
])('the doubt about %s under %s has a remedy that gives the other reading', (cells, name, look, expected) => {
  const [{ columns, remedy }] = columnOf(cells, { name }).doubts;
  expect(columns).toEqual([name]);
  expect(look(columnOf(cells, { name, ...remedy.options }))).toBe(expected);
});

test('whatever the cells, each row is a value, a hole or of another type, and only one of them', () => {
  const piece = fc.constantFrom(...'1 12 05 2024 20240131 : . , - / ( ) < $ k h min Q W Jan pm Z NA'.split(' '), ' ');
  const cell = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
  const type = fc.constantFrom('', 'number', 'date', 'time', 'duration', 'unix');
  const name = fc.constantFrom('v', 'date', 'time', 'lap');
  fc.assert(
    fc.property(fc.array(cell, { minLength: 1, maxLength: 5 }), type, name, (cells, type, name) => {
      const { values, holes, mistyped } = columnOf(cells, { name, types: type ? [`${name}=${type}`] : [] });
      if (!values) return;
      const unread = [...values.keys()].filter((row) => Number.isNaN(values[row]));
      expect([...holes, ...mistyped].sort()).toEqual(unread);
    }),
    { numRuns: 500 },
  );
});
