import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { quern } from '../support/cli';
import { IMPUTE_TABLES, mean, misstatements, scoreFills } from '../support/impute-score';
import { describeShared, sharedPath } from '../support/shared-data';
import { numbersOf, read } from '../support/table';

const folderOf = (table) => Object.keys(IMPUTE_TABLES).find((folder) => IMPUTE_TABLES[folder].includes(table));
const pathOf = (table, part) => sharedPath(folderOf(table), `${table}.${part}.csv`);
const text = (table, part) => readFileSync(pathOf(table, part), 'utf8');
const impute = (table, ...flags) => quern('impute', pathOf(table, 'holes'), '--decimals', 8, ...flags);

function score(table, ...flags) {
  const { stdout, stderr } = impute(table, ...flags);
  return { ...scoreFills(text(table, 'holes'), text(table, 'truth'), stdout), stderr };
}

function expectHonestIntervals(scores) {
  const overall = mean(scores.flatMap(({ held }) => held));
  expect([overall >= 0.85, overall <= 0.95]).toEqual([true, true]);
  for (const { held } of scores.filter((one) => one.held.length > 0)) expect(mean(held)).toBeGreaterThanOrEqual(0.75);
}

describeShared('tables with known answers', () => {
  test("knn equals scikit-learn's KNNImputer(n_neighbors=5)", () => {
    const expected = numbersOf(text('wine', 'knn5')).map((row) => row.map((value) => expect.closeTo(value, 6)));
    expect(numbersOf(impute('wine', '--method', 'knn', '--k', 5, '--no-standardize').stdout)).toEqual(expected);
  });

  test.each([
    ['knn', 0.65],
    ['kmeans', 0.65],
    ['lls', 0.65],
    ['svd', 0.65],
    ['kmedoids', 0.8],
  ])('%s scores under %f on synthetic_control', (method, limit) => {
    expect(score('synthetic_control', '--method', method).nrmse).toBeLessThan(limit);
  });

  test('auto beats the best other tool picked per table, and knows its own error', { timeout: 300_000 }, () => {
    const scores = IMPUTE_TABLES.impute.map((table) => score(table, '--interval', 90));
    expectHonestIntervals(scores);
    expect(mean(scores.map(({ nrmse }) => nrmse))).toBeLessThanOrEqual(0.455);
    expect(mean(scores.map(({ wrongShare }) => wrongShare).filter(Number.isFinite))).toBeLessThanOrEqual(0.24);
    expect(mean(scores.flatMap(({ stderr, rmse }) => misstatements(stderr, rmse)).map(Math.abs))).toBeLessThan(0.25);
  });

  test('auto does as well unasked as the methods that were told the structure', { timeout: 300_000 }, () => {
    const scores = IMPUTE_TABLES['impute-real'].map((table) => score(table, '--interval', 90));
    expect(mean(scores.map(({ nrmse }) => nrmse))).toBeLessThanOrEqual(0.175);
    expect(scores.at(-1).stderr).toMatch(/is missing in .* depends on .*"carat"/);
    expectHonestIntervals(scores);
  });

  test("a country's population does not jump from one year to the next", { timeout: 300_000 }, () => {
    const path = sharedPath('tables', 'real', 'world-bank-population.csv');
    const [before, after] = [readFileSync(path), quern('impute', path).stdout].map((content) =>
      read(content).columns.slice(4, -1),
    );
    const steps = after
      .slice(1)
      .flatMap(({ values }, year) =>
        [...before[year].holes, ...before[year + 1].holes].map((row) => values[row] / after[year].values[row]),
      );
    const filled = steps.filter(Number.isFinite).map((step) => Math.abs(Math.log(step)));
    expect([filled.length > 100, Math.max(...filled) < 0.1]).toEqual([true, true]);
  });

  test('auto gives the same bytes for a series on one thread and on three', () => {
    const [one, three] = [1, 3].map((threads) => impute('series_co2', '--draw', '--threads', threads));
    expect([one.status, three.stdout]).toEqual([0, one.stdout]);
  });

  test.each(['forest', 'mixture'])('%s gives the same bytes on one thread and on three', (method) => {
    const [one, three] = [1, 3].map((threads) => impute('vehicle', '--method', method, '--threads', threads));
    expect([one.status, three.stdout]).toEqual([0, one.stdout]);
  });
});
