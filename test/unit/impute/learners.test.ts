import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { kmeans } from '../../../src/core/learn/kmeans';
import { Logistic } from '../../../src/core/learn/logistic';
import { explainBySteps } from '../../../src/core/learn/series/regress';
import { Random } from '../../../src/core/math/random';

const listOf = (length, make) => Array.from({ length }, (_, i) => make(i));
const matrixOf = (rows) => ({ rows: rows.length, width: rows[0].length, values: Float64Array.from(rows.flat()) });
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const forSeeds = (check) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => check(new Random(seed))),
    { numRuns: 20 },
  );

test('a logistic fit ends where the plain slope of its likelihood meets the penalty', () =>
  forSeeds((random) => {
    const [width, classCount] = [1 + random.below(5), 2 + random.below(3)];
    const rows = listOf(40, () => listOf(width, () => 2 * random.next() - 1));
    const classes = listOf(40, (row) => row % classCount);
    const model = new Logistic(width, classCount).fit(matrixOf(rows), classes, 300);
    const sharesAt = (row) => {
      const shares = new Float64Array(classCount);
      model.predict(Float64Array.from(row), 0, shares);
      return shares;
    };
    const oddsAt = (row) => Math.log(sharesAt(row)[1] / sharesAt(row)[0]);
    const errors = rows.map(
      (row, r) => +(classes[r] === 1) - +(classes[r] === 0) - sharesAt(row)[1] + sharesAt(row)[0],
    );
    expect(total(errors)).toBeCloseTo(0, 4);
    for (let i = 0; i < width; i++) {
      const weight = oddsAt(listOf(width, (other) => +(other === i))) - oddsAt(listOf(width, () => 0));
      expect(total(errors.map((error, r) => error * rows[r][i]))).toBeCloseTo(weight, 4);
    }
  }));

test('k-means ends with each row at the centre that brute force finds nearest', () =>
  forSeeds((random) => {
    const rows = listOf(300, () => listOf(4, (i) => (i > 0 && random.next() < 0.15 ? NaN : random.next() - 0.5)));
    const { centres, clusterOf, cost } = kmeans(matrixOf(rows), 2 + random.below(10), random, 1000);
    const distances = rows.map((row) =>
      listOf(centres.rows, (c) => total(row.map((value, i) => (value - (centres.values[4 * c + i] || 0)) ** 2 || 0))),
    );
    expect([...clusterOf]).toEqual(distances.map((own) => own.indexOf(Math.min(...own))));
    expect(cost).toBeCloseTo(total(distances.map((own) => Math.min(...own))), 9);
  }));

test('terms that all pay for themselves explain what least squares does, and a repeated one is passed over', () =>
  forSeeds((random) => {
    const columns = listOf(2 + random.below(8), () => Float64Array.from(listOf(200, () => random.next() - 0.3)));
    const values = columns[0].map((_, t) => total(columns.map((column) => column[t])) + 0.01 * random.next());
    const steps = [[columns[0]], ...columns.map((column) => [column])];
    const explained = explainBySteps(values, (column) => column.slice(), [steps]);
    const design = new Matrix(columns.map((column) => [...column])).transpose();
    const expected = design.mmul(solve(design, Matrix.columnVector([...values]))).to1DArray();
    expected.forEach((value, t) => expect(explained[t]).toBeCloseTo(value, 9));
  }));
