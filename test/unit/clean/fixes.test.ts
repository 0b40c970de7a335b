import { beforeEach, expect, test, vi } from 'vitest';
import { findProblems } from '../../../src/core/check/find-problems';
import { run } from '../../support/run';

vi.mock('../../../src/core/check/find-problems', { spy: true });

const SOURCE = 'sex,height,note\nfemal,1.6,a\nM,175,none given\nmale,0.2,none given\nmale,1.8,b\nmale,1.8,b\n';
const PROBLEMS = [
  { kind: 'variant', row: 0, column: 0, value: 'femal', score: 5, suggestion: 'female', isSuggestionSure: true },
  { kind: 'implausible', row: 1, column: 1, value: '175', score: 5, suggestion: '1.75' },
  { kind: 'repeated-row', row: 4, value: '', score: 5 },
  { kind: 'repeated-key', row: 3, column: 2, value: 'b', score: 5, suggestion: 'c', needsJudgement: true },
  { kind: 'variant', row: 1, column: 0, value: 'M', score: 1, suggestion: 'male' },
  { kind: 'implausible', row: 2, column: 1, value: '0.2', score: 1 },
  { kind: 'missing-code', column: 2, rows: Int32Array.of(1, 2), value: 'none given', score: 5 },
].map((problem) => ({ ...problem, reason: 'It is odd.' }));

beforeEach(() => void findProblems.mockReset());

function clean(options) {
  findProblems.mockResolvedValue(PROBLEMS);
  return run('clean', SOURCE, options);
}

test.each([
  [{}, 'female,1.6,a M,,none given male,0.2,none given'],
  [{ fix: 'all' }, 'female,1.6,a male,1.75,none given male,,none given'],
  [{ fix: 'implausible' }, 'femal,1.6,a M,1.75,none given male,,none given'],
  [{ fix: 'sure,variant:sex=M,missing-code:note' }, 'female,1.6,a male,, male,0.2,'],
  [{ fix: 'all', ignore: 'variant:sex=femal,implausible' }, 'femal,1.6,a male,175,none given male,0.2,none given'],
  [{ fix: 'all', set: '2:height=175', recode: 'sex:femal=x' }, 'x,1.6,a male,175,none given male,,none given'],
  [{ recode: 'sex:male=m', fix: 'variant' }, 'female,1.6,a m,175,none given m,0.2,none given'],
  // A valid value is not doubted, a repair may make one valid, and no repair makes one invalid.
  [{ fix: 'all', valid: 'height=0..2,sex=M|male|female' }, 'female,1.6,a M,1.75,none given male,0.2,none given'],
  [{ fix: 'implausible', valid: 'height=1.78..' }, 'femal,,a M,175,none given male,,none given'],
])('%j', async (options, rows) => {
  const lines = (await clean(options)).text.trim().split('\n');
  expect(lines.slice(1, 4).join(' ')).toBe(rows);
  expect(lines.slice(4).map((line) => line.split(',')[2])).toEqual(['b', 'b']);
});

test('what is left is counted, and a change of rows is offered', async () => {
  const { summary, remedies } = await clean({});
  expect(summary).toBe(
    'Changed 2 cells (1 to missing). Left 5 problems, which Check lists. --drop-duplicates drops the repeated rows.',
  );
  expect(remedies).toEqual([{ label: 'Drop Repeated Rows', options: { dropDuplicates: true } }]);
});

test('an entry that mends nothing says why', async () => {
  expect((await clean({ fix: 'variant:sex=feml,repeated-row' })).warnings).toEqual([
    '--fix names "variant:sex=feml", but there is no such problem. The nearest is "variant:sex=femal".',
    '--fix names "repeated-row", which no new value mends. Use --drop-duplicates.',
  ]);
  await expect(clean({ fix: 'al' })).rejects.toThrow(/takes sure, all, none or kinds of problem, not "al"/);
  await expect(clean({ fix: 'none,spike' })).rejects.toThrow(/none only by itself/);
});

test('none runs no check', async () => {
  expect((await clean({ fix: 'none' })).text).toBe(SOURCE);
  expect(findProblems).not.toHaveBeenCalled();
});

test('with the real check, blatant errors are mended and nothing else is touched', async () => {
  const lines = Array.from(
    { length: 300 },
    (_, row) => `${row + 1},${row % 3 ? 'north' : 'south'},${20 + ((row * 7) % 41)}`,
  );
  const csv = (rows) => `id,site,age\n${rows.join('\n')}\n`;
  const dirty = lines.with(4, '5,north ,-999').with(50, '51,north,-999').with(9, '10,SOUTH,42');
  const { text } = await run('clean', csv(dirty));
  expect(text).toBe(csv(lines.with(4, '5,north,').with(50, '51,north,')));
});
