import { determinant, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { expectedSums, expectedValues } from '../../../src/core/learn/expectation';
import { gaussian } from '../../../src/core/learn/gaussian';
import { Random } from '../../../src/core/math/random';

const close = (values) => [...values].map((value) => expect.closeTo(value, 8));

/** The textbook formulas, on the covariance. */
function condition({ mean, covariance, share }, row) {
  const present = [...row.keys()].filter((i) => !Number.isNaN(row[i]));
  if (present.length === 0) return { density: share, offsets: Matrix.zeros(row.length, 1), doubt: covariance };
  const [among, across] = [covariance.selection(present, present), covariance.subMatrixColumn(present)];
  const known = Matrix.columnVector(present.map((i) => row[i] - mean[i]));
  const squares = known.transpose().mmul(inverse(among)).mmul(known).get(0, 0);
  return {
    density: (share * Math.exp(-squares / 2)) / Math.sqrt(determinant(among)),
    offsets: across.mmul(inverse(among)).mmul(known),
    doubt: Matrix.sub(covariance, across.mmul(inverse(among)).mmul(across.transpose())),
  };
}

test.each([
  [1, 2],
  [4, 1],
  [7, 3],
])('the kernel equals the textbook: %i columns, %i components', (width, count) => {
  const random = new Random(width);
  const normals = Array.from({ length: count }, (_, index) => {
    const root = Matrix.rand(width, width, { random: () => random.normal() / 2 });
    const covariance = root.mmul(root.transpose()).add(Matrix.eye(width));
    return { mean: new Float64Array(width).map(() => random.normal()), covariance, share: (index + 1) / 6 };
  });
  const rows = Array.from({ length: 300 }, () =>
    Array.from({ length: width }, () => (random.next() < 0.35 ? NaN : 1.5 * random.normal())),
  );

  const sums = normals.map(() => ({
    weight: 0,
    offsets: Matrix.zeros(width, 1),
    products: Matrix.zeros(width, width),
  }));
  const completed = rows.flatMap((row) => {
    const parts = normals.map((normal) => condition(normal, row));
    const expected = Matrix.zeros(width, 1);
    parts.forEach(({ density, offsets, doubt }, c) => {
      const share = density / parts.reduce((sum, part) => sum + part.density, 0);
      expected.add(Matrix.add(offsets, Matrix.columnVector(normals[c].mean)).mul(share));
      if (share <= 0.01) return;
      sums[c].weight += share;
      sums[c].offsets.add(Matrix.mul(offsets, share));
      sums[c].products.add(offsets.mmul(offsets.transpose()).add(doubt).mul(share));
    });
    return expected.to1DArray();
  });

  const components = normals.map(({ mean, covariance, share }) =>
    gaussian(mean, Float64Array.from(covariance.to1DArray()), Math.log(share)),
  );
  const matrix = { rows: rows.length, width, values: Float64Array.from(rows.flat()) };
  expect([...expectedValues(components, matrix)]).toEqual(close(completed));
  expectedSums(components, matrix).forEach(({ weight, offsets, products }, c) => {
    const lower = sums[c].products.to2DArray().flatMap((row, i) => row.map((value, j) => (j <= i ? value : 0)));
    expect([weight, ...offsets, ...products]).toEqual(
      close([sums[c].weight, ...sums[c].offsets.to1DArray(), ...lower]),
    );
  });
});
