import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { oneThread } from '../../../src/core/base/threads';
import { Random } from '../../../src/core/math/random';
import { Decisions, NO_DECISIONS } from '../../../src/editor/check/decisions';
import { describeAllSure, describeGroup } from '../../../src/editor/check/describe-groups';
import { reviewGroups } from '../../../src/editor/check/review';
import { checkTable } from '../../../src/jobs/check-job';
import { run } from '../../support/run';
import { cellsOf, csvOf, read } from '../../support/table';

const ROWS = [
  ['1', 'female', '30'],
  ['2', 'femal', '99'],
  ['3', 'F', '99'],
  ['4', 'F', '450'],
  ['5', 'male', '310'],
  ['5', 'male', '310'],
  ['6', 'a=b', '99'],
];
const TEXT = csvOf(ROWS, ['id', 'sex: m=1', 'age']);
const cell = (kind, row, column, score, more) => ({
  kind,
  row,
  column,
  score,
  value: ROWS[row][column],
  reason: 'Why.',
  ...more,
});
const TO_FEMALE = { suggestion: 'female', isSuggestionSure: true };
const PROBLEMS = [
  cell('variant', 1, 1, 9, TO_FEMALE),
  cell('variant', 2, 1, 9, TO_FEMALE),
  cell('variant', 3, 1, 9, TO_FEMALE),
  cell('implausible', 3, 2, 8, { suggestion: '45' }),
  cell('implausible', 1, 2, 7),
  { kind: 'repeated-row', row: 5, score: 6, value: '', reason: 'Why.' },
  cell('implausible', 2, 2, 1),
  cell('repeated-key', 6, 1, 1, { needsJudgement: true }),
];
vi.mock('../../../src/core/check/find-problems', () => ({ findProblems: async () => PROBLEMS }));

const table = await checkTable(read(TEXT), { threads: oneThread, progress() {} });
const groups = reviewGroups(table, []);
const [variants, sureAges, repeats, likelyAges, judged] = groups;
const decide = (options = NO_DECISIONS) => new Decisions(table, options);

test('sure and likely problems of one kind are decided apart, though they have one value', () => {
  expect(groups.map(({ selectors }) => selectors)).toEqual([
    ['variant:sex: m=1=femal', 'variant:sex: m=1=F'],
    ['implausible:age (sure)'],
    ['repeated-row'],
    ['implausible:age (likely)'],
    ['repeated-key:sex: m=1'],
  ]);
  const ignoring = reviewGroups(table, likelyAges.selectors).filter(({ isIgnored }) => isIgnored);
  expect(ignoring.flatMap(({ findings }) => findings).map(({ row }) => row)).toEqual([2]);
});

test('the pane says what each decision does', () => {
  expect(groups.map((group) => describeGroup(table, group, decide()).accept)).toEqual([
    'writes "female" into 3 cells',
    'writes "45" into 1 cell and makes 1 cell missing',
    'drops each row that repeats an earlier one',
    'makes 1 cell missing',
    undefined,
  ]);
  expect(describeAllSure(table, groups, decide())).toBe(
    'corrects 3 cells, makes 2 missing and drops each row that repeats an earlier one',
  );
  const all = decide(decide().acceptAllSure(groups));
  expect(all.options).toEqual({ fix: ['sure'], dropDuplicates: true });
  expect(describeGroup(table, sureAges, all)).toMatchObject({
    accept: undefined,
    decided: 'Accepted: makes 2 cells missing',
  });
  expect(describeAllSure(table, groups, all)).toBeUndefined();
});

test('an edit goes by value where it can, and else by row', () => {
  expect(decide().edit(variants.findings, 'woman').recode).toEqual(['sex: m=1:femal=woman', 'sex: m=1:F=woman']);
  expect(decide().edit(variants.findings.slice(1, 2), 'x')).toEqual({ fix: ['none'], set: ['3:sex: m=1=x'] });
  expect(decide().edit(likelyAges.findings, '')).toEqual({ fix: ['none'], set: ['3:age='] });
});

test('after any decisions, Clean writes what the pane says, and taking all back leaves the table as it was', async () => {
  const random = new Random(fc.sample(fc.nat(), 1)[0]);
  const any = (list) => list[random.below(list.length)];
  const editable = [variants, sureAges, likelyAges, judged];
  for (let trial = 0; trial < 60; trial++) {
    let options = any([NO_DECISIONS, {}, { fix: ['all'] }]);
    for (let step = 0; step < 4; step++) {
      options = any([
        (now) => now.accept(any([variants, sureAges, repeats, likelyAges])),
        (now) => now.acceptAllSure(groups),
        (now) => now.undo(any(groups)),
        (now) => now.edit(any(editable).findings, any(['', '7'])),
        (now) => now.edit([any(editable.flatMap(({ findings }) => findings))], '8'),
      ])(decide(options));
    }
    const expected = ROWS.map((row) => [...row]);
    for (const finding of groups.flatMap(({ findings }) => findings)) {
      const repair = decide(options).repairOf(finding);
      if (repair?.text !== undefined) expected[finding.row][finding.problem.column] = repair.text;
      else if (repair) expected[finding.row] = undefined;
    }
    const { text, warnings } = await run('clean', TEXT, options);
    expect([cellsOf(text), warnings], JSON.stringify(options)).toEqual([expected.filter(Boolean), []]);
    const undone = groups.reduce((left, group) => decide(left).undo(group), options);
    expect((await run('clean', TEXT, undone)).text).toBe(TEXT);
  }
});
