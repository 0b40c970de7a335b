import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { fitDynamics } from '../../../src/core/learn/series/fit-dynamics';
import { Filtered } from '../../../src/core/learn/series/kalman';
import { Random } from '../../../src/core/math/random';

/** The model's covariance of two times from 0 on, written out. */
function covariance({ slope, slopeTime, walk, ar, arTime }, s, t) {
  const kept = (time) => Math.exp(-time / slopeTime);
  const integrated = 2 * Math.min(s, t) + slopeTime * (kept(s) + kept(t) - kept(Math.abs(s - t)) - 1);
  return slope * slopeTime * integrated + walk * Math.min(s, t) + ar * Math.exp(-Math.abs(s - t) / arTime);
}

/** Ordinary kriging, by one large system. */
function krige(model, positions, values, at) {
  const known = [...values.keys()].filter((i) => !Number.isNaN(values[i]));
  const between = (i, j) => covariance(model, positions[i], positions[j]) + (i === j ? model.noise : 0);
  const system = new Matrix([...known.map((i) => [...known.map((j) => between(i, j)), 1]), [...known.map(() => 1), 0]]);
  const right = Matrix.columnVector([...known.map((i) => between(i, at)), 1]);
  const weights = inverse(system).mmul(right);
  return [known.reduce((sum, i, k) => sum + weights.get(k, 0) * values[i], 0), between(at, at) - weights.dot(right)];
}

test.each([1, 2, 3, 4, 5])('the smoother equals kriging, at uneven times and at both ends (seed %i)', (seed) => {
  const random = new Random(seed);
  const size = () => Math.exp(1.5 * random.normal());
  const model = { slope: size(), slopeTime: 3 * size(), walk: size(), ar: size(), arTime: size(), noise: size() };
  let time = 0;
  const positions = new Float64Array(30).map(() => (time += random.next() < 0.5 ? 1 : 3 * random.next()));
  const values = positions.map((_, i) => (i < 2 || i > 27 || random.next() < 0.3 ? NaN : 5 * random.normal()));
  const smoothed = new Filtered({ values, positions, starts: Int32Array.of(0, 30) }, model).smooth();
  for (const at of [...values.keys()].filter((i) => Number.isNaN(values[i]))) {
    const expected = krige(model, positions, values, at).map((value) => expect.closeTo(value, 5));
    expect([smoothed.values[at], smoothed.variances[at]]).toEqual(expected);
  }
});

test('the fit tells a random walk from noise', () => {
  const random = new Random(1);
  const positions = new Float64Array(500).map((_, i) => i);
  const bridge = (values) => {
    const series = { values: Float64Array.of(...values, NaN), positions, starts: Int32Array.of(0, 500) };
    return new Filtered(series, fitDynamics(series)).smooth().values[499];
  };
  let level = 0;
  const [walk, noise] = [() => (level += random.normal()), () => random.normal()].map((next) =>
    Array.from({ length: 498 }, next),
  );
  expect(Math.abs(bridge([...walk, level + 3]) - (level + 3))).toBeLessThan(0.6);
  expect(Math.abs(bridge([...noise, 3]))).toBeLessThan(0.6);
});
