import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { silent } from '../../../src/core/base/reporter';
import { cellRange } from '../../../src/core/grid/cell-range';
import { Random } from '../../../src/core/math/random';
import { answerGrid } from '../../../src/jobs/grid-job';
import { openGrid } from '../../../src/operations/open-grid';
import { sourceOf } from '../../support/run';

const gridOf = async (content, options = {}) => (await openGrid(sourceOf(content), { options }, silent)).grid;

function textAt(text, [line, character, endLine, endCharacter]) {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  return text.slice(starts[line] + character, starts[endLine] + endCharacter);
}

test.each([
  [',', '\n', 'utf-8', false],
  [';', '\r\n', 'utf-8', true],
  ['\t', '\r', 'utf-16le', true],
  ['|', '\r\n', 'windows-1252', false],
])('the range of a cell is what was written, parted by %j and %j in %s', async (delimiter, end, encoding, addBOM) => {
  const random = new Random(fc.sample(fc.nat(), 1)[0]);
  const wide = encoding === 'windows-1252' ? 'ß' : '𝒳雨';
  const texts = ['rye', 'épeautre', `${wide}x`, `"a${delimiter}b"`, `"two${end}lin${wide}es"`, '"say ""hi"""'];
  const rows = Array.from({ length: 30 }, () => Array.from({ length: 3 }, () => texts[random.below(texts.length)]));
  const header = ['één', '"b"', 'c'];
  const text = [header, ...rows].map((row) => row.join(delimiter)).join(end) + end;
  const { table } = await gridOf(iconv.encode(text, encoding, { addBOM }), { encoding, header: 'yes' });
  expect(rows.map((row, r) => row.map((_, c) => textAt(text, cellRange(table, r, c))))).toEqual(rows);
  expect(rows.map((_, r) => textAt(text, cellRange(table, r)))).toEqual(rows.map((row) => row.join(delimiter)));
  expect(header.map((_, c) => textAt(text, cellRange(table, undefined, c)))).toEqual(header);
});

test('a cell below a title or between borders is found, and one that is gone is not', async () => {
  const text = '# made up\n| a | b |\n|---|---|\n| 1 | 20 |\n| 3 | 40 |\n';
  const reason = 'Row 1 says "row 2", as does row 9.';
  const problems = [
    { row: 1, column: 'b', reason },
    { row: 2, column: 'b' },
    { row: 0, column: 'c' },
  ];
  expect(await answerGrid(await gridOf(text), { kind: 'locate', arrangement: { where: '' }, problems })).toEqual([
    { range: [4, 6, 4, 8], reason: 'Row 1 (line 4) says "row 2", as does row 9.' },
    undefined,
    undefined,
  ]);
});

test('problems are underlined, stepped through and filtered by, under any sort', async () => {
  const grid = await gridOf('a,b\n1,9\n2,8\n3,7\n4,6\n');
  const arrangement = { where: '', sort: { column: 'b', isDescending: false }, onlyMarked: true };
  const ask = (task) => answerGrid(grid, { arrangement, ...task });
  const [sure, likely] = [
    { isSure: true, text: 'cell' },
    { isSure: false, text: 'row' },
  ];
  await ask({
    kind: 'underline',
    underlines: [
      { ...sure, rows: [0, 2], column: 1 },
      { ...likely, rows: [2] },
    ],
  });
  const rows = await ask({ kind: 'rows', positions: [0, 9], columns: [0, 2] });
  expect(rows.map(({ line, problem, cells }) => [line, problem, ...cells.map((cell) => cell.problem)])).toEqual([
    [4, likely, undefined, sure],
    [2, undefined, undefined, sure],
  ]);
  expect(await ask({ kind: 'mark', from: { position: 0, column: 1 }, step: 1 })).toEqual({
    position: 1,
    column: 1,
    ordinal: 3,
    total: 3,
  });
  expect([await ask({ kind: 'position', row: 0 }), await ask({ kind: 'position', row: 1 })]).toEqual([1, -1]);
  await ask({ kind: 'underline', underlines: [] });
  expect(await ask({ kind: 'count' })).toBe(0);
});
