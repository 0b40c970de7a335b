import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNCHANGED } from '../../../../src/core/table/changes';
import { ByteWriter } from '../../../../src/core/io/byte-writer';
import { run } from '../../../support/run';
import { grid, names, read, warningsOf } from '../../../support/table';

const lines = (...texts) => `${texts.join('\n')}\n`;
const NAMES = ['tree', 'girth', 'age'];
const ROWS = [
  ['Oak', '1.5', '30'],
  ['Red ash', '', '41'],
  ['Yew', '2.5', '112'],
];
const ALIGNED = ['tree      girth   age', 'Oak         1.5    30', 'Red ash            41', 'Yew         2.5   112'];
const BARRED = [
  '| tree    | girth | age |',
  '| Oak     |   1.5 |  30 |',
  '| Red ash |       |  41 |',
  '| Yew     |   2.5 | 112 |',
];
const FRAME = '+---------+-------+-----+';
const [HEAD, ...BODY] = BARRED;
const open = (line) => line.slice(1, -2);
const boxed = (line) => line.replaceAll('|', '│');

const LAYOUTS = [
  ['aligned columns', lines(...ALIGNED)],
  ['aligned columns with CRLF', lines(...ALIGNED).replaceAll('\n', '\r\n')],
  ['aligned columns below a title', lines('Trees of the park, as measured in May', '', ...ALIGNED)],
  ['aligned columns right below prose', lines('All in cm, as of  2 May', ...ALIGNED)],
  ['aligned columns with a remark', lines(...ALIGNED).replace('30', '30  struck by lightning')],
  ['aligned columns with a commented header', lines(`# ${ALIGNED[0]}`, ...ALIGNED.slice(1).map((line) => `  ${line}`))],
  ['aligned columns with a total', lines(...ALIGNED, '---------------------', 'Total       4.0   183')],
  [
    'columns set to the left',
    lines('tree     girth  age', 'Oak      1.5    30', 'Red ash         41', 'Yew      2.5    112'),
  ],
  ['sqlcmd', lines(ALIGNED[0], '-------- ------ -----', ...ALIGNED.slice(1), '', '(3 rows affected)')],
  ['Markdown', lines(HEAD, '|:--------|------:|----:|', ...BODY)],
  [
    'Markdown in a document',
    lines('# Trees', '', 'We measured three.', '', HEAD, '|---|---|---|', ...BODY, '', 'More to come.'),
  ],
  ['Markdown without padding', lines('|tree|girth|age|', '|-|-|-|', ...ROWS.map((row) => `|${row.join('|')}|`))],
  [
    'Markdown without outer bars',
    lines('tree | girth | age', '--- | --- | ---', ...ROWS.map((row) => row.join(' | '))),
  ],
  ['MySQL', lines(FRAME, HEAD, FRAME, ...BODY, FRAME, '3 rows in set (0.00 sec)')],
  ['psql', lines(open(HEAD), FRAME.slice(1, -1), ...BODY.map(open), '(3 rows)', '')],
  ['reStructuredText', lines(FRAME, HEAD, FRAME.replaceAll('-', '='), ...BODY.flatMap((row) => [row, FRAME]))],
  [
    'DuckDB',
    lines(
      '┌─────────┬───────┬─────┐',
      boxed(HEAD),
      '│ varchar │ float │ int │',
      '├─────────┼───────┼─────┤',
      ...BODY.map(boxed),
      '└─────────┴───────┴─────┘',
    ),
  ],
];

test.each(LAYOUTS)('%s: read, and filled in place', async (_, text) => {
  expect([names(read(text)), grid(read(text))]).toEqual([NAMES, ROWS]);
  const { text: filled } = await run('impute', text, { method: 'mean' });
  expect(grid(read(filled))).toEqual(ROWS.with(1, ['Red ash', '2.0', '41']));
  const otherLines = (all) => all.replace(/.*Red ash.*/, '');
  expect(otherLines(filled)).toBe(otherLines(text));
  expect(filled.replace('2.0', '').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
});

test.each(LAYOUTS)('%s: takes a long fill and a new column', (_, text) => {
  const table = read(
    spliced(read(text), {
      edits: [{ column: 1, rows: Int32Array.of(1), cellAt: () => '123456789.125' }],
      added: [{ name: 'girth_filled', textAt: (row) => String(row === 1) }],
    }),
  );
  expect(names(table)).toEqual([...NAMES, 'girth_filled']);
  expect(grid(table)).toEqual(ROWS.map(([tree, girth, age]) => [tree, girth || '123456789.125', age, String(!girth)]));
});

function spliced(table, changes) {
  const chunks = [];
  const writer = new ByteWriter((bytes) => chunks.push(Buffer.from(bytes)));
  table.origin.patch({ ...UNCHANGED, ...changes }, writer, {});
  writer.flush();
  return Buffer.concat(chunks).toString();
}

test('a fill takes the place of spaces, at the edge of its column', async () => {
  const { text } = await run('impute', lines(...ALIGNED), { method: 'mean' });
  expect(text).toBe(lines(...ALIGNED.with(2, 'Red ash     2.0    41')));
});

test('a remark is left out with a warning', () => {
  expect(warningsOf(read(lines(...ALIGNED).replace('30', '30  felled')))[0]).toMatch(/"felled".*remark.*line 2/);
  const flagged = lines('  mm   sun', '   1  13.5*', '   2  20.1  Provisional', '   3', '   4  21.4');
  expect(grid(read(flagged)).map(([, sun]) => sun)).toEqual(['13.5*', '20.1', '', '21.4']);
  expect(grid(read('x y\n1 2\n3 4 # checked\n5 6\n7 8\n9 1\n'))[1]).toEqual(['3', '4']);
});

test('alignment can be ignored', () => {
  const text = lines('a    b    c', '1    2    3', '4         6', '7    8    9', '1    5    2', '3    3    8');
  expect(grid(read(text))[1]).toEqual(['4', '', '6']);
  expect(grid(read(text, { ignoreAlignment: true }))[1]).toEqual(['4', '6', '']);
});

test.each([
  ['dashes for missing values', 'a,b\n1,2\n-,-\n--,--\n3,4\n', 4],
  ['dashes between bars', '| a | b |\n|---|---|\n| 1 | 2 |\n| - | - |\n| 3 | 4 |\n', 3],
  ['signs', 'a,b\n+,-\n-,+\n=,=\n+,+\n', 4],
])('%s are no rule', (_, text, rowCount) => {
  expect(read(text).rowCount).toBe(rowCount);
});

test('a second table in a document is pointed out', () => {
  const text = lines(HEAD, '|-|-|-|', ...BODY, '', 'And shrubs:', '', '| shrub | m |', '|-|-|', '| Box | 2 |');
  const { rowCount, reading } = read(text);
  expect([rowCount, grid(read(text, reading.doubts[0].remedy.options))]).toEqual([3, [['Box', '2']]]);
});

const number = fc.integer({ min: -999, max: 99999 }).map((value) => (value / 10).toFixed(1));
const paddedTables = fc.integer({ min: 2, max: 5 }).chain((width) =>
  fc.record({
    rows: fc.array(
      fc.tuple(
        fc.constantFrom('Oak', 'Red ash', 'Föhre', 'Yew', 'Wych elm'),
        ...Array(width).fill(fc.oneof({ arbitrary: number, weight: 5 }, fc.constant(''))),
      ),
      { minLength: 4, maxLength: 12 },
    ),
    isRight: fc.boolean(),
    gap: fc.integer({ min: 2, max: 4 }),
    style: fc.constantFrom('spaces', 'ruled', 'bars'),
    fill: number,
  }),
);

function drawn({ rows, isRight, gap, style }) {
  const all = [rows[0].map((_, column) => (column === 0 ? 'tree' : `m${column}`)), ...rows];
  const widths = all[0].map((_, column) => Math.max(...all.map((row) => row[column].length)));
  if (style !== 'spaces')
    all.splice(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    );
  const padded = all.map((row) =>
    row.map((cell, c) => (isRight && c > 0 ? cell.padStart(widths[c]) : cell.padEnd(widths[c]))),
  );
  return lines(
    ...padded.map((row) => (style === 'bars' ? `| ${row.join(' | ')} |` : row.join(' '.repeat(gap)).trimEnd())),
  );
}

test('any padded table is read cell for cell, and so is each fill', () => {
  fc.assert(
    fc.property(paddedTables, (drawing) => {
      const { rows, fill } = drawing;
      fc.pre(rows.every((row) => row.slice(1).some(Boolean)) && rows[0].every((_, c) => rows.some((row) => row[c])));
      const table = read(drawn(drawing));
      expect(grid(table)).toEqual(rows);
      const edits = table.columns.map(({ index, holes }) => ({ column: index, rows: holes, cellAt: () => fill }));
      expect(grid(read(spliced(table, { edits })))).toEqual(rows.map((row) => row.map((cell) => cell || fill)));
    }),
    { numRuns: 300 },
  );
});

test('full rows are split at their spaces, however the numbers are padded or outgrow their columns', () => {
  const rows = fc.array(fc.tuple(number, number, number), { minLength: 3, maxLength: 30 });
  fc.assert(
    fc.property(
      rows,
      fc.nat(7),
      fc.integer({ min: 1, max: 3 }),
      fc.boolean(),
      fc.constantFrom(0, 400),
      (odd, width, gap, isRight, even) => {
        const cells = [...Array(even).fill(['1.5', '2.5', '3.5']), ...odd];
        const pad = (cell) => (isRight ? cell.padStart(width) : cell.padEnd(width));
        const text = lines(...[['a', 'b', 'c'], ...cells].map((row) => row.map(pad).join(' '.repeat(gap))));
        const table = read(text);
        expect([names(table), grid(table)]).toEqual([['a', 'b', 'c'], cells]);
      },
    ),
    { numRuns: 300 },
  );
});
