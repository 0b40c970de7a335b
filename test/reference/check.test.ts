import { readFileSync } from 'node:fs';
import { mean } from 'd3-array';
import { expect, test } from 'vitest';
import { rowsOf, scoreProblems } from '../support/plant-errors';
import { check } from '../support/problems';
import { describeShared, sharedPath } from '../support/shared-data';

const textOf = (...parts) => readFileSync(sharedPath(...parts), 'utf8');

async function f1Of(table) {
  const [dirty, clean] = ['dirty', 'clean'].map((part) => textOf('dirty', `${table}.${part}.csv`));
  return scoreProblems(dirty, clean, await check(dirty)).f1;
}

describeShared('tables whose wrong cells are known', () => {
  test('planted errors', async () => {
    const scores = await Promise.all(['penguins', 'cars', 'chicks', 'counties', 'schools', 'seoul'].map(f1Of));
    expect(mean(scores)).toBeGreaterThanOrEqual(0.9);
  });

  test.each([
    ['hospital', 0.95],
    ['flights', 0.7],
  ])('%s', async (table, least) => expect(await f1Of(table)).toBeGreaterThanOrEqual(least));

  test.each([
    'impute/breast_cancer',
    'impute/vehicle',
    'impute/survey',
    'impute-real/mar_diamonds',
    'impute-real/panel_population',
  ])('%s has hardly any', async (table) => {
    const text = textOf(`${table}.truth.csv`);
    const [problems, cells] = [await check(text), rowsOf(text).flat().length];
    expect(problems.length).toBeLessThanOrEqual(0.003 * cells);
    expect(problems.filter((problem) => problem.default_fix !== 'leave').length).toBeLessThanOrEqual(0.001 * cells);
  });
});
