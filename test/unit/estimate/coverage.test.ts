import { expect, test } from 'vitest';
import { momentsOf } from '../../../src/core/math/moments';
import { Random, range } from '../../../src/core/math/random';
import { bridged } from '../../../src/core/learn/series/series-model';
import { simulated } from '../../../src/core/learn/series/simulate';
import { mean } from '../../support/impute-score';
import { DESIGNS, simulate } from '../../support/study-designs';

test('simulated series err in a gap by as much as the smoother says', () => {
  const random = new Random(1);
  const dynamics = { slope: 0.02, slopeTime: 8, walk: 0.2, ar: 1, arTime: 3, noise: 0.3 };
  const positions = Float64Array.from(range(60), (t) => t + Math.floor(t / 3));
  const withGap = (values) => ({
    positions,
    starts: Int32Array.of(0, 60),
    values: values.map((value, t) => (t > 24 && t < 35 ? NaN : value)),
  });
  const none = new Float64Array(60);
  const fit = bridged(withGap(none.map(() => random.normal())), none, dynamics);
  const errors = Array.from({ length: 3000 }, () => {
    const whole = simulated(fit, random);
    const { values } = bridged(withGap(whole), none, dynamics);
    return [25, 30].map((t) => (whole[t] - values[t]) / fit.deviations[t]);
  });
  expect([0, 1].map((at) => momentsOf(Float64Array.from(errors, (pair) => pair[at])).deviation)).toEqual(
    [1, 1].map((one) => expect.closeTo(one, 1)),
  );
});

test.skipIf(!process.env.QUERN_SLOW).each(Object.keys(DESIGNS))(
  'the intervals hold the truth: %s',
  async (name) => {
    const { studies = 400 } = DESIGNS[name];
    const results = await simulate(DESIGNS[name], studies);
    const shares = results.map(({ term, truth, found }) => {
      const [held, alone] = ['', 'complete_'].map((part) =>
        mean(found.map((one) => Number(one[`${part}low`] <= truth && truth <= one[`${part}high`]))),
      );
      console.log(`| ${name} | ${term} | ${(100 * held).toFixed(1)}% | ${(100 * alone).toFixed(1)}% |`);
      return held;
    });
    // Three standard errors, since there are over twenty terms.
    for (const share of shares) expect(Math.abs(share - 0.95)).toBeLessThan(3 * Math.sqrt((0.95 * 0.05) / studies));
  },
  3_600_000,
);
