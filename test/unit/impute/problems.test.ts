import { expect, test } from 'vitest';
import { findOperation } from '../../../src/operations';
import { dirtySensorLog, dirtySurvey } from '../../support/known-truths';
import { run, sourceOf } from '../../support/run';
import { csvOf } from '../../support/table';

const [SURVEY, LOG] = [dirtySurvey(), dirtySensorLog()];
const ALL = ['missing-code', 'variant', 'implausible', 'repeated-row'];
const surveyOf = (text, options = {}) => findOperation('impute').survey(sourceOf(text), options);
const kindsIn = (groups) => [...new Set(groups.map(({ kind }) => kind))].sort();

test('Auto warns of the sure problems that are not ignored, and a median runs no check', async () => {
  const warningsOf = async (options) =>
    (await run('impute', SURVEY.text, options)).warnings.filter((text) => text.includes('mislead'));
  expect(await warningsOf({ ignore: ALL.slice(1) })).toEqual([
    expect.stringMatching(/^24 sure problems may mislead the fill \(age: .*\). Run clean first, .* --ignore\.$/),
  ]);
  expect(await warningsOf({ method: 'median' })).toEqual([]);
});

test('the prompts are told of what would mislead, unless it is ignored', async () => {
  const { problems } = await surveyOf(SURVEY.text);
  expect([kindsIn(problems.sure), problems.hasBlanks]).toEqual([ALL.toSorted(), true]);
  expect((await surveyOf(SURVEY.text, { ignore: ALL })).problems).toBeUndefined();
});

test('a table without blanks is refused only if cleaning would give it none', async () => {
  expect((await surveyOf(LOG.text)).problems).toMatchObject({ hasBlanks: false, leavesBlanks: true });
  await expect(surveyOf(csvOf(LOG.truth, ['time', 'a', 'b']))).rejects.toThrow(/has no missing values/);
  const withGap = csvOf(LOG.truth.toSpliced(9, 3), ['time', 'a', 'b']);
  await expect(surveyOf(withGap, { ignore: ['absent-time'] })).rejects.toThrow(/Clean Table can add their rows/);
});
