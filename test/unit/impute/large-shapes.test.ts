// Questionnaires, wide tables, and the dropping of candidates. Their speed is in the benchmark.
import { expect, test } from 'vitest';
import { survivors } from '../../../src/core/impute/auto/race';
import { likeliestRank } from '../../../src/core/impute/auto/ranks';
import { fitLowRank } from '../../../src/core/learn/low-rank';
import { addPartnersResiduals } from '../../../src/core/learn/partner-columns';
import { Random } from '../../../src/core/math/random';
import { refill, withHoles } from '../../support/fills';
import { mean } from '../../support/impute-score';
import { run } from '../../support/run';
import { tableOf } from '../../support/structure';
import { csvOf } from '../../support/table';

const normals = (random, length) => Array.from({ length }, () => random.normal());
const ignore = () => {};

/** Rows of `rank` factors plus noise, with a signal of variance 1. */
function factorRows(rowCount, width, rank, noise) {
  const random = new Random(1);
  const loadings = Array.from({ length: width }, () => normals(random, rank));
  return Array.from({ length: rowCount }, () => {
    const factors = normals(random, rank);
    const signalOf = (weights) =>
      weights.reduce((sum, weight, i) => sum + weight * factors[i], 0) / Math.hypot(...weights);
    return loadings.map((weights) => signalOf(weights) + noise * random.normal());
  });
}

/** The root mean squared error of `fit(matrix)` on cells that are hidden at random. */
function errorOn(rows, share, fit) {
  const [truths, random] = [rows.flat(), new Random(2)];
  const values = Float64Array.from(truths, (value) => (random.next() < share ? NaN : value));
  const fitted = fit({ rows: rows.length, width: rows[0].length, values }).values;
  return Math.sqrt(mean(truths.flatMap((truth, at) => (Number.isNaN(values[at]) ? (fitted[at] - truth) ** 2 : []))));
}

const byLowRank = (matrix) => fitLowRank(matrix, matrix.rows, new Random(1), ignore);

test.each([
  { rank: 3, noise: 0, share: 0.1, most: 0.01 },
  { rank: 3, noise: 0.5, share: 0.1, most: 0.53 },
  { rank: 3, noise: 0.5, share: 0.6, most: 0.58 },
  { rank: 20, noise: 0.5, share: 0.1, most: 0.63 },
])('low rank comes near the noise of $noise with $rank factors and $share missing', ({ rank, noise, share, most }) => {
  expect(errorOn(factorRows(150, 160, rank, noise), share, byLowRank)).toBeLessThan(most);
});

test('low rank finds no factor in noise, and learns nothing from the rows to fill', () => {
  const random = new Random(1);
  expect(
    errorOn(
      Array.from({ length: 80 }, () => normals(random, 130)),
      0.1,
      byLowRank,
    ),
  ).toBeLessThan(1.04);
  const rows = factorRows(62, 130, 3, 0.5);
  const fitted = (count) =>
    fitLowRank(
      { rows: count, width: 130, values: Float64Array.from(rows.slice(0, count).flat()) },
      60,
      new Random(1),
      ignore,
    );
  expect(fitted(62).values.subarray(0, 61 * 130)).toEqual(fitted(61).values);
});

test('close columns bridge an AR(1) chain as theory says', () => {
  const random = new Random(1);
  const rows = Array.from({ length: 200 }, () => {
    let value = random.normal();
    return Array.from({ length: 60 }, () => (value = 0.9 * value + Math.sqrt(1 - 0.81) * random.normal()));
  });
  const error = errorOn(rows, 0.03, (matrix) => {
    const fitted = { ...matrix, values: new Float64Array(matrix.values.length) };
    addPartnersResiduals(matrix, fitted, matrix.rows, ignore);
    return fitted;
  });
  expect(error / Math.sqrt((1 - 0.81) / (1 + 0.81))).toBeCloseTo(1.05, 0.7);
});

test('Auto fills a wide table by its factors, and its progress only moves on', async () => {
  const rows = factorRows(60, 410, 2, 0.3).map((row) => row.map((value) => value.toFixed(3)));
  const names = rows[0].map((_, i) => `q${String(i).replace(/\d/g, (digit) => 'bcdfghjklm'[digit])}`);
  const [random, shares] = [new Random(3), []];
  const progress = (text, share) => text.startsWith('Filling') && shares.push(share);
  const { cells } = await refill(csvOf(rows, names), () => random.next() < 0.05, {}, { progress, wantsView: false });
  const steps = shares.slice(1).map((share, i) => share - shares[i]);
  expect(Math.sqrt(mean(cells.map(({ miss }) => miss ** 2)))).toBeLessThan(0.33);
  expect([steps.every((step) => step > -1e-9), new Set(shares).size > 100]).toEqual([true, true]);
});

const ANSWERS = ['Never', 'Rarely', 'Sometimes', 'Often', 'Always'];

function questionnaire(rowCount, aside) {
  const traits = normals(new Random(4), rowCount);
  const answer = (r, random) => {
    const opinion = traits[r] + 0.4 * random.normal();
    return random.next() < aside ? "Don't know" : ANSWERS[[-1.2, -0.4, 0.4, 1.2].filter((cut) => opinion > cut).length];
  };
  return tableOf(
    rowCount,
    Object.fromEntries(['walk', 'swim', 'ride', 'dance', 'climb', 'row'].map((name) => [name, answer])),
  );
}

test.each([0, 0.05])('ordered answers are filled as ranks, with %f beside the scale', async (aside) => {
  const random = new Random(5);
  const { cells, notes } = await refill(questionnaire(300, aside), () => random.next() < 0.15);
  const onScale = cells.filter(({ truth }) => ANSWERS.includes(truth));
  const steps = onScale.map(({ fill, truth }) => Math.abs(ANSWERS.indexOf(fill) - ANSWERS.indexOf(truth)));
  const stated = mean(notes.flatMap((note) => Number(/expected error (\d+)% wrong/.exec(note)?.[1] ?? []) || [])) / 100;
  expect([mean(steps) < 0.46, cells.every(({ fill }) => ANSWERS.includes(fill))]).toEqual([true, true]);
  expect(stated).toBeCloseTo(mean(cells.map(({ fill, truth }) => Number(fill !== truth))), 0.8);
});

test('an answer that hardly anyone gives is not the fill for an estimate between two common ones', () => {
  const truths = Float64Array.of(0, 0, 0, 2, 2, 2);
  const rankOf = likeliestRank([0.49, 0.02, 0.49], Float64Array.of(0.1, 0.4, 1.2, 0.8, 1.6, 1.9), truths);
  expect([0.2, 0.95, 1.05, 1.8].map(rankOf)).toEqual([0, 0, 2, 2]);
});

test('a costly candidate is dropped if it adds nothing, unless it helps one column or the cells are few', () => {
  const random = new Random(1);
  const candidates = [{}, { isCostly: true }, { isCostly: true }];
  const evidenceOf = (cells, column) => {
    const errors = Float64Array.from(normals(random, cells));
    const worse = () => errors.map((error) => error + random.normal());
    const estimates = [errors, worse(), column === 0 ? errors.map((error) => 0.9 * error) : worse()];
    return {
      variable: { levelCount: 0 },
      truths: new Float64Array(cells),
      estimates: estimates.map((values) => ({ values })),
      hasAnswered: [true, true, true],
    };
  };
  const outcome = (cells) =>
    survivors(
      Array.from({ length: 100 }, (_, column) => evidenceOf(cells, column)),
      candidates,
    );
  expect([outcome(100), outcome(10)]).toEqual([
    [true, false, true],
    [true, true, true],
  ]);
});

test('Compare goes on to a second fold while methods are tied', async () => {
  const tries = new Set();
  const text = withHoles(
    tableOf(60, { a: (_, random) => random.normal(), b: (_, random) => random.normal() }),
    (r, name) => r % 9 === 0 && name === 'a',
  );
  await run(
    'compare',
    text,
    {},
    { progress: (message, share) => message.endsWith('Trying mean') && tries.add(Math.floor(3 * share + 1e-9)) },
  );
  expect([...tries]).toEqual([0, 1, 2]);
});
