import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { run } from '../../support/run';
import { termsIn } from '../../support/study-designs';
import { cellsOf, csvOf } from '../../support/table';
import R from './r-answers.json';
import { STACKED, WHOLE } from './trial';

const COLUMNS = ['estimate', 'std_error', 'low', 'high', 'p', 'df', 'fmi'];
const LINEAR = { outcome: 'score', predictors: ['arm', 'age', 'smoker'] };
const LOGISTIC = { outcome: 'cured', predictors: ['arm', 'age'] };

const estimate = async (text, options) => termsIn((await run('estimate', text, options)).text);

/** To five digits. */
function expectFigures(terms, expected, columns = COLUMNS) {
  const found = Object.values(terms).slice(0, expected.length);
  const ratios = found.map((term, row) => expected[row].map((figure, i) => term[columns[i]] / figure));
  expect(ratios).toEqual(expected.map((row) => row.map(() => expect.closeTo(1, 5))));
}

describe('with nothing missing, the answers are those of R', () => {
  test.each([
    ['lm', LINEAR],
    ['glm', LOGISTIC],
    ['lm, vcovCL', { ...LINEAR, cluster: 'clinic' }],
    ['glm, vcovCL', { ...LOGISTIC, cluster: 'clinic' }],
    ['t.test', { outcome: 'score', by: 'arm' }],
  ])('%s', async (name, options) => expectFigures(await estimate(WHOLE, options), R[name]));

  test('prop.test', async () =>
    expectFigures(await estimate(WHOLE, { outcome: 'cured', by: 'arm' }), R['prop.test'], ['low', 'high']));
});

describe("from a long file, the answers are those of mice's pool", () => {
  test.each([
    ['pool, lm', LINEAR],
    ['pool, glm', LOGISTIC],
    ['pool, mean', { outcome: 'score' }],
    ['pool, mean of each arm', { outcome: 'score', by: 'arm' }],
  ])('%s', async (name, options) => expectFigures(await estimate(STACKED, options), R[name]));

  test('with those of the complete rows beside them', async () => {
    const columns = COLUMNS.map((name) => `complete_${name}`);
    expectFigures(await estimate(STACKED, LINEAR), R['lm, complete rows'], columns);
  });

  test('in any order of its rows, and without the table as it was', async () => {
    const [header, rows] = [STACKED.split('\n')[0].split(','), new Random(1).shuffle(cellsOf(STACKED))];
    expectFigures(await estimate(csvOf(rows, header), LINEAR), R['pool, lm']);
    const { text, warnings } = await run('estimate', STACKED, { ...LINEAR, where: '.imp > 0' });
    expectFigures(termsIn(text), R['pool, lm']);
    expect(warnings.join()).toContain('lacks the table as it was');
  });
});

test('terms are named for their columns and labels, and a reference turns them round', async () => {
  const usual = await estimate(WHOLE, LINEAR);
  expect(Object.keys(usual)).toEqual(['(Intercept)', 'arm=placebo', 'arm=surgery', 'age', 'smoker']);
  const turned = await estimate(WHOLE, { ...LINEAR, reference: ['arm=placebo'] });
  expect(turned['arm=drug'].estimate).toBeCloseTo(-R.lm[1][0], 6);
  const { age } = await estimate(WHOLE, { ...LOGISTIC, reference: ['cured=yes'] });
  expect([age.estimate, Math.log(age.odds_ratio_high)]).toEqual(
    [-R.glm[3][0], -R.glm[3][2]].map((x) => expect.closeTo(x, 6)),
  );
  expect(Object.keys(await estimate(WHOLE, { outcome: 'score', by: 'smoker' })).at(-1)).toBe('smoker=1 - smoker=0');
});

test('a clustered difference of means is the slope of its group', async () => {
  const options = { outcome: 'score', cluster: 'clinic' };
  const { smoker } = await estimate(WHOLE, { ...options, predictors: ['smoker'] });
  expect((await estimate(WHOLE, { ...options, by: 'smoker' }))['smoker=1 - smoker=0']).toEqual(smoker);
});

test("under autocorrelation, a mean's variance is the mean square of its slowest cosine transforms", async () => {
  const random = new Random(3);
  const values = Array.from({ length: 100 }, (_, t) => Number((Math.sin(t / 5) + random.normal()).toFixed(2)));
  // 0.4 × 100^(2/3) is 8.6.
  const squares = [1, 2, 3, 4, 5, 6, 7, 8].map(
    (j) =>
      values.reduce(
        (sum, value, t) => sum + Math.sqrt(2 / 100) * value * Math.cos((Math.PI * j * (t + 0.5)) / 100),
        0,
      ) ** 2,
  );
  const rows = random.shuffle(values.map((value, t) => [1900 + t, value]));
  const { mean } = await estimate(csvOf(rows, ['year', 'level']), { outcome: 'level', autocorrelation: true });
  expect([mean.std_error ** 2, mean.df]).toEqual([expect.closeTo(squares.reduce((a, b) => a + b) / 8 / 100, 8), 8]);
});

test('the origin and unit of a predictor change no test', () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 1e9 }), fc.integer({ min: 1, max: 1e4 }), async (origin, unit) => {
      const rows = cellsOf(WHOLE).map((cells) => cells.with(2, origin + unit * cells[2]));
      const moved = csvOf(rows, WHOLE.split('\n')[0].split(','));
      for (const [options, expected] of [
        [LINEAR, R.lm[3]],
        [LOGISTIC, R.glm[3]],
      ]) {
        const { age } = await estimate(moved, options);
        expect([(age.estimate * unit) / expected[0], age.p / expected[4]]).toEqual(
          [1, 1].map((one) => expect.closeTo(one, 5)),
        );
      }
    }),
    { numRuns: 10 },
  ));
