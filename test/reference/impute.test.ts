import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { quern } from '../support/cli';
import { mean, misstatements, scoreFills } from '../support/impute-score';
import { describeShared, sharedPath } from '../support/shared-data';
import { numbersOf } from '../support/table';

const TABLES = ['wine', 'breast_cancer', 'synthetic_control', 'vehicle', 'crabs', 'survey'];
const text = (name) => readFileSync(sharedPath('impute', name), 'utf8');
const impute = (table, ...flags) =>
  quern('impute', sharedPath('impute', `${table}.holes.csv`), '--decimals', 8, ...flags);

function score(table, ...flags) {
  const { stdout, stderr } = impute(table, ...flags);
  return { ...scoreFills(text(`${table}.holes.csv`), text(`${table}.truth.csv`), stdout), stderr };
}

describeShared('tables with known answers', () => {
  test("knn equals scikit-learn's KNNImputer(n_neighbors=5)", () => {
    const expected = numbersOf(text('wine.knn5.csv')).map((row) => row.map((value) => expect.closeTo(value, 6)));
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
    const scores = TABLES.map((table) => score(table));
    expect(mean(scores.map(({ nrmse }) => nrmse))).toBeLessThanOrEqual(0.477);
    expect(mean(scores.map(({ wrongShare }) => wrongShare).filter(Number.isFinite))).toBeLessThanOrEqual(0.24);
    expect(mean(scores.flatMap(({ stderr, rmse }) => misstatements(stderr, rmse)).map(Math.abs))).toBeLessThan(0.25);
  });

  test.each(['forest', 'mixture'])('%s gives the same bytes on one thread and on three', (method) => {
    const [one, three] = [1, 3].map((threads) => impute('vehicle', '--method', method, '--threads', threads));
    expect([one.status, three.stdout]).toEqual([0, one.stdout]);
  });
});
