// Simulated studies of multiple imputation, pooled by Rubin's rules.
import jStat from 'jstat';
import { inverse, Matrix } from 'ml-matrix';
import { Random } from '../../src/core/math/random';
import { mean } from './impute-score';
import { cellsOf, csvOf } from './table';

/** The mean of y, and its slopes on x and z. */
export const TRUTHS = [1, 2, -1];

/** y = 1 + 2x − z + noise. About 30% of y is missing, the more often the larger x is. */
export function study(seed, rowCount = 200) {
  const random = new Random(seed, 77);
  const rows = Array.from({ length: rowCount }, () => {
    const x = random.normal();
    const z = 0.3 * x + random.normal();
    const y = 1 + 2 * x - z + 1.5 * random.normal();
    const isMissing = random.next() < 1 / (1 + Math.exp(1.1 - 1.2 * x));
    return [x.toFixed(3), z.toFixed(3), isMissing ? NaN : y.toFixed(3)];
  });
  return csvOf(rows, ['x', 'z', 'y']);
}

/** Each of the three estimates with its variance, by least squares on rows of x, z and y. */
function analyse(rows) {
  const ys = rows.map(([, , y]) => y);
  const design = new Matrix(rows.map(([x, z]) => [1, x, z]));
  const unscaled = inverse(design.transpose().mmul(design));
  const slopes = unscaled.mmul(design.transpose()).mmul(Matrix.columnVector(ys));
  const noise = Matrix.columnVector(ys).sub(design.mmul(slopes)).norm() ** 2 / (rows.length - 3);
  const centre = mean(ys);
  return [
    [centre, mean(ys.map((y) => (y - centre) ** 2)) / (rows.length - 1)],
    ...[1, 2].map((term) => [slopes.get(term, 0), noise * unscaled.get(term, term)]),
  ];
}

/** From the text of `--imputations`: for each estimate, its pooled value and the half width of its 95% interval. */
export function pool(text) {
  const rows = cellsOf(text).map((row) => row.map(Number));
  const count = rows.at(-1)[0];
  const copies = Array.from({ length: count }, (_, m) =>
    rows.filter(([copy]) => copy === m + 1).map((row) => row.slice(2)),
  );
  const analyses = copies.map(analyse);
  return TRUTHS.map((_, which) => {
    const value = mean(analyses.map((one) => one[which][0]));
    const within = mean(analyses.map((one) => one[which][1]));
    const between = (mean(analyses.map((one) => (one[which][0] - value) ** 2)) * count) / (count - 1);
    const total = within + (1 + 1 / count) * between;
    const freedom = Math.min(copies[0].length, (count - 1) / (1 - within / total) ** 2);
    return { value, reach: jStat.studentt.inv(0.975, freedom) * Math.sqrt(total), between };
  });
}
